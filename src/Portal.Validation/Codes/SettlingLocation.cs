namespace Portal.Validation.Codes;

/// <summary>The system through which an asset moves.</summary>
internal readonly record struct SettlingLocation(string Code) : ICode<SettlingLocation>
{
    public static readonly SettlingLocation SystemGenerated = new("00");
    public static readonly SettlingLocation CnsOrDtc = new("05");
    public static readonly SettlingLocation FundServ = new("10");
    public static readonly SettlingLocation Dtc = new("25");
    public static readonly SettlingLocation Undeliverable = new("30");
    public static readonly SettlingLocation Occ = new("35");
    public static readonly SettlingLocation Cash = new("40");
    public static readonly SettlingLocation Memo = new("45");
    public static readonly SettlingLocation ReceiveAndDeliver = new("50");
    public static readonly SettlingLocation Foreign = new("55");
    public static readonly SettlingLocation Ips = new("60");
    public static readonly SettlingLocation InsuranceMemo = new("65");

    public bool IsCash => this == Cash;

    public bool IsMemo => this == Memo;

    public bool IsCashOrMemo => this.IsOneOf(Cash, Memo);

    public bool IsOption => this == Occ;

    public bool IsFund => this == FundServ;

    public bool IsAnnuity => this == Ips;

    /// <summary>The system behind it knows an asset only by its security id.</summary>
    public bool NeedsSecurityId => this.IsOneOf(SystemGenerated, CnsOrDtc, FundServ, Dtc);

    /// <summary>Something changes hands. The other locations only tell the receiver of an asset.</summary>
    public bool IsDelivered => !this.IsOneOf(Undeliverable, Memo, InsuranceMemo);

    public static SettlingLocation From(string code) => new(code);

    public override string ToString() => Code;
}
