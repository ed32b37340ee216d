using System.Linq.Expressions;

namespace Portal.Data;

internal static class PagingExtensions
{
    // Counting a million matches would cost far more than fetching a page of them, so the count looks only this far
    // ahead.
    private const int CountAhead = 5000;

    public static Task<Page<T>> ToPageAsync<T>(
        this IQueryable<T> matches,
        Paging paging,
        Func<IQueryable<T>, IOrderedQueryable<T>> order,
        CancellationToken cancellationToken
    ) => matches.ToPageAsync(paging, order, countsAhead: true, cancellationToken);

    /// <param name="matches">The rows in any order, for counting.</param>
    /// <param name="countsAhead">
    /// False where each match is costly to find. The page then says only whether another follows.
    /// </param>
    public static async Task<Page<T>> ToPageAsync<T>(
        this IQueryable<T> matches,
        Paging paging,
        Func<IQueryable<T>, IOrderedQueryable<T>> order,
        bool countsAhead,
        CancellationToken cancellationToken
    )
    {
        var rows = await order(matches).Skip(paging.Skip).Take(paging.Size + 1).ToListAsync(cancellationToken);
        if (rows.Count <= paging.Size && (rows.Count > 0 || paging.Skip == 0))
        {
            return new Page<T>(rows, paging.Skip, paging.Skip + rows.Count);
        }

        if (!countsAhead && rows.Count > 0)
        {
            return new Page<T>(rows[..paging.Size], paging.Skip, paging.Skip + paging.Size, HasMore: true);
        }

        var limit = paging.Skip + Math.Max(CountAhead, paging.Size);
        var counted = await matches.Select(_ => 1).Take(limit + 1).CountAsync(cancellationToken);
        return new Page<T>([.. rows.Take(paging.Size)], paging.Skip, Math.Min(counted, limit), counted > limit);
    }

    /// <summary>Applies the filter only when its criterion is given.</summary>
    public static IQueryable<T> WhereGiven<T>(
        this IQueryable<T> query,
        object? criterion,
        Expression<Func<T, bool>> filter
    ) => criterion is null or "" or false ? query : query.Where(filter);

    /// <summary>For a query by some keys, which need not be run when there are none.</summary>
    public static async Task<List<T>> ToListIfAnyAsync<T, TKey>(
        this IQueryable<T> query,
        IReadOnlyCollection<TKey> keys
    ) => keys.Count == 0 ? [] : await query.ToListAsync();
}
