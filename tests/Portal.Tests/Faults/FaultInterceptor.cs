using System.Data.Common;
using System.Diagnostics;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Portal.Tests.Faults;

internal enum Job
{
    Sending,
    Delivering,
    Reading,
    Pushing,
    Importing,
}

/// <summary>
/// Kills its own process a number of steps into a job. A step is a statement in a transaction, or either side of a
/// commit. Counting steps rather than time puts every kill inside the work, however fast or busy the machine is.
/// </summary>
internal sealed class FaultInterceptor : IDbCommandInterceptor, IDbTransactionInterceptor
{
    private Job _job;
    private int _steps;
    private TimeSpan _delay;

    /// <summary>Null in the web host's own workers, whose steps count for any job.</summary>
    public AsyncLocal<Job?> Doing { get; } = new();

    /// <param name="delay">
    /// How long the work runs on after that step, which carries a kill into the file operations.
    /// </param>
    public void Arm(Job job, int steps, TimeSpan delay)
    {
        _job = job;
        _delay = delay;
        Volatile.Write(ref _steps, steps);
    }

    public DbCommand CommandInitialized(CommandEndEventData eventData, DbCommand result)
    {
        if (eventData.Context?.Database.CurrentTransaction is not null)
        {
            Step();
        }

        return result;
    }

    public ValueTask<InterceptionResult> TransactionCommittingAsync(
        DbTransaction transaction,
        TransactionEventData eventData,
        InterceptionResult result,
        CancellationToken cancellationToken = default
    )
    {
        Step();
        return new(result);
    }

    public Task TransactionCommittedAsync(
        DbTransaction transaction,
        TransactionEndEventData eventData,
        CancellationToken cancellationToken = default
    )
    {
        Step();
        return Task.CompletedTask;
    }

    private void Step()
    {
        if (Volatile.Read(ref _steps) <= 0 || (Doing.Value ?? _job) != _job || Interlocked.Decrement(ref _steps) != 0)
        {
            return;
        }

        var self = Process.GetCurrentProcess();
        var start = Stopwatch.GetTimestamp();
        if (_delay == TimeSpan.Zero)
        {
            self.Kill();
        }

        new Thread(() =>
        {
            SpinWait.SpinUntil(() => Stopwatch.GetElapsedTime(start) >= _delay);
            self.Kill();
        }).Start();
    }
}
