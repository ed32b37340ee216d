using Portal.Data.Cases;
using Portal.Data.Ledger;
using Portal.Validation.Codes;

namespace Portal.Data.Reconciling;

/// <summary>One settled transfer beside one load of positions.</summary>
internal sealed class SettledCase(Transfer transfer, DateOnly asOf, DateOnly today)
{
    public Transfer Transfer { get; } = transfer;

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

    /// <summary>In a Residual Credit that has yet to settle, and that no task knows of.</summary>
    public required Dictionary<string, Holding> Leaving { get; init; }

    public required List<TaskState> Tasks { get; init; }

    public List<CaseTask> NewTasks { get; } = [];

    public bool WasDeliveredInFull => !Transfer.IsReceiver && Transfer.Type == TransferType.Full;

    public IEnumerable<CaseTask> AllTasks => Tasks.Select(each => each.Task).Concat(NewTasks);

    /// <summary>How much of it the books may rightly show without any task.</summary>
    public decimal Explained(string key) => Staying.SizeOf(key) + TakenBack.SizeOf(key) + Leaving.SizeOf(key);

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
        NewTasks.Add(task);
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
