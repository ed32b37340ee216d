using Portal.DataTrak.Output;
using Portal.Validation.Codes;

namespace Portal.Data.Ledger;

[PrimaryKey(nameof(Participant), nameof(ControlNumber), nameof(Sequence))]
[Index(nameof(Participant), nameof(Security), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Cusip), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Settling), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(OptionCategory), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(NeedsAttention))]
internal sealed class Asset
{
    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    [MaxLength(6)]
    public required string Sequence { get; set; }

    /// <summary>Its AT, encrypted. Empty while only a registration or an answer has been heard of.</summary>
    public byte[] Record { get; set; } = [];

    /// <summary>The <see cref="Storage.LayoutVersion"/> by which its record is read.</summary>
    public int LayoutsId { get; set; }

    public long AsOf { get; set; }

    /// <summary>Deleted, or missing from the last position file.</summary>
    public bool IsGone { get; set; }

    /// <summary>A line of a receiver's request, not something delivered.</summary>
    public bool IsRequested { get; set; }

    public bool IsInError { get; set; }

    public long ErrorAsOf { get; set; }

    /// <summary>Its ISIN or, for an option, its symbol.</summary>
    [MaxLength(12)]
    public string Security { get; set; } = "";

    /// <summary>The nine characters inside its ISIN, which an option or the shares under one may have too.</summary>
    [MaxLength(9)]
    public string Cusip { get; set; } = "";

    [MaxLength(140)]
    public string Description { get; set; } = "";

    [MaxLength(4)]
    public AssetCategory Category { get; set; } = AssetCategory.None;

    [MaxLength(2)]
    public string OptionCategory { get; set; } = "";

    [MaxLength(7)]
    public SettlingPlace Requested { get; set; } = SettlingPlace.None;

    [MaxLength(7)]
    public SettlingPlace Settling { get; set; } = SettlingPlace.None;

    public decimal? Quantity { get; set; }

    public decimal? Amount { get; set; }

    [MaxLength(3)]
    public string Currency { get; set; } = "";

    /// <summary>A short position or a debit balance.</summary>
    public bool IsOwed { get; set; }

    /// <summary>One of <see cref="Registrars"/>.</summary>
    [MaxLength(1)]
    public string RegisteredBy { get; set; } = "";

    /// <summary>The <see cref="Cusip"/> of the security that was registered.</summary>
    [MaxLength(9)]
    public string RegisteredFor { get; set; } = "";

    [MaxLength(1)]
    public string ValueFree { get; set; } = "";

    [MaxLength(1)]
    public string DebitCredit { get; set; } = "";

    /// <summary>The fund's or the carrier's latest answer.</summary>
    [MaxLength(3)]
    public string Answer { get; set; } = "";

    [MaxLength(200)]
    public string AnswerText { get; set; } = "";

    public long AnswerAsOf { get; set; }

    /// <summary>What the firm says that it has sent in reply to that answer, such as "a REP on 12-14-2026".</summary>
    [MaxLength(40)]
    public string Correction { get; set; } = "";

    /// <summary>The last day of the carrier's clock.</summary>
    public DateOnly? ClockEnds { get; set; }

    [MaxLength(200)]
    public string InterfaceReject { get; set; } = "";

    public DateOnly? InterfaceRejectedOn { get; set; }

    /// <summary>Has a reject that nobody has dismissed, or is still with its carrier.</summary>
    public bool NeedsAttention { get; set; }

    public bool IsLive => !IsGone && Record.Length > 0;

    /// <summary>Tells the receiver something, and moves nothing.</summary>
    public bool IsMemo => Settling.Location.IsMemo;

    public bool IsFund => Category.IsFund || Settling == SettlingPlace.FundServ;

    public string CurrencyCode => Currency == "" ? Holdings.Dollars : Currency;

    public decimal? SignedQuantity => IsOwed ? -Quantity : Quantity;

    public decimal? SignedAmount => IsOwed ? -Amount : Amount;

    public bool IsRegistered => RegisteredBy != "";

    /// <summary>A fund or an annuity, for which the receiver sends an FR or an IR.</summary>
    public bool TakesRegistration => Settling.IsOneOf(SettlingPlace.FundServ, SettlingPlace.Ips);

    /// <summary>A position transfer that its fund has rejected has nothing left to register.</summary>
    public bool AwaitsRegistration => TakesRegistration && !IsRegistered && Answer != Answers.HardReject;

    public void Register(string by, string cusip)
    {
        RegisteredBy = by;
        RegisteredFor = cusip;
    }

    /// <summary>
    /// A registration and its answer belong to the security, and lapse when the deliverer changes that.
    /// </summary>
    public void ForgetRegistration(long stamp)
    {
        Register("", "");
        Answer = "";
        AnswerText = "";
        Correction = "";
        AnswerAsOf = stamp;
        ClockEnds = null;
        NeedsAttention = false;
    }
}
