using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Portal.Tests.Faults;

/// <summary>As when the portal stops. Any other fault would set the work aside, and not leave it unfinished.</summary>
internal sealed class CutOffException : OperationCanceledException;

/// <summary>Lets a test look in between the transactions of a job, and cut it off there.</summary>
internal sealed class CommitWatcher : DbTransactionInterceptor
{
    private Func<Task<bool>> _look;

    /// <summary>Starts a second node on the portal's database, which writes one row at a time.</summary>
    /// <param name="look">Runs after each commit, and says whether the job is cut off there.</param>
    public static async Task<Node> StartNodeAsync(PortalFixture portal, Func<Task<bool>> look)
    {
        var watcher = new CommitWatcher();
        var node = await Node.StartAsync(portal.Folder.Path, Node.SettingsOf(portal), Node.TinySlices, watcher);
        watcher._look = look;
        return node;
    }

    public override async Task TransactionCommittedAsync(
        DbTransaction transaction,
        TransactionEndEventData eventData,
        CancellationToken cancellationToken = default
    )
    {
        if (_look is not null && await _look())
        {
            throw new CutOffException();
        }
    }
}
