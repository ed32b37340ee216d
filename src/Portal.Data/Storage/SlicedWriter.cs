using System.Diagnostics;
using Portal.Data.Access;

namespace Portal.Data.Storage;

/// <summary>Writes one large job in transactions so short that nobody else waits long for the write lock.</summary>
internal sealed class SlicedWriter(Store store, SliceSizes sizes, Actor actor, string? lockName)
{
    private static readonly TimeSpan Aim = TimeSpan.FromMilliseconds(150);

    private Actor _actor = actor;
    private int _size = sizes.First;
    private int _rows;
    private Task _pause = Task.CompletedTask;

    /// <summary>Write each slice before asking for the next, whose size follows from how long that took.</summary>
    /// <param name="rowsOf">A unit is never split, however many rows it has.</param>
    public IEnumerable<List<T>> Slices<T>(IEnumerable<T> units, Func<T, int> rowsOf)
    {
        List<T> slice = [];
        _rows = 0;
        foreach (var unit in units)
        {
            slice.Add(unit);
            _rows += rowsOf(unit);
            if (_rows >= _size)
            {
                yield return slice;
                slice = [];
                _rows = 0;
            }
        }

        if (slice.Count > 0)
        {
            yield return slice;
        }
    }

    public async Task WriteAsync(Func<UnitOfWork, Task> change)
    {
        await _pause;
        var lockedAt = 0L;

        await store.WriteAsync(_actor, lockName, async work =>
        {
            lockedAt = Stopwatch.GetTimestamp();
            await work.ExpectManyRowsAsync();
            await change(work);
        });
        // A job that has begun is finished, even if its user signs out.
        _actor = _actor with { SignInId = null };

        var fitting = _rows * (Aim / Stopwatch.GetElapsedTime(lockedAt));

        // Halfway there, so that one quick or slow commit does not decide it.
        _size = (int)Math.Clamp((_size + Math.Min(fitting, 2 * _size)) / 2, sizes.Fewest, sizes.Most);
        _pause = store.LetOthersWriteAsync();
    }

    /// <summary>
    /// Writes the slice. After a fault that is no outage it writes each half on its own, until the unit at fault stands
    /// alone and can be set aside. The units are written in their order.
    /// </summary>
    public async Task WriteOrSetAsideAsync<T>(
        List<T> slice,
        Func<UnitOfWork, List<T>, Task> write,
        Func<UnitOfWork, T, Exception, Task> setAside
    )
    {
        try
        {
            await WriteAsync(work => write(work, slice));
        }
        catch (Exception fault) when (Outage.IsLasting(fault))
        {
            if (slice is [var only])
            {
                await WriteAsync(work => setAside(work, only, fault));
                return;
            }

            var half = slice.Count / 2;
            await WriteOrSetAsideAsync(slice[..half], write, setAside);
            await WriteOrSetAsideAsync(slice[half..], write, setAside);
        }
    }
}
