namespace Portal.Validation.Calendar;

/// <summary>NSCC's days and hours, in Eastern time. Every property is a setting, because several are assumed.</summary>
internal sealed class Schedule
{
    /// <summary>
    /// The input deadlines. Only the last is public; left empty, they are hourly from 06:00 to 16:00.
    /// </summary>
    public List<TimeOnly> Cycles { get; } = [];

    /// <summary>Unplanned closures.</summary>
    public List<DateOnly> Closures { get; } = [];

    public TimeOnly ReviewCutoff { get; set; } = new(11, 0);

    public TimeOnly CleanupCutoff { get; set; } = new(12, 0);

    public TimeOnly PositionTransferCutoff { get; set; } = new(15, 0);

    /// <summary>
    /// The business days after which a request or an asset error is past due, and a soft reject is final.
    /// </summary>
    public int RequestDays { get; set; } = 2;

    /// <summary>The day of a late request on whose evening it is purged.</summary>
    public int PastDays { get; set; } = 5;

    /// <summary>How close to a cutoff a warning is due.</summary>
    public TimeSpan NearCutoff { get; set; } = TimeSpan.FromMinutes(30);

    public IReadOnlyList<TimeOnly> Deadlines => Cycles.Count > 0 ? Cycles : Hourly;

    public TimeOnly LastCycle => Deadlines[^1];

    private static TimeOnly[] Hourly { get; } = [.. Enumerable.Range(6, 11).Select(hour => new TimeOnly(hour, 0))];

    public bool IsBusinessDay(DateOnly day) =>
        day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
        && !Holidays.ClosesExchange(day)
        && !Closures.Contains(day);

    /// <summary>That many business days later, or earlier for a negative count.</summary>
    public DateOnly AddBusinessDays(DateOnly day, int count)
    {
        var left = Math.Abs(count);
        while (left > 0)
        {
            day = day.AddDays(Math.Sign(count));
            if (IsBusinessDay(day))
            {
                left--;
            }
        }

        return day;
    }

    public int BusinessDaysBetween(DateOnly from, DateOnly to) =>
        Enumerable
            .Range(1, Math.Max(0, to.DayNumber - from.DayNumber))
            .Count(offset => IsBusinessDay(from.AddDays(offset)));

    public DateOnly NextSettlementDay(DateOnly day)
    {
        do
        {
            day = AddBusinessDays(day, 1);
        } while (Holidays.ClosesBanksOnly(day));
        return day;
    }

    /// <summary>The cycle that takes input sent at that moment. A deadline's own minute is still in time.</summary>
    public Cycle CycleAt(DateTime eastern)
    {
        var minute = new TimeOnly(eastern.Hour, eastern.Minute);
        var missed = Deadlines.Count(deadline => deadline < minute);
        return IsBusinessDay(eastern.Day()) && missed < Deadlines.Count
            ? new Cycle(eastern.Day(), missed + 1, Deadlines[missed])
            : new Cycle(AddBusinessDays(eastern.Day(), 1), 1, Deadlines[0]);
    }
}

internal readonly record struct Cycle(DateOnly Date, int Number, TimeOnly Deadline)
{
    public DateTime Closes => Date.ToDateTime(Deadline);
}
