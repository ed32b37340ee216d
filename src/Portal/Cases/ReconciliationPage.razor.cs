using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Reconciling;
using Portal.Data.Storage;
using Portal.Data.WorkItems;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;

namespace Portal.Cases;

/// <summary>What the firm's books and its settled transfers do not agree on.</summary>
public sealed partial class ReconciliationPage
{
    private static readonly Criterion[] Criteria =
    [
        new("kind", "Kind")
        {
            Options =
            [
                .. Enum.GetValues<CaseTaskKind>()
                    .Except([CaseTaskKind.CustomerAnswer, CaseTaskKind.LetterDue])
                    .Select(kind => new Code($"{kind}", Display.Label(kind))),
            ],
        },
        new("find", "Control number or account"),
        new("overdue", "Due") { Options = [new("1", "Overdue")] },
        new("closed", "Also show") { Options = [new("1", "Closed ones")], Blank = "Nothing more" },
    ];

    private List<TaskState> _rows = [];
    private Page<TaskState>? _page;
    private BookLoad? _positions;
    private TaskState? _closing;
    private string _reason = "";

    private protected override string[] Watches => [WriteLock.Entry, WriteLock.Inbox];

    [Inject]
    private Reconciliation Reconciliation { get; set; } = null!;

    [Inject]
    private BookReader Books { get; set; } = null!;

    [Inject]
    private WorkMarks Marks { get; set; } = null!;

    [Inject]
    private CaseWorkItems WorkItems { get; set; } = null!;

    [Inject]
    private BusinessClock Clock { get; set; } = null!;

    [Inject]
    private ArrivalDecisions Arrivals { get; set; } = null!;

    private string Lead =>
        _positions is null
            ? "Each load of your own positions is held against the settled transfers. Load them under Books."
            : LeadFor(_positions);

    private IReadOnlyList<Column<TaskState>> Columns =>
        [
            new("Transfer", row => row.Task.ControlNumber) { Href = row => Links.Transfer(row.Task.ControlNumber) },
            new("Customer", row => $"{row.Transfer.CustomerName}\n{row.Transfer.OwnAccount}") { Wraps = true },
            .. Common,
            new("Next", _ => "") { IsForScreen = true, Template = Steps },
        ];

    private IReadOnlyList<Column<TaskState>> ExportedColumns =>
        [
            new("Control Number", row => row.Task.ControlNumber),
            new("Customer", row => row.Transfer.CustomerName),
            new("Account", row => row.Transfer.OwnAccount),
            new("Contra", row => row.Transfer.Contra),
            new("Kind", row => Display.Label(row.Task.Kind)),
            new("Security", row => row.Task.Security),
            new("Quantity", row => MessageText.Decimal(row.Task.Quantity)) { IsNumber = true },
            new("Amount", row => MessageText.Decimal(row.Task.Amount, 2)) { IsNumber = true },
            new("Currency", row => row.Task.Currency),
            .. Common,
        ];

    private IReadOnlyList<Column<TaskState>> Common =>
        [
            new("What", row => TaskText.Describe(row.Task)) { Wraps = true },
            new("Age, business days", row => $"{AgeOf(row.Task)}") { IsNumber = true },
            new("Forward or close out by", row => MessageText.Date(row.Task.DueOn)),
            new("State", StateOf) { Wraps = true },
        ];

    private protected override async Task LoadAsync()
    {
        var all = await Reconciliation.ListAsync(Actor, withClosed: Query["closed"] is not null);
        _rows = all.FindAll(Matches);
        _page = new Page<TaskState>(
            [.. _rows.Skip(Query.Paging.Skip).Take(Query.Paging.Size)],
            Query.Paging.Skip,
            _rows.Count
        );
        _positions = (await Books.ListAsync(Actor)).Find(load => load is { List: BookList.Positions, IsDemo: false });
    }

    private string LeadFor(BookLoad positions)
    {
        var subject = $"Your positions as of {MessageText.Date(positions.AsOf)}";
        var today = Clock.Now.Day();
        if (Books.IsDatedAhead(positions))
        {
            return $"{subject} are dated in the future. Load them again with the right date.";
        }

        if (positions.AsOf < positions.LatestAsOf && positions.LatestAsOf <= today)
        {
            return $"{subject} were not held against the settled transfers, because those of "
                + $"{MessageText.Date(positions.LatestAsOf)} had been. This list is from that later load.";
        }

        return positions.IsReconciled
            ? $"{subject} have been held against the settled transfers."
            : $"{subject} have yet to be held against all of the settled transfers.";
    }

    private static (string Name, string Href)? FollowUpOf(TaskState row)
    {
        var task = row.Task;
        if (task.Kind == CaseTaskKind.Arrival)
        {
            return row.IsOffered ? (Catalog.ResidualCredit.Name, Links.Forward(task.ControlNumber)) : null;
        }

        return Catalog.Find(task.FollowUp) is { } product
            ? (product.Name, Links.Input(new AvailableAction(product, task.ControlNumber, task.Sequence, WhyNot: null)))
            : null;
    }

    private bool Matches(TaskState row)
    {
        var sought = AccountNumbers.KeyOf(Query["find"] ?? "");
        var isSought =
            row.Task.ControlNumber.Contains(sought, StringComparison.Ordinal)
            || AccountNumbers.KeyOf(row.Transfer.OwnAccount).Contains(sought, StringComparison.Ordinal);
        var isOfKind = (Query.Choice<CaseTaskKind>("kind") ?? row.Task.Kind) == row.Task.Kind;
        var isOverdue = row.IsOpen && row.Task.DueOn < Clock.Now.Day();
        return isSought && isOfKind && (isOverdue || Query["overdue"] is null);
    }

    private int AgeOf(CaseTask task) =>
        Math.Max(0, Clock.Schedule.BusinessDaysBetween(task.OpenedOn, task.ClosedOn ?? Clock.Now.Day()));

    private string StateOf(TaskState row) =>
        row switch
        {
            { Task.ClosedOn: { } day } => $"Closed {MessageText.Date(day)}. {row.Task.Closing}",
            { Forwarding: not Forwarding.None } => $"{row.Forwarding}, in {row.Carrier}",
            _ => row.Task.DueOn < Clock.Now.Day() ? "Overdue" : "Open",
        };

    private static string QuestionOf(TaskState row) =>
        $"Why is {row.Task.What} of transfer {row.Task.ControlNumber} closed?";

    private void KeepOpen()
    {
        _closing = null;
        Refusal = null;
    }

    private void AskWhy(TaskState row)
    {
        _closing = row;
        _reason = "";
        Focus("#closing-reason");
    }

    private Task ConfirmNewAsync(TaskState row) =>
        ActAsync(async () =>
        {
            var question = $"Did {row.Task.What} come into the account after its delivery?";
            const string Effect =
                "It will then be offered for a Residual Credit. "
                + "If it was delivered or forwarded already, the customer would be paid twice.";
            if (await Browser.ConfirmAsync(question, Effect, "It is new"))
            {
                await Arrivals.ConfirmNewAsync(Actor, row);
            }
        });

    private Task CloseAsync(TaskState row) =>
        ActAsync(async () =>
        {
            if (_reason.Trim() == "")
            {
                throw new RefusedException("Say why it is closed.");
            }

            await Marks.DismissAsync(Actor, [WorkItems.Of(row)], _reason);
            _closing = null;
        });
}
