using System.Text.Json.Serialization;

namespace Portal.Validation.Codes;

/// <summary>Where a transfer is in its life cycle. The names are in the code list "statuses".</summary>
[JsonConverter(typeof(CodeJsonConverter<TransferStatus>))]
internal readonly record struct TransferStatus(string Code) : ICode<TransferStatus>
{
    public static readonly TransferStatus None = new("");
    public static readonly TransferStatus Request = new("100");
    public static readonly TransferStatus RequestAdjust = new("110");
    public static readonly TransferStatus RequestAdjustPast = new("120");
    public static readonly TransferStatus RequestPast = new("130");
    public static readonly TransferStatus RequestReject = new("140");
    public static readonly TransferStatus Review = new("200");
    public static readonly TransferStatus ReviewAdjustDeliverer = new("210");
    public static readonly TransferStatus ReviewError = new("220");
    public static readonly TransferStatus ReviewAccelerate = new("230");
    public static readonly TransferStatus ReviewAdjustReceiver = new("240");
    public static readonly TransferStatus SettlePrep = new("300");
    public static readonly TransferStatus SettleClose = new("310");
    public static readonly TransferStatus ClosePurge = new("400");
    public static readonly TransferStatus PartialRequest = new("500");
    public static readonly TransferStatus MemoPurge = new("510");
    public static readonly TransferStatus Reject = new("600");
    public static readonly TransferStatus SystemPurge = new("900");

    /// <summary>Every status that is not final.</summary>
    public static TransferStatus[] Open { get; } =
    [
        Request,
        RequestAdjust,
        RequestAdjustPast,
        RequestPast,
        RequestReject,
        Review,
        ReviewAdjustDeliverer,
        ReviewError,
        ReviewAccelerate,
        ReviewAdjustReceiver,
        SettlePrep,
        PartialRequest,
    ];

    public bool IsFinal => this.IsOneOf(SettleClose, ClosePurge, MemoPurge, Reject, SystemPurge);

    public bool IsKnown => IsFinal || Open.Contains(this);

    /// <summary>Rejected, or left to lapse.</summary>
    public bool HasEndedUnsettled => this.IsOneOf(ClosePurge, MemoPurge, Reject);

    /// <summary>The deliverer has yet to answer.</summary>
    public bool IsRequest => this.IsOneOf(Request, RequestAdjust, RequestAdjustPast, RequestPast, PartialRequest);

    public bool IsLate => this.IsOneOf(RequestAdjustPast, RequestPast);

    public bool IsReview => Code.StartsWith('2');

    /// <summary>In review, and the receiver has yet to approve the assets.</summary>
    public bool AwaitsApproval => this.IsOneOf(Review, ReviewAdjustDeliverer);

    public bool IsAccelerated => this.IsOneOf(ReviewAccelerate, ReviewAdjustReceiver);

    public bool IsSettling => this.IsOneOf(SettlePrep, SettleClose);

    public static TransferStatus From(string code) => new(code);

    public override string ToString() => Code;
}
