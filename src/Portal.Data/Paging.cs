using System.Linq.Expressions;
using System.Runtime.CompilerServices;

namespace Portal.Data;

/// <summary>Which rows of a search to fetch.</summary>
/// <param name="Page">Counted from 1.</param>
internal sealed record Paging(int Page = 1, string? Sort = null, bool Descending = false, int Size = Paging.ScreenSize)
{
    public const int ScreenSize = 100;
    private const int ExportSize = 20_000;

    public int Skip => (int)Math.Min((Math.Max(Page, 1) - 1L) * Size, int.MaxValue / 2);

    /// <summary>Every row of a search, in this order, fetched a large page at a time.</summary>
    public async IAsyncEnumerable<T> AllAsync<T>(
        Func<Paging, CancellationToken, Task<Page<T>>> fetch,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        for (var paging = this with { Page = 1, Size = ExportSize }; ; paging = paging with { Page = paging.Page + 1 })
        {
            var rows = (await fetch(paging, cancellationToken)).Rows;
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
