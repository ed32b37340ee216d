namespace Portal.Validation.Codes;

/// <summary>Why an asset settles at its location, or what it is there.</summary>
internal readonly record struct SettlingReason(string Code) : ICode<SettlingReason>
{
    public static readonly SettlingReason None = new("");
    public static readonly SettlingReason Dtc = new("DTC");
    public static readonly SettlingReason NonTransferable = new("NTRN");
    public static readonly SettlingReason ExpiringOption = new("EXPO");
    public static readonly SettlingReason Option = new("OPT");
    public static readonly SettlingReason Credit = new("CRED");
    public static readonly SettlingReason Debit = new("DEB");
    public static readonly SettlingReason UnderlyingCash = new("CASH");
    public static readonly SettlingReason Comment = new("COMT");
    public static readonly SettlingReason SpecialMiscellaneousAccount = new("SMA");
    public static readonly SettlingReason ForeignCurrency = new("FCUR");
    public static readonly SettlingReason NonSettling = new("NSET");
    public static readonly SettlingReason RestrictedSecurity = new("RSEC");
    public static readonly SettlingReason Safekeeping = new("SFK");
    public static readonly SettlingReason OutsideSettlement = new("XSET");

    public static SettlingReason From(string code) => new(code);

    public override string ToString() => Code;
}
