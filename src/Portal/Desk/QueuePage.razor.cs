using Portal.Books;
using Portal.Data.Books;
using Portal.Data.WorkItems;
using Portal.Ui;
using Portal.Validation.Codes;

namespace Portal.Desk;

/// <summary>The whole work queue, and what can be done to many of its rows at once.</summary>
public sealed partial class QueuePage
{
    private static readonly (BulkAction Action, string Name)[] ActionNames =
    [
        (BulkAction.RegisterFunds, "Register funds"),
        (BulkAction.Accelerate, "Accelerate"),
        (BulkAction.MarkReviewed, "Mark as reviewed"),
        (BulkAction.Dismiss, "Dismiss selected"),
    ];

    private List<string> _matching = [];
    private List<string> _people = [];
    private BulkPreview? _preview;
    private bool _hasBooks;
    private DateTime? _dismissedAt;
    private string _reason = "";
    private string _assignee = "";

    public QueuePage() => Chosen = [];

    [Inject]
    private BulkActions Bulk { get; set; } = null!;

    [Inject]
    private BookReader Books { get; set; } = null!;

    [Inject]
    private Dismissals Dismissals { get; set; } = null!;

    private string? Lead =>
        Work switch
        {
            null => null,
            _ when Work.Page.Total < Work.Total =>
                $"{MessageText.Number(Work.Page.Total)} of {MessageText.Count(Work.Total, "row")}, soonest first.",
            _ => $"{MessageText.Count(Work.Total, "row")}, soonest first.",
        };

    private bool AreAllChosen => Chosen!.Count > 0 && Chosen.Count == _matching.Count;

    private Criterion[] Criteria =>
        [
            Criterion.Choice<WorkItemKind>("kind", "Kind"),
            new("due", "Due") { Options = QueueQuery.DueChoices },
            Criterion.For("contra", "Contra firm", s => s.Transfer.Receiver),
            new("who", "Taken by")
            {
                Options =
                [
                    .. _people
                        .Prepend(QueueQuery.Nobody)
                        .Union(Work!.ByPerson.Select(each => each.Name).Where(name => name != ""))
                        .Select(name => new Code(name, name)),
                ],
            },
        ];

    private IReadOnlyList<Column<BulkStep>> PreviewColumns =>
        [
            new("Customer", step => step.Row.Subject) { Wraps = true },
            new("Control Number", step => step.Row.ControlNumber ?? ""),
            new("Contra", step => step.Row.Contra) { Firm = step => step.Row.Contra },
            new("What", Describe) { Wraps = true },
            new("Result", step => step.WhyNot is null ? "Will be done" : "Left as it is")
            {
                Tone = step => step.WhyNot is null ? Tone.Good : Tone.Warn,
            },
            new("Note", step => step.WhyNot ?? string.Join('\n', step.Warnings)) { Wraps = true },
        ];

    private protected override async Task LoadAsync()
    {
        var filter = QueueQuery.Read(Query, Clock);
        var paging = Query.Paging with { Size = WorkQueue.PageSize };
        var work = await Queue.ListAsync(Actor, filter, paging);
        if (work.Rows.Count == 0 && work.Page.Total > 0)
        {
            // The last page has been worked off.
            work = await Queue.ListAsync(
                Actor,
                filter,
                paging with
                {
                    Page = ((work.Page.Total - 1) / paging.Size) + 1,
                }
            );
        }

        _people = await Assignments.PeopleAsync(Actor);
        _matching = work.Keys;
        Chosen!.IntersectWith(_matching);
        _hasBooks = (await Books.ListAsync(Actor)).Count > 0;
        await ShowAsync(work);
    }

    // What is left out, and what has a warning, stand where they will be read.
    private static int Plainness(BulkStep step) =>
        step switch
        {
            { WhyNot: not null } => 0,
            { Warnings.Count: > 0 } => 1,
            _ => 2,
        };

