using Portal.Data.Access;
using Portal.Data.Storage;
using Portal.Validation.Fields;

namespace Portal.Data.Jobs;

/// <summary>
/// Keeps a record of the chosen files that have yet to be worked through. If the portal or the connection is cut off,
/// that record stays, as stopped work that names them.
/// </summary>
internal sealed class UploadWatch(Store store, SliceSizes sizes, Housekeeping housekeeping) : IAsyncDisposable
{
    private readonly CancellationTokenSource _ended = new();
    private Task _renewing = Task.CompletedTask;
    private IReadOnlyList<string> _left = [];
    private long _id;

    /// <param name="firm">Blank for an upload that is for the whole installation.</param>
    /// <param name="purpose">Such as "PDFs for AIP".</param>
    public async Task BeginAsync(string user, string firm, string purpose, IReadOnlyList<string> fileNames)
    {
        _left = fileNames;
        var job = await store.WriteAsync(Actor.System(), null, work =>
        {
            var begun = new StoppedJob
            {
                Participant = firm,
                Kind = StoppedJobKind.Upload,
                Subject = $"An upload of {purpose} was cut off.",
                Cause = DescribeLeft(),
                StartedBy = user,
                StoppedAt = work.Now + sizes.LongestSilence,
            };
            return Task.FromResult(work.Db.Add(begun).Entity);
        });
        _id = job.Id;
        _renewing = RenewAsync();
    }

    /// <summary>The file has been stored, or its user has been told why not.</summary>
    public Task FinishedWithAsync(string fileName)
    {
        var left = _left.ToList();
        left.Remove(fileName);
        _left = left;
        return NoteAsync(sizes.LongestSilence, lockName: null);
    }

    public async ValueTask DisposeAsync()
    {
        await _ended.CancelAsync();
        await _renewing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _ended.Dispose();
        if (_left.Count > 0)
        {
            await NoteAsync(TimeSpan.Zero, WriteLock.Entry);
        }
    }

    private string DescribeLeft()
    {
        var names = string.Join(", ", _left.Select(Masks.InFileName));
        var count = MessageText.Count(_left.Count, "file");
        return MessageText.Within(
            $"Upload again what was not taken, which is {count}: {names}",
            StoppedJob.LongestCause
        );
    }

    private async Task RenewAsync()
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(5));
        while (await timer.WaitForNextTickAsync(_ended.Token))
        {
            await NoteAsync(sizes.LongestSilence, lockName: null);
        }
    }

    private Task NoteAsync(TimeSpan stopsIn, string? lockName) =>
        housekeeping.TryAsync("Noting how far an upload has come", () =>
            store.WriteAsync(Actor.System(), lockName, work => WriteAsync(work, stopsIn))
        );

    private Task<int> WriteAsync(UnitOfWork work, TimeSpan stopsIn)
    {
        var row = work.Db.StoppedJobs.Where(job => job.Id == _id);
        if (_left.Count == 0)
        {
            return row.ExecuteDeleteAsync();
        }

        var cause = DescribeLeft();
        var stopsAt = work.Now + stopsIn;
        return row.ExecuteUpdateAsync(set =>
            set.SetProperty(job => job.Cause, cause).SetProperty(job => job.StoppedAt, stopsAt)
        );
    }
}
