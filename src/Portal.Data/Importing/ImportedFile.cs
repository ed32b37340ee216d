namespace Portal.Data.Importing;

/// <summary>A file that was imported, by which a second import of it is noticed.</summary>
[Index(nameof(Participant), nameof(Hash))]
[Index(nameof(StagedFileId))]
internal sealed class ImportedFile
{
    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    /// <summary>Keyed, because a one-row file could be guessed from its plain hash.</summary>
    [MaxLength(32)]
    public required string Hash { get; set; }

    [MaxLength(120)]
    public required string By { get; set; }

    public DateTime At { get; set; }

    public int Items { get; set; }

    /// <summary>Its checked transactions, for as long as some of them have yet to become items.</summary>
    public Guid? StagedFileId { get; set; }

    /// <summary>How many of them have.</summary>
    public int ItemsAdded { get; set; }

    public DateTime LastAddedAt { get; set; }
}
