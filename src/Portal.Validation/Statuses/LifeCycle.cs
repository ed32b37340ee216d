using Portal.Validation.Calendar;

namespace Portal.Validation.Statuses;

/// <summary>Where a transfer stands.</summary>
/// <param name="Day">Its business day in that status, from 1.</param>
internal readonly record struct Standing(string Type, string Status, int Day);

/// <summary>Why ACATS would refuse an input.</summary>
/// <param name="Reason">A <see cref="SystemReject"/>.</param>
/// <param name="IsAssumed">DTCC's help does not say so, and it must therefore stop nobody.</param>
internal sealed record Refusal(string Reason, string Why, bool IsAssumed = false);

/// <summary>The transfer life cycle: the one table by which the sandbox acts and the desk predicts.</summary>
internal sealed class LifeCycle(Schedule schedule)
{
    private const string Same = "";
    private const string Settles = "settles";

    /// <summary>The processing date from which DTCC dropped 300 Settle Prep.</summary>
    private static readonly DateOnly SettlePrepEnded = new(2025, 10, 17);

    private static readonly (string Types, string Statuses, Move[] Moves, string To)[] Inputs =
    [
        ("FUL", "100 110 120 130", [Move.AddAsset], "200"),
        ("FUL", "100 110 120 130 140", [Move.ReceiverChange, Move.ReceiverComment], "110"),
        ("FUL", "140", [Move.ReceiverAccountChange], "110"),
        ("FUL", "100", [Move.DelivererAccountChange], Same),
        ("FUL", "100 110 120 130 140 200 210 220", [Move.DelivererComment], Same),
        ("FUL", "200 210 220", [Move.ReceiverComment], Same),
        ("FUL", "100 110 120 130", [Move.SoftReject], "140"),
        ("FUL", "100 110 120 130", [Move.HardReject], "600"),
        ("FUL", "200 210 220", [Move.AddAsset, Move.ChangeAsset, Move.DelivererDelete], "210"),
        ("FUL", "200 210", [Move.Accelerate], "230"),
        ("FUL", "200 210", [Move.ReceiverReject], "600"),
        ("FUL", "200 210 220 230 240", [Move.ReceiverDelete], "240"),
        ("PTR", "500", [Move.AddAsset], "200"),
        ("PTR", "500", [Move.SoftReject, Move.HardReject, Move.ReceiverReject], "600"),
        ("PTD PTR RCR FRV MFC RCL PTF", "200", [Move.ReceiverReject], "600"),
        ("PTF", "200", [Move.HardReject], "600"),
        ("PTD PTR RCR RCL", "200", [Move.Accelerate], "230"),
        ("PTD PTR RCR", "200 240", [Move.ReceiverDelete], "240"),
        ("FUL", "200 210 220 230 240", [Move.RegisterFund, Move.RegisterAnnuity], Same),
        ("PTD PTR RCR", "200 230 240", [Move.RegisterFund], Same),
        ("PTD", "200 230 240", [Move.RegisterAnnuity], Same),
        ("PTF", "200", [Move.RegisterFund], Same),
    ];

    public Schedule Schedule { get; } = schedule;

    public static string Opening(string type) => type switch
    {
        "FUL" => Status.Request,
        "PTR" => Status.PartialRequest,
        _ => Status.Review,
    };

    /// <summary>Where the move leaves the transfer; null if its status does not allow it. A status that is set is on day 1.</summary>
    public static Standing? After(Standing now, Move move)
    {
        foreach (var (types, statuses, moves, to) in Inputs)
        {
            if (moves.Contains(move) && types.Split(' ').Contains(now.Type) && statuses.Split(' ').Contains(now.Status))
            {
                return to == Same ? now : now with { Status = to, Day = 1 };
            }
        }

        return null;
    }

    /// <summary>The last cycle in which a new transfer of that type is taken.</summary>
    public TimeOnly OpeningCutoff(string type) => type switch
    {
        "MFC" => Schedule.CleanupCutoff,
        "PTF" => Schedule.PositionTransferCutoff,
        _ => Schedule.LastCycle,
    };

    /// <summary>The last cycle today in which the move is taken.</summary>
    public TimeOnly Cutoff(Standing now, Move move) =>
        move is Move.AddAsset or Move.ChangeAsset or Move.DelivererDelete && Status.IsReview(now.Status) && now.Day > 1 ? Schedule.ReviewCutoff : Schedule.LastCycle;

