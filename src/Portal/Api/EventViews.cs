using System.ComponentModel;
using Portal.Data.Entry;
using Portal.Data.Inquiry;
using Portal.Validation.Codes;

namespace Portal.Api;

internal enum EventKind
{
    /// <summary>ACATS took or rejected a record, of either firm.</summary>
    Record,

    /// <summary>The end of a day moved the transfer on.</summary>
    EndOfDay,
}

internal sealed record EventView(
    long Id,
    EventKind Kind,
    string? ControlNumber,
    DateOnly Date,
    int? Cycle,
    [property: Description("The transfer's status after the event.")] string? Status,
    string? StatusName,
    [property: Description("TI, AT, FR or IR.")] string? RecordType,
    [property: Description("A add, C change, D delete, R reject, X accelerate.")] string? Action,
    string? Submitter,
    string? AssetSequence,
    Outcome? Outcome,
    [property: Description("Why ACATS rejected the record.")] string? SystemReject,
    [property: Description("Why a firm rejected the transfer.")] string? RejectReason,
    [property: Description("The transaction that caused it, if your firm sent it from this portal.")]
        long? TransactionId,
    string? TransferType,
    string? Receiver,
    string? Deliverer,
    string? ReceiverAccount,
    string? DelivererAccount
)
{
    public static EventView Of(StatusEvent happened, CodeLists lists)
    {
        var row = happened.Posting;
        var isRecord = !row.IsEveningStatus;
        return new(
            row.Id,
            isRecord ? EventKind.Record : EventKind.EndOfDay,
            row.ControlNumber.OrNull(),
            row.Date,
            isRecord ? row.Cycle : null,
            row.Status.OrNull(),
            lists["statuses"].MeaningOf(row.Status).OrNull(),
            isRecord ? row.RecordType.Code : null,
            row.Action.OrNull(),
            row.Submitter.OrNull(),
            row.RecordType == Validation.Codes.RecordType.Transfer ? null : row.Sequence.OrNull(),
            isRecord ? row.Outcome : null,
            row.SystemReject.OrNull(),
            row.RejectCode.OrNull(),
            row.ItemId,
            happened.Type.OrNull(),
            happened.Receiver.OrNull(),
            happened.Deliverer.OrNull(),
            happened.ReceiverAccount.OrNull(),
            happened.DelivererAccount.OrNull()
        );
    }
}

internal sealed record EventPage(
    List<EventView> Items,
    [property: Description("What to ask with next, even if there were no events.")] long Cursor,
    bool HasMore
);
