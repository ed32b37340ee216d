using Portal.Validation.Calendar;

namespace Portal.Data.Settings;

/// <summary>
/// The time by which header dates, cutoffs and deadlines go: the real one in Live mode, the sandbox's otherwise.
/// </summary>
internal sealed class BusinessClock(TimeProvider time, Schedule schedule)
{
    public Schedule Schedule { get; } = schedule;

    /// <summary>Eastern.</summary>
    public DateTime Now => Eastern.From(time.GetUtcNow());

    /// <summary>The cycle that would take a batch sent now. Its date goes in the header.</summary>
    public Cycle NextCycle => Schedule.CycleAt(Now);
}
