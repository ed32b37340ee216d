namespace Portal.Data.WorkItems;

/// <summary>The names are the API's.</summary>
internal enum WorkItemKind
{
    AnswerRequest,
    CorrectSoftReject,
    MendAssetErrors,
    ReviewAssets,
    RegisterFund,
    RegisterAnnuity,
    SystemReject,
    FundReject,
    InterfaceReject,
    CarrierAnswer,
    SendBeforeCutoff,
    BatchInTrouble,
    FileSetAside,
    RecordsHeld,
    AnswerDocument,
    DocumentRejected,
    TransferEnded,
    NoClosingRecord,
    UnknownStatus,
    SellFraction,
    CustomerAnswer,
    ForwardResidual,
    OpenBreak,
    Rescission,
    DuplicateByResend,
    WorkStopped,
    AnnuityNotRegistered,
    WriteToCustomer,
}

/// <summary>One thing that needs doing.</summary>
/// <param name="Key">Names its <see cref="WorkRow"/>. All that concerns one transfer has the same key.</param>
/// <param name="Due">Eastern. For news, which has no deadline, the end of the day on which it came.</param>
internal sealed record WorkItem(WorkItemKind Kind, string Key, string Subject, string Detail, DateTime Due)
{
    public string? ControlNumber { get; init; }

    public string? Sequence { get; init; }

    public string Contra { get; init; } = "";

    /// <summary>The transfer's revision when this was listed.</summary>
    public int Revision { get; init; }

    public long? ItemId { get; init; }

    public long? TaskId { get; init; }

    public long? BatchId { get; init; }

    public long? DocumentId { get; init; }

    /// <summary>The product of the rejected item, or of the items to send.</summary>
    public string? Product { get; init; }

    /// <summary>The entry screens that deal with it, the usual one first.</summary>
    public IReadOnlyList<AvailableAction> Actions { get; init; } = [];

    /// <summary>Set while an item that answers it has yet to be sent, or to be answered in its turn.</summary>
    public KeyedAnswer? Answer { get; init; }

    public bool HasDeadline { get; init; } = true;

    /// <summary>Something that ACATS's rules ask of the firm, as the transfer stands.</summary>
    public bool IsDuty =>
        Kind
            is WorkItemKind.AnswerRequest
                or WorkItemKind.CorrectSoftReject
                or WorkItemKind.MendAssetErrors
                or WorkItemKind.ReviewAssets
                or WorkItemKind.RegisterFund
                or WorkItemKind.RegisterAnnuity
                or WorkItemKind.NoClosingRecord;

    /// <summary>
    /// The others end when their items are sent, or their batch, file, document or paper is dealt with.
    /// </summary>
    public bool CanBeDismissed =>
        Kind
            is not (
                WorkItemKind.SendBeforeCutoff
                or WorkItemKind.BatchInTrouble
                or WorkItemKind.FileSetAside
                or WorkItemKind.RecordsHeld
                or WorkItemKind.AnswerDocument
                or WorkItemKind.Rescission
                or WorkItemKind.WorkStopped
            );

    /// <summary>A missing closing record is to be looked into today, but no cutoff turns on it.</summary>
    public bool IsPressing => HasDeadline && Kind != WorkItemKind.NoClosingRecord;

    public static string KeyOfTransfer(string control) => "transfer " + control;
}

internal sealed record KeyedAnswer(long ItemId, string Product, bool IsSent);
