using Portal.Data.WorkItems;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Codes;

namespace Portal.Desk;

/// <summary>The work queue's filter, as it stands in an address.</summary>
internal static class QueueQuery
{
    public const string Path = "/queue";

    /// <summary>In place of a user's name, which never has a space.</summary>
    public const string Nobody = "no one";

    public static IReadOnlyList<Code> DueChoices { get; } =
    [new("late", "Overdue"), new("cycle", "By the next cycle"), new("today", "Today"), new("tomorrow", "By tomorrow")];

    public static WorkFilter Read(Query query, BusinessClock clock) =>
        new()
        {
            Kind = query.Choice<WorkItemKind>("kind"),
            DueBy = DueBy(query["due"], clock),
            Contra = query["contra"],
            PutsNewsLast = true,
            TakenBy = query["who"] == Nobody ? "" : query["who"],
        };

    /// <summary>An entry screen that remembers the filter, for Submit and next.</summary>
    public static string Link(AvailableAction action, string filter) =>
        $"{Links.Input(action)}&queue={Uri.EscapeDataString(Path + filter)}";

    private static DateTime? DueBy(string? choice, BusinessClock clock)
    {
        var today = clock.NextCycle.Date;
        return choice switch
        {
            null => null,
            "late" => clock.Now,
            "cycle" => clock.NextCycle.Closes,
            "today" => today.ToDateTime(TimeOnly.MaxValue),
            "tomorrow" => clock.Schedule.AddBusinessDays(today, 1).ToDateTime(TimeOnly.MaxValue),
            _ => throw new RefusedException("The \"due\" in this page's address cannot be read."),
        };
    }
}
