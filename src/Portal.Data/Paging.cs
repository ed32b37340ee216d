using System.Linq.Expressions;

namespace Portal.Data;

/// <summary>Which rows of a search to fetch.</summary>
/// <param name="Page">Counted from 1.</param>
internal sealed record Paging(int Page = 1, string? Sort = null, bool Descending = false, int Size = Paging.ScreenSize)
{
    public const int ScreenSize = 100;
    private const int ExportSize = 20_000;

    public int Skip => (int)Math.Min((Math.Max(Page, 1) - 1L) * Size, int.MaxValue / 2);

    /// <summary>Every row of a search, in this order, fetched a large page at a time.</summary>
    public async IAsyncEnumerable<T> AllAsync<T>(Func<Paging, Task<Page<T>>> fetch)
    {
        for (var paging = this with { Page = 1, Size = ExportSize }; ; paging = paging with { Page = paging.Page + 1 })
        {
            var rows = (await fetch(paging)).Rows;
            foreach (var row in rows)
            {
                yield return row;
            }

            if (rows.Count < paging.Size)
            {
                yield break;
            }
        }
    }

    public IOrderedQueryable<T> Order<T, TKey>(IQueryable<T> query, Expression<Func<T, TKey>> key) =>
        Descending ? query.OrderByDescending(key) : query.OrderBy(key);

    public IOrderedQueryable<T> Then<T, TKey>(IOrderedQueryable<T> query, Expression<Func<T, TKey>> key) =>
        Descending ? query.ThenByDescending(key) : query.ThenBy(key);
}

/// <summary>One page of rows.</summary>
/// <param name="Total">How many rows match; with <paramref name="HasMore"/>, at least how many.</param>
public sealed record Page<T>(IReadOnlyList<T> Rows, int Skipped, int Total, bool HasMore = false)
{
    public Page<TOther> Select<TOther>(Func<T, TOther> map) => new([.. Rows.Select(map)], Skipped, Total, HasMore);
}

internal static class PagingExtensions
{
    // Counting a million matches would cost far more than fetching a page of them, so the count looks only this far ahead.
    private const int CountAhead = 5000;

    /// <param name="matches">The rows in any order, for counting.</param>
    /// <param name="countsAhead">False where each match is costly to find. The page then says only whether another follows.</param>
    public static async Task<Page<T>> ToPageAsync<T>(this IQueryable<T> matches, Paging paging, Func<IQueryable<T>, IOrderedQueryable<T>> order, bool countsAhead = true)
    {
        var rows = await order(matches).Skip(paging.Skip).Take(paging.Size).ToListAsync();
        if (rows.Count < paging.Size && (rows.Count > 0 || paging.Skip == 0))
        {
            return new Page<T>(rows, paging.Skip, paging.Skip + rows.Count);
        }

        var limit = paging.Skip + Math.Max(countsAhead ? CountAhead : 0, paging.Size);
        var counted = await matches.Select(_ => 1).Take(limit + 1).CountAsync();
        return new Page<T>(rows, paging.Skip, Math.Min(counted, limit), counted > limit);
    }

    /// <summary>Applies the filter only when its criterion is given.</summary>
    public static IQueryable<T> WhereGiven<T>(this IQueryable<T> query, object? criterion, Expression<Func<T, bool>> filter) =>
        criterion is null or "" or false ? query : query.Where(filter);
}
