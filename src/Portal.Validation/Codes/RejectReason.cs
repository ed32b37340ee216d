namespace Portal.Validation.Codes;

/// <summary>Why a firm rejects a transfer. The names are in the code list "reject-reasons".</summary>
internal readonly record struct RejectReason(string Code) : ICode<RejectReason>
{
    public static readonly RejectReason None = new("");
    public static readonly RejectReason TaxIdMismatch = new("01");
    public static readonly RejectReason TitleMismatch = new("02");
    public static readonly RejectReason DocumentationNeeded = new("03");
    public static readonly RejectReason AccountFlat = new("04");
    public static readonly RejectReason InvalidAccountNumber = new("05");
    public static readonly RejectReason Duplicate = new("06");
    public static readonly RejectReason AccountInDistribution = new("07");
    public static readonly RejectReason ClientRescinded = new("08");
    public static readonly RejectReason MissingSignature = new("09");
    public static readonly RejectReason FundTransferByDeliverer = new("15");
    public static readonly RejectReason CreditPolicy = new("21");
    public static readonly RejectReason ResidualCreditRefused = new("22");
    public static readonly RejectReason PartialRefused = new("23");
    public static readonly RejectReason FailReversalRefused = new("24");
    public static readonly RejectReason ReclaimRefused = new("25");
    public static readonly RejectReason CleanupRefused = new("27");
    public static readonly RejectReason FundTransferByReceiver = new("28");

    private static readonly RejectReason[] Soft =
    [
        TaxIdMismatch,
        TitleMismatch,
        DocumentationNeeded,
        AccountFlat,
        InvalidAccountNumber,
    ];

    private static readonly RejectReason[] ToRequest =
    [
        .. Soft,
        Duplicate,
        AccountInDistribution,
        ClientRescinded,
        MissingSignature,
    ];

    private static readonly Dictionary<(TransferSide, TransferType), RejectReason[]> Allowed = new()
    {
        [(TransferSide.Deliverer, TransferType.Full)] = ToRequest,
        [(TransferSide.Deliverer, TransferType.PartialReceiver)] = ToRequest,
        [(TransferSide.Deliverer, TransferType.PositionTransferFund)] = [FundTransferByDeliverer],
        [(TransferSide.Receiver, TransferType.Full)] = [CreditPolicy],
        [(TransferSide.Receiver, TransferType.PartialReceiver)] = [CreditPolicy],
        [(TransferSide.Receiver, TransferType.ResidualCredit)] = [ResidualCreditRefused],
        [(TransferSide.Receiver, TransferType.PartialDeliverer)] = [PartialRefused],
        [(TransferSide.Receiver, TransferType.FailReversal)] = [FailReversalRefused],
        [(TransferSide.Receiver, TransferType.Reclaim)] = [ReclaimRefused],
        [(TransferSide.Receiver, TransferType.MutualFundCleanup)] = [CleanupRefused],
        [(TransferSide.Receiver, TransferType.PositionTransferFund)] = [FundTransferByReceiver],
    };

    private static readonly HashSet<RejectReason> GivenByReceiver =
    [
        .. Allowed
            .Where(each => each.Key is var (side, _) && side == TransferSide.Receiver)
            .SelectMany(each => each.Value),
    ];

    public bool IsGiven => this != None;

    public bool IsReceivers => GivenByReceiver.Contains(this);

    /// <summary>The receiver of a full transfer may correct its request.</summary>
    public bool IsSoft => Soft.Contains(this);

    /// <summary>The reasons that a firm on that side may give for a transfer of that type.</summary>
    public static IReadOnlyList<RejectReason> AllowedFor(TransferType type, TransferSide side) =>
        Allowed.GetValueOrDefault((side, type), []);

    public static RejectReason From(string code) => new(code);

    public override string ToString() => Code;
}
