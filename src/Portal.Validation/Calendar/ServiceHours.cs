namespace Portal.Validation.Calendar;

/// <summary>AIP takes documents at any time but from 21:00 on Saturday to 10:00 on Sunday, Eastern.</summary>
internal static class ServiceHours
{
    /// <summary>Why a zip must wait just now, or null.</summary>
    public static string? Closed(DateTime now) =>
        now switch
        {
            { DayOfWeek: DayOfWeek.Saturday, Hour: >= 21 } => Until(now.AddDays(1)),
            { DayOfWeek: DayOfWeek.Sunday, Hour: < 10 } => Until(now),
            _ => null,
        };

    private static string Until(DateTime sunday) =>
        "AIP is closed. The documents wait in the outbox until 10:00 on Sunday "
        + $"{MessageText.Date(DateOnly.FromDateTime(sunday))}.";
}
