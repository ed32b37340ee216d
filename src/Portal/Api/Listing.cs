using System.ComponentModel;

namespace Portal.Api;

/// <summary>One page of a search.</summary>
internal sealed record Listing<T>(
    IReadOnlyList<T> Items,
    [property: Description("Null on the last page.")] int? NextPage
);

internal static class Listing
{
    public static Listing<TView> Of<T, TView>(Page<T> page, Paging paging, Func<T, TView> view) =>
        new(
            [.. page.Rows.Select(view)],
            page.HasMore || page.Skipped + page.Rows.Count < page.Total ? paging.Page + 1 : null
        );
}
