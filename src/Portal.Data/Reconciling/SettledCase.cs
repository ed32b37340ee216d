using Portal.Data.Cases;
using Portal.Data.Ledger;

namespace Portal.Data.Reconciling;

/// <summary>One settled transfer beside one load of positions.</summary>
internal sealed class SettledCase(RunningAccount account, DateOnly asOf, DateOnly today)
{
    public RunningAccount Account { get; } = account;

    public Transfer Transfer => Account.Transfer;

    /// <summary>The day of the load.</summary>
    public DateOnly AsOf { get; } = asOf;

    public DateOnly Today { get; } = today;

    /// <summary>What the load has in the firm's own account.</summary>
    public required Dictionary<string, Holding> Held { get; init; }

    public required Dictionary<string, Holding> Moved { get; init; }

    /// <summary>Undeliverable or deleted, and so rightly with the deliverer.</summary>
    public required Dictionary<string, Holding> Staying { get; init; }

    /// <summary>By a fail reversal or a reclaim that has settled.</summary>
    public required Dictionary<string, Holding> TakenBack { get; init; }

    public List<TaskState> Tasks => Account.Tasks;

    public bool WasDeliveredInFull => Transfer.IsFullDelivery;

    public IEnumerable<CaseTask> AllTasks => Tasks.Select(each => each.Task);

    /// <summary>How much of it the books may rightly show without any task.</summary>
    public decimal Explained(string key) => Staying.SizeOf(key) + TakenBack.SizeOf(key);

    /// <summary>A new task for that much of a holding, at its share of the value.</summary>
    public CaseTask Open(CaseTaskKind kind, Holding holding, decimal size, DateOnly openedOn, DateOnly dueOn)
    {
        var task = new CaseTask
        {
            Participant = Transfer.Participant,
            ControlNumber = Transfer.ControlNumber,
            Kind = kind,
            Security = holding.Security,
            Description = MessageText.Within(holding.Description, CaseTask.LongestDescription),
            Sequence = holding.Asset?.Sequence ?? "",
            Quantity = holding.IsCash ? null : holding.Size,
            Amount = holding.Value,
            Currency = holding.Currency,
            OpenedOn = openedOn,
            DueOn = dueOn,
            IsOnBooks = true,
        };
        task.Resize(Math.Round(size, CaseTask.MostPlaces));
        task.FirstSize = task.Size;
        Tasks.Add(TaskState.Of(task, Transfer, credit: null));
        return task;
    }

    /// <summary>The books no longer show it.</summary>
    public void Clear(CaseTask task, string why)
    {
        task.LeaveBooks(AsOf);
        task.IsClosedByBooks |= task.ClosedOn is null;
        task.Close(Today, $"{why} as of {MessageText.Date(AsOf)}.");
    }
}
