namespace Portal.Data.Books;

/// <summary>The names are the API's and the command's.</summary>
internal enum BookList
{
    Accounts,
    Positions,
    Restrictions,
}

internal enum LoadState
{
    /// <summary>Its rows are being written, and nothing reads them.</summary>
    Loading,
    Current,

    /// <summary>Or given up. Its rows are to be removed.</summary>
    Replaced,
}

/// <summary>One loading of one of a firm's lists.</summary>
[Index(nameof(Participant), nameof(State))]
internal sealed class BookLoad
{
    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    public BookList List { get; set; }

    public LoadState State { get; set; }

    /// <summary>The day whose close it shows.</summary>
    public DateOnly AsOf { get; set; }

    /// <summary>For positions: the latest date of this load and those that it has replaced.</summary>
    public DateOnly LatestAsOf { get; set; }

    public int Rows { get; set; }

    /// <summary>The labels of the values in each of its rows.</summary>
    public List<string> Columns { get; set; } = [];

    [MaxLength(255)]
    public required string FileName { get; set; }

    [MaxLength(120)]
    public required string LoadedBy { get; set; }

    /// <summary>When it was last written to.</summary>
    public DateTime At { get; set; }

    /// <summary>The sandbox's own, which never goes stale and gives way to the firm's.</summary>
    public bool IsDemo { get; set; }

    /// <summary>For positions: it has been held against the settled transfers, or is too old for that.</summary>
    public bool IsReconciled { get; set; }
}
