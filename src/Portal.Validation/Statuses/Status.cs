namespace Portal.Validation.Statuses;

/// <summary>The seventeen statuses of a transfer. Their names are in the code list "statuses".</summary>
internal static class Status
{
    public const string Request = "100";
    public const string RequestAdjust = "110";
    public const string RequestAdjustPast = "120";
    public const string RequestPast = "130";
    public const string RequestReject = "140";
    public const string Review = "200";
    public const string ReviewAdjustDeliverer = "210";
    public const string ReviewError = "220";
    public const string ReviewAccelerate = "230";
    public const string ReviewAdjustReceiver = "240";
    public const string SettlePrep = "300";
    public const string SettleClose = "310";
    public const string ClosePurge = "400";
    public const string PartialRequest = "500";
    public const string MemoPurge = "510";
    public const string Reject = "600";
    public const string SystemPurge = "900";

    public static bool IsFinal(string status) => status is SettleClose or ClosePurge or MemoPurge or Reject or SystemPurge;

    /// <summary>The deliverer has yet to answer.</summary>
    public static bool IsRequest(string status) => status is Request or RequestAdjust or RequestAdjustPast or RequestPast or PartialRequest;

    public static bool IsReview(string status) => status.StartsWith('2');

    public static bool IsLate(string status) => status is RequestAdjustPast or RequestPast;
}
