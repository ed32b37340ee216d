namespace Portal.DataTrak.Output;

/// <summary>
/// What a fund, a carrier or an interface can say of an asset. SRJ, HRJ and TEX are DTCC's words; the others are
/// provisional.
/// </summary>
internal static class Answers
{
    public const string Waiting = "PND";
    public const string Acknowledged = "ACK";
    public const string SoftReject = "SRJ";
    public const string HardReject = "HRJ";
    public const string Expired = "TEX";

    /// <summary>How many business days a carrier and a receiver have to complete an annuity's transfer.</summary>
    public const int CarrierDays = 20;

    public static bool IsOpen(string answer) => answer is Waiting or SoftReject;

    public static string Describe(string answer) =>
        answer switch
        {
            Waiting => "Waiting",
            Acknowledged => "Acknowledged",
            SoftReject => "Soft reject",
            HardReject => "Hard reject",
            Expired => "Expired",
            _ => answer,
        };
}
