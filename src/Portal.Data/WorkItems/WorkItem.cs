namespace Portal.Data.WorkItems;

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
}

/// <summary>One row of the work queue.</summary>
/// <param name="Key">Names it for as long as it is the same piece of work.</param>
/// <param name="Due">Eastern.</param>
internal sealed record WorkItem(WorkItemKind Kind, string Key, string Subject, string Detail, DateTime Due)
{
    public string? ControlNumber { get; init; }

    public string? Sequence { get; init; }

    public long? ItemId { get; init; }

    public long? BatchId { get; init; }

    /// <summary>The product of the rejected item, or of the items to send.</summary>
    public string? Product { get; init; }

    public IReadOnlyList<AvailableAction> Actions { get; init; } = [];

    /// <summary>Late, and so reported to the regulator.</summary>
    public bool IsReportable { get; init; }

    public IReadOnlyList<string> FraudSigns { get; init; } = [];

    /// <summary>Nothing in the output will ever end it, so a person must say that it is dealt with.</summary>
    public bool CanBeDismissed { get; init; }

    public string? TakenBy { get; init; }
}
