using Portal.Validation.Codes;
using static Portal.Validation.Codes.TransferStatus;
using static Portal.Validation.Codes.TransferType;

namespace Portal.Validation.Statuses;

/// <summary>A row of the life cycle's table: a transfer of these types, in these statuses, takes these moves.</summary>
/// <param name="To">Null where the status stays as it is.</param>
internal sealed record Transition(TransferType[] Types, TransferStatus[] From, Move[] Moves, TransferStatus? To = null)
{
    private static readonly TransferStatus[] Requested = [Request, RequestAdjust, RequestAdjustPast, RequestPast];
    private static readonly TransferStatus[] AwaitingApproval = [Review, ReviewAdjustDeliverer];
    private static readonly TransferStatus[] OpenToChange = [.. AwaitingApproval, ReviewError];
    private static readonly TransferStatus[] Accelerated = [ReviewAccelerate, ReviewAdjustReceiver];
    private static readonly TransferType[] Partial = [PartialDeliverer, PartialReceiver, ResidualCredit];
    private static readonly TransferType[] Nonstandard =
    [
        .. Partial,
        FailReversal,
        MutualFundCleanup,
        Reclaim,
        PositionTransferFund,
    ];

    private static readonly Transition[] All =
    [
        // A full transfer, until it is answered.
        new([Full], Requested, [Move.AddAsset], To: Review),
        new([Full], [.. Requested, RequestReject], [Move.ReceiverChange, Move.ReceiverComment], To: RequestAdjust),
        new([Full], [RequestReject], [Move.ReceiverAccountChange], To: RequestAdjust),
        new([Full], [Request], [Move.DelivererAccountChange]),
        new([Full], [.. Requested, RequestReject, .. OpenToChange], [Move.DelivererComment]),
        new([Full], Requested, [Move.SoftReject], To: RequestReject),
        new([Full], Requested, [Move.HardReject], To: Reject),
        // A full transfer in review.
        new([Full], OpenToChange, [Move.ReceiverComment]),
        new([Full], OpenToChange, [Move.AddAsset, Move.ChangeAsset, Move.DelivererDelete], To: ReviewAdjustDeliverer),
        new([Full], AwaitingApproval, [Move.Accelerate], To: ReviewAccelerate),
        new([Full], AwaitingApproval, [Move.ReceiverReject], To: Reject),
        new([Full], [.. OpenToChange, .. Accelerated], [Move.ReceiverDelete], To: ReviewAdjustReceiver),
        // The other types.
        new([PartialReceiver], [PartialRequest], [Move.AddAsset], To: Review),
        new([PartialReceiver], [PartialRequest], [Move.SoftReject, Move.HardReject, Move.ReceiverReject], To: Reject),
        new(Nonstandard, [Review], [Move.ReceiverReject], To: Reject),
        new([PositionTransferFund], [Review], [Move.HardReject], To: Reject),
        new([.. Partial, Reclaim], [Review], [Move.Accelerate], To: ReviewAccelerate),
        new(Partial, [Review, ReviewAdjustReceiver], [Move.ReceiverDelete], To: ReviewAdjustReceiver),
        // Registrations.
        new([Full], [.. OpenToChange, .. Accelerated], [Move.RegisterFund, Move.RegisterAnnuity]),
        new(Partial, [Review, .. Accelerated], [Move.RegisterFund]),
        new([PartialDeliverer], [Review, .. Accelerated], [Move.RegisterAnnuity]),
        new([PositionTransferFund], [Review], [Move.RegisterFund]),
    ];

    /// <summary>Null if the transfer does not take the move where it stands.</summary>
    public static Transition? Find(TransferState now, Move move) =>
        Array.Find(All, row => row.Covers(now.Type, move) && row.From.Contains(now.Status));

    public static bool EverAllows(TransferType type, Move move) => Array.Exists(All, row => row.Covers(type, move));

    /// <summary>Whether the table leaves the move out only because DTCC's help is silent on it.</summary>
    public static bool IsUndocumented(TransferState now, Move move)
    {
        if (now.Type != Full)
        {
            return now.Type == PartialReceiver && now.Status == Review && move == Move.AddAsset;
        }

        return move switch
        {
            Move.ReceiverReject => now.Status.IsRequest || now.Status.IsOneOf(RequestReject, ReviewError),
            Move.Accelerate => now.Status == ReviewError,
            Move.AddAsset or Move.SoftReject or Move.HardReject => now.Status == RequestReject,
            _ => false,
        };
    }

    private bool Covers(TransferType type, Move move) => Moves.Contains(move) && Types.Contains(type);
}
