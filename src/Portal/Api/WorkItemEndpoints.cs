using System.ComponentModel;
using Portal.Data.WorkItems;
using Portal.Validation.Calendar;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Api;

internal sealed record WorkNeedView(
    WorkItemKind Kind,
    DateTimeOffset DueAt,
    [property: Description("False for news, whose dueAt is the end of the day on which it came.")] bool HasDeadline,
    string Detail,
    string? AssetSequence,
    [property: Description("A transaction that answers it, and is unsent or not yet answered by ACATS.")]
        long? AnsweredBy
);

internal sealed record WorkItemView(
    [property: Description("Of the need that is due first.")] WorkItemKind Kind,
    DateTimeOffset DueAt,
    [property: Description("Of the transfer or the AIP document; null for a batch, a file or unsent items.")]
        string? ControlNumber,
    string Subject,
    string? Account,
    string? Contra,
    [property: Description("What the other firm wrote with its reject.")] string? Comment,
    string? TakenBy,
    List<WorkNeedView> Needs
)
{
    public static WorkItemView Of(WorkRow row) =>
        new(
            row.Kind,
            Eastern.ToInstant(row.Due),
            row.ControlNumber,
            row.Subject,
            row.Account.OrNull(),
            row.Contra.OrNull(),
            row.Comment.OrNull(),
            row.TakenBy,
            [.. row.Needs.Select(Of)]
        );

    private static WorkNeedView Of(WorkItem need) =>
        new(need.Kind, Eastern.ToInstant(need.Due), need.HasDeadline, need.Detail, need.Sequence, need.Answer?.ItemId);
}

internal static class WorkItemEndpoints
{
    private static readonly Parameter Kind = Parameter.Choice<WorkItemKind>(
        "kind",
        "Only the rows that have a need of this kind."
    );
    private static readonly Parameter DueBy = Parameter.Date("dueBy", "Due on or before this day.");
    private static readonly Parameter Contra = new(
        "contra",
        new DigitsAttribute("Contra", ParticipantNumber.Length, Padding.Count, "The other firm's number.")
    );

    public static void MapWorkItems(this RouteGroupBuilder group) =>
        group
            .MapGet("", ListAsync)
            .WithName("listWorkItems")
            .WithSummary("List the work queue, soonest first, a row for each transfer")
            .WithMetadata(new EndpointParameters([Kind, DueBy, Contra, Parameter.Page, Parameter.Size]));

    private static async Task<Listing<WorkItemView>> ListAsync(ApiCall call, WorkQueue queue)
    {
        var filter = new WorkFilter
        {
            Kind = call.Choice<WorkItemKind>(Kind),
            DueBy = call.Date(DueBy)?.ToDateTime(TimeOnly.MaxValue),
            Contra = call[Contra],
        };
        var list = await queue.ListAsync(call.Actor, filter, call.Paging);
        return Listing.Of(list.Page, call.Paging, WorkItemView.Of);
    }
}
