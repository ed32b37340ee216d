namespace Portal.Data.Storage;

/// <summary>A piece of an encrypted file. Files are kept in pieces so that none is ever in memory whole.</summary>
[PrimaryKey(nameof(FileId), nameof(Position))]
internal sealed class FileChunk
{
    public Guid FileId { get; set; }

    public int Position { get; set; }

    public required byte[] Data { get; set; }
}