    private static string QuestionOf(BulkPreview preview)
    {
        var count = preview.Ready.Count;
        return preview.Action switch
        {
            BulkAction.AcceptProposals => $"Accept {MessageText.Count(count, "proposal")}?",
            BulkAction.Accelerate => $"Accelerate {MessageText.Count(count, "transfer")}?",
            BulkAction.RegisterFunds => $"Register {MessageText.Count(count, "fund")} with your firm's defaults?",
            BulkAction.MarkReviewed => $"Mark {MessageText.Count(count, "transfer")} as reviewed?",
            _ => $"Dismiss {MessageText.Count(count, "piece", "pieces")} of work?",
        };
    }

    private static string WhyEmpty(BulkPreview preview) =>
        preview.Action == BulkAction.AcceptProposals
            ? "None of those rows has a proposal."
            : "Those rows have left the queue.";

    private string Describe(BulkStep step)
    {
        if (step.Proposal is { } proposal)
        {
            var reasons = step.WhyNot is null ? proposal.Reasons : [];
            return string.Join('\n', reasons.Prepend(ProposalText.Describe(proposal, Lists)));
        }

        if (step.Need is not { } need)
        {
            return "";
        }

        if (step.Input is not { HasRegistration: true, Registration: var registration })
        {
            return $"{Display.Label(need.Kind)}: {need.Detail}";
        }

        var dividends = Lists["dividend-codes"].Describe(registration.DividendCode);
        return $"{need.Detail}\n{registration.Address1} {registration.Address2}, account {registration.FundAccount}, "
            + $"dividends {dividends}";
    }

    private void ChooseAll(ChangeEventArgs change) => _matching.ForEach(key => Chosen!.Tick(key, change));

    private void Turn(int skipped) =>
        Navigation.NavigateTo(Navigation.GetUriWithQueryParameter("page", (skipped / WorkQueue.PageSize) + 1));

    private async Task PreviewAsync(BulkAction action)
    {
        // With none ticked it is for every row of the search, as far as one preview takes them.
        var keys = Chosen!.Count == 0 ? _matching.Take(BulkActions.MostRows).ToHashSet() : [.. Chosen];
        _reason = "";
        var filter = QueueQuery.Read(Query, Clock);
        await ActAsync(
            async () => _preview = await Task.Run(() => Bulk.PreviewAsync(Actor, action, keys, filter)),
            reloads: false
        );
        Focus("#preview");
    }

    private void CancelPreview()
    {
        _preview = null;
        Refusal = null;
    }

    private Task ApplyAsync(BulkPreview preview) =>
        ActAsync(async () =>
        {
            if (preview != _preview)
            {
                return;
            }

            if (preview.NeedsReason && _reason.Trim() == "")
            {
                throw new RefusedException("Some of this work has a deadline. Say why it is dismissed.");
            }

            _preview = null;
            _dismissedAt = await Task.Run(() => Bulk.ApplyAsync(Actor, preview, _reason));
            Chosen!.Clear();
            var count = preview.Ready.Count;
            Done = preview.Action switch
            {
                BulkAction.Dismiss => $"Dismissed {MessageText.Count(count, "piece", "pieces")} of work.",
                BulkAction.MarkReviewed => $"Done for {MessageText.Count(count, "piece", "pieces")} of work.",
                _ => $"Keyed {MessageText.Count(count, "item")}. They go with the next batch that you send.",
            };
        });

    private Task UndoAsync(DateTime dismissedAt) =>
        ActAsync(async () =>
        {
            _dismissedAt = null;
            var count = await Task.Run(() => Dismissals.UndoAllAsync(Actor, dismissedAt));
            Done = $"Put {MessageText.Count(count, "piece", "pieces")} of work back in the queue.";
        });

    private Task AssignAsync() =>
        ActAsync(async () =>
        {
            var keys = Chosen!.ToList();
            await Assignments.AssignAsync(Actor, keys, _assignee == "" ? null : _assignee);
            Chosen!.Clear();
            Confirm($"Assigned {MessageText.Count(keys.Count, "row")}.");
        });
}
