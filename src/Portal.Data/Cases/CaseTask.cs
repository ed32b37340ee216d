using Portal.Data.Books;

namespace Portal.Data.Cases;

internal enum CaseTaskKind
{
    SellFraction,

    /// <summary>The customer has been asked what is to become of an asset.</summary>
    CustomerAnswer,

    /// <summary>It came into an account that had been delivered in full.</summary>
    Arrival,

    /// <summary>A break: it was delivered, and is still on the books.</summary>
    StillHeld,

    /// <summary>A break: it was received, and the books have less.</summary>
    NotReceived,

    /// <summary>An asset was listed as undeliverable, and the customer has not been asked about it.</summary>
    LetterDue,
}

/// <summary>Something that the firm must do about a transfer, of which ACATS's own records say nothing.</summary>
[Index(nameof(Participant), nameof(ClosedOn))]
[Index(nameof(ForwardedBy))]
[Index(nameof(Participant), nameof(ControlNumber))]
internal sealed class CaseTask
{
    public const int LongestDescription = 140;
    public const int MostPlaces = 7;

    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    public CaseTaskKind Kind { get; set; }

    /// <summary>The item that it comes from, and lapses with.</summary>
    public long? ItemId { get; set; }

    /// <summary>An ISIN, an option's OCC symbol, or CASH.</summary>
    [MaxLength(21)]
    public string Security { get; set; } = "";

    [MaxLength(LongestDescription)]
    public string Description { get; set; } = "";

    public decimal? Quantity { get; set; }

    public decimal? Amount { get; set; }

    [MaxLength(3)]
    public string Currency { get; set; } = "";

    public DateOnly OpenedOn { get; set; }

    public DateOnly DueOn { get; set; }

    public DateOnly? ClosedOn { get; set; }

    /// <summary>Who closed it, and why.</summary>
    [MaxLength(700)]
    public string Closing { get; set; } = "";

    /// <summary>Of the transfer's asset; blank for what was not in it.</summary>
    [MaxLength(6)]
    public string Sequence { get; set; } = "";

    /// <summary>
    /// The last load of positions showed it. That holds after it is closed too, so that it is not found twice.
    /// </summary>
    public bool IsOnBooks { get; set; }

    /// <summary>The date of the load that first lacked it.</summary>
    public DateOnly? LeftBooksOn { get; set; }

    /// <summary>And not by a person, or by being forwarded.</summary>
    public bool IsClosedByBooks { get; set; }

    /// <summary>Its <see cref="Size"/> when it was found.</summary>
    public decimal FirstSize { get; set; }

    /// <summary>For a break: what the account should hold, signed.</summary>
    public decimal Expected { get; set; }

    /// <summary>For a break: the product that would undo the transfer of it; blank if none does.</summary>
    [MaxLength(32)]
    public string FollowUp { get; set; } = "";

    /// <summary>For an arrival: the Residual Credit that carries it.</summary>
    public long? ForwardedBy { get; set; }

    /// <summary>For an arrival: the Residual Credit that carries it, if that was not sent from here.</summary>
    [MaxLength(14)]
    public string ForwardedIn { get; set; } = "";

    /// <summary>For an arrival that is being forwarded: how much of it the books have let go of.</summary>
    public decimal OffBooks { get; set; }

    /// <summary>For an arrival: it is taken to be the cash for the fractions that were sold.</summary>
    public bool IsProceeds { get; set; }

    /// <summary>For an arrival: it may have been delivered or forwarded already, so it waits for a person.</summary>
    public bool MayRepeat { get; set; }

    public bool IsCash => Security == SecurityKeys.Cash;

    public bool IsBreak => Kind is CaseTaskKind.StillHeld or CaseTaskKind.NotReceived;

    public string Key => IsCash ? SecurityKeys.OfCash(Currency) : SecurityKeys.Of(Security);

    /// <summary>Its quantity or, for cash, its amount. Negative for what is owed.</summary>
    public decimal Size => (IsCash ? Amount : Quantity) ?? 0;

    /// <summary>How much of it the last load showed.</summary>
    public decimal OnBooks => IsOnBooks ? Size - OffBooks : 0;

    public string What => Describe(Size);

    /// <summary>That much of it, in words.</summary>
    public string Describe(decimal size) =>
        IsCash ? $"{Currency} {MessageText.Decimal(size, 2)}" : $"{MessageText.Decimal(size)} of {Description}";

    /// <summary>A task that is not stored yet, and is otherwise the same.</summary>
    public CaseTask Copy()
    {
        var copy = (CaseTask)MemberwiseClone();
        copy.Id = 0;
        return copy;
    }

    /// <summary>Keeps that much, and gives the rest as a task of its own.</summary>
    public CaseTask SplitOffAllBut(decimal size)
    {
        var rest = Copy();
        Resize(size);
        rest.Quantity -= Quantity;
        rest.Amount -= Amount;
        return rest;
    }

    public void Resize(decimal size)
    {
        Amount = IsCash ? size : Math.Round((Amount ?? 0) * (size / Size), 2, MidpointRounding.AwayFromZero);
        Quantity = IsCash ? null : size;
    }

    public void LeaveBooks(DateOnly asOf)
    {
        LeftBooksOn = IsOnBooks ? asOf : LeftBooksOn;
        IsOnBooks = false;
    }

    /// <summary>The load that lacked it was wrong. What a person closed stays closed.</summary>
    public void ReturnToBooks()
    {
        IsOnBooks = true;
        LeftBooksOn = null;
        if (IsClosedByBooks)
        {
            IsClosedByBooks = false;
            ClosedOn = null;
            Closing = "";
        }
    }

    /// <summary>One that is closed already keeps its reason.</summary>
    public void Close(DateOnly day, string why)
    {
        Closing = ClosedOn is null ? why : Closing;
        ClosedOn ??= day;
    }
}