    /// <summary>Null if ACATS takes the move in that cycle.</summary>
    public Refusal? Refuses(Standing now, Move move, Cycle cycle) => After(now, move) switch
    {
        null => new Refusal(SystemReject.WrongStatus, WhyNot(now, move), IsRefusalAssumed(now, move)),
        _ when cycle.Deadline > Cutoff(now, move) => new Refusal(SystemReject.MissedCutoff, $"the cutoff on day {now.Day} of review was {Words.Time(Cutoff(now, move))}"),
        _ => null,
    };

    public Refusal? RefusesOpening(string type, Cycle cycle) =>
        cycle.Deadline > OpeningCutoff(type) ? new Refusal(SystemReject.MissedCutoff, $"today's cutoff for this transfer type was {Words.Time(OpeningCutoff(type))}") : null;

    /// <summary>The day of its status on whose evening a transfer moves on; null if it never does.</summary>
    public int? LastDay(Standing now) => Evenings(now)?.Day;

    /// <summary>The step that a business evening makes.</summary>
    /// <param name="holdsFundOrOption">Mattered only while there was a 300 Settle Prep.</param>
    /// <param name="fundAcknowledged">A position transfer fund settles only if the fund has agreed.</param>
    public Standing Evening(Standing now, DateOnly date, bool holdsFundOrOption, bool fundAcknowledged)
    {
        if (Evenings(now) is not var (day, to) || now.Day < day)
        {
            return now with { Day = now.Day + 1 };
        }

        var prepares = date < SettlePrepEnded && (now.Type == "FUL" || (holdsFundOrOption && now.Type is not ("MFC" or "PTF")));
        var status = to != Settles ? to
            : now.Type == "PTF" && !fundAcknowledged ? Status.Reject
            : prepares ? Status.SettlePrep
            : Status.SettleClose;
        return now with { Status = status, Day = 1 };
    }

    private (int Day, string To)? Evenings(Standing now) => (now.Status, now.Type) switch
    {
        (Status.Request, _) => (Schedule.RequestDays, Status.RequestPast),
        (Status.RequestAdjust, _) => (Schedule.RequestDays, Status.RequestAdjustPast),
        (Status.RequestAdjustPast or Status.RequestPast, _) => (Schedule.PastDays, Status.ClosePurge),
        (Status.RequestReject, _) => (Schedule.RequestDays, Status.Reject),
        (Status.Review or Status.ReviewAdjustDeliverer, "FUL") => (2, Settles),
        (Status.Review, "RCL") => (3, Settles),
        (Status.ReviewError, _) => (Schedule.RequestDays, Status.RequestPast),
        (Status.Review or Status.ReviewAccelerate or Status.ReviewAdjustReceiver, _) => (1, Settles),
        (Status.SettlePrep, _) => (1, Status.SettleClose),
        (Status.PartialRequest, _) => (2, Status.MemoPurge),
        _ => null,
    };

    /// <summary>The pairs that our table leaves out, and on which the help is silent.</summary>
    private static bool IsRefusalAssumed(Standing now, Move move) => (now.Type, now.Status, move) switch
    {
        ("FUL", Status.ReviewError, Move.ReceiverReject or Move.Accelerate) => true,
        ("FUL", Status.RequestReject, Move.AddAsset or Move.SoftReject or Move.HardReject) => true,
        ("FUL", _, Move.ReceiverReject) => Status.IsRequest(now.Status) || now.Status == Status.RequestReject,
        ("PTR", Status.Review, Move.AddAsset) => true,
        _ => false,
    };

    private static string WhyNot(Standing now, Move move) => move switch
    {
        _ when Status.IsFinal(now.Status) || now.Status == Status.SettlePrep => $"the transfer is past changing, in status {now.Status}",
        Move.ReceiverAccountChange when now.Type == "FUL" => "the receiver may change the deliverer's account number only after a soft reject (status 140)",
        Move.DelivererAccountChange when now.Type == "FUL" => "the deliverer may change its account number only while the request is new (status 100)",
        _ when !Inputs.Any(row => row.Moves.Contains(move) && row.Types.Contains(now.Type, StringComparison.Ordinal)) => $"a {now.Type} transfer never allows it",
        _ when now.Status is Status.ReviewAccelerate or Status.ReviewAdjustReceiver => $"the receiver has accelerated the transfer (status {now.Status})",
        _ => $"status {now.Status} does not allow it",
    };
}
