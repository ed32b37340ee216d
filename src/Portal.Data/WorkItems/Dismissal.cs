using Portal.Data.Storage;
using Portal.Validation.Calendar;

namespace Portal.Data.WorkItems;

/// <summary>One need that a person took off the queue, with all that it takes to put it back.</summary>
[Index(nameof(Participant), nameof(ControlNumber))]
internal sealed class Dismissal
{
    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    public WorkItemKind Kind { get; set; }

    /// <summary>A duty is worked out from the ledger each time, so this row itself keeps it off the queue.</summary>
    public bool IsDuty { get; set; }

    [MaxLength(20)]
    public string ControlNumber { get; set; } = "";

    [MaxLength(6)]
    public string? Sequence { get; set; }

    /// <summary>The transfer's, when it was dismissed.</summary>
    public int Revision { get; set; }

    public long? ItemId { get; set; }

    public long? TaskId { get; set; }

    public long? BatchId { get; set; }

    /// <summary>The day on which it was due or, for news, on which it came.</summary>
    public DateOnly Day { get; set; }

    public string Detail { get; set; } = "";

    [MaxLength(WorkMarks.LongestReason)]
    public string Reason { get; set; } = "";

    [MaxLength(120)]
    public required string By { get; set; }

    public DateTime At { get; set; }

    public DateTime? UndoneAt { get; set; }

    /// <summary>What a task that it closes gives as its reason.</summary>
    public string Closing => $"{By}: {Reason}";

    public static Dismissal Of(UnitOfWork work, WorkItem need, string reason) =>
        new()
        {
            Participant = work.Actor.Firm,
            Kind = need.Kind,
            IsDuty = need.IsDuty,
            ControlNumber = need.ControlNumber ?? "",
            Sequence = need.Sequence,
            Revision = need.Revision,
            ItemId = need.ItemId,
            TaskId = need.TaskId,
            BatchId = need.BatchId,
            Day = need.Due.Day(),
            Detail = need.Detail,
            Reason = reason,
            By = work.Actor.Name,
            At = work.Now,
        };
}
