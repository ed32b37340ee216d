using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Data.Masters;

[PrimaryKey(nameof(Id), nameof(AddedIn))]
[Index(nameof(OptionSymbol))]
[Index(nameof(Cusip))]
[Index(nameof(Ticker))]
internal sealed class Security
{
    /// <summary>An ISIN, or an option's OCC symbol.</summary>
    [MaxLength(21)]
    public required string Id { get; set; }

    /// <summary>The first <see cref="AssetMaster.Version"/> that has this row.</summary>
    public long AddedIn { get; set; }

    /// <summary>The first version that no longer has it.</summary>
    public long? RemovedIn { get; set; }

    /// <summary>The nine characters inside its ISIN, unless the master was given another CUSIP for it.</summary>
    [MaxLength(9)]
    public string Cusip { get; set; } = "";

    [MaxLength(12)]
    public string Ticker { get; set; } = "";

    [MaxLength(4)]
    public AssetCategory Category { get; set; } = AssetCategory.None;

    [MaxLength(6)]
    public string OptionSymbol { get; set; } = "";

    [MaxLength(140)]
    public string Description { get; set; } = "";

    public decimal? Price { get; set; }

    [MaxLength(3)]
    public string Currency { get; set; } = "";

    [MaxLength(12)]
    public string Denomination { get; set; } = "";

    public bool IsIpo { get; set; }

    public bool IsNonTransferable { get; set; }

    public bool IsAuctionRate { get; set; }

    /// <summary>Settling locations, each with its reason if it has one, separated by commas.</summary>
    [MaxLength(100)]
    public string Locations { get; set; } = "";

    /// <summary>
    /// Its chills, locks and sanctions at DTC, one a line; null for a security that no ELISCA file has listed.
    /// </summary>
    [MaxLength(1000)]
    public string? Restrictions { get; set; }

    /// <summary>
    /// The same nine characters are one security. Only when two countries other than the United States each number
    /// a security that way does the master keep both.
    /// </summary>
    public bool IsSameAs(Security other) =>
        Id == other.Id
        || (
            Cusip != ""
            && SharesCusipWith(other)
            && (SecurityIds.IsFiledUnderUs(Id) || SecurityIds.IsFiledUnderUs(other.Id))
        );

    /// <summary>What DTC's own file said of a security, and its true ISIN, outlive a price list by CUSIP.</summary>
    public void KeepFrom(Security earlier)
    {
        Restrictions ??= earlier.Restrictions;
        if (SecurityIds.IsFiledUnderUs(Id) && !SecurityIds.IsFiledUnderUs(earlier.Id))
        {
            Id = earlier.Id;
        }
        else if (Id == earlier.Id && Cusip == SecurityIds.CusipOf(Id))
        {
            Cusip = earlier.Cusip;
        }
    }

    private bool SharesCusipWith(Security other) => Cusip == other.Cusip || SecurityIds.AreSame(Id, other.Id);
}
