namespace Portal.Data;

/// <summary>One page of rows.</summary>
/// <param name="Total">How many rows match; with <paramref name="HasMore"/>, at least how many.</param>
public sealed record Page<T>(IReadOnlyList<T> Rows, int Skipped, int Total, bool HasMore = false)
{
    public Page<TOther> Select<TOther>(Func<T, TOther> map) => new([.. Rows.Select(map)], Skipped, Total, HasMore);
}
