using System.Security.Cryptography;

namespace Portal.Data.Storage;

/// <summary>
/// A file that is stored once a transaction has kept it. Otherwise disposing of it removes what was written.
/// </summary>
internal sealed class StagedFile(StagedFiles files, Encryptor encryptor, Stream content) : IAsyncDisposable
{
    private (byte[] Header, byte[] Trailer, string Hash)? _lastHashed;

    public Guid Id { get; } = Guid.CreateVersion7();

    public int PiecesWritten { get; set; }

    public long BytesLeft => content.Length - BytesWritten;

    private long BytesWritten => (long)PiecesWritten * StoredFiles.ChunkSize;

    /// <summary>Piece 0 is left free for a header.</summary>
    public IEnumerable<FileChunk> NextPieces()
    {
        content.Position = BytesWritten;
        var position = PiecesWritten;
        var buffer = new byte[StoredFiles.ChunkSize];
        while (content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and var count)
        {
            position++;
            yield return Piece(position, buffer.AsSpan(0, count));
        }
    }

    /// <summary>
    /// Completes the file in the caller's transaction, between bytes that only that transaction can know.
    /// </summary>
    public async Task<Guid> KeepAsync(UnitOfWork work, byte[]? header = null, byte[]? trailer = null)
    {
        var marker = work.Db.UnownedFiles.Where(row => row.Id == Id && row.ExpiresAt > work.Now);
        if (PiecesWritten > 0 && await marker.ExecuteDeleteAsync() == 0)
        {
            throw new IOException("Storing the file took too long, and was given up. Nothing was changed.");
        }

        List<FileChunk> pieces = [Piece(0, header), .. NextPieces()];
        pieces.Add(Piece(PiecesWritten + pieces.Count, trailer));
        await BulkInsert<FileChunk>.RunAsync(work.Db, pieces);
        return Id;
    }

    /// <summary>Asked again about the same header and trailer, it answers without reading.</summary>
    public async Task<string> HashAsync(byte[] header, byte[] trailer)
    {
        if (_lastHashed is { } last && last.Header.SequenceEqual(header) && last.Trailer.SequenceEqual(trailer))
        {
            return last.Hash;
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(header);
        content.Position = 0;
        var buffer = new byte[StoredFiles.ChunkSize];
        while (await content.ReadAsync(buffer) is > 0 and var count)
        {
            hash.AppendData(buffer, 0, count);
        }

        hash.AppendData(trailer);
        _lastHashed = (header, trailer, Convert.ToHexStringLower(hash.GetHashAndReset()));
        return _lastHashed.Value.Hash;
    }

    public long LengthWith(byte[] header, byte[] trailer) => header.Length + content.Length + trailer.Length;

    public async ValueTask DisposeAsync()
    {
        if (PiecesWritten > 0)
        {
            await files.RemoveExpiredAsync(Id);
        }
    }

    private FileChunk Piece(int position, ReadOnlySpan<byte> bytes) =>
        new()
        {
            FileId = Id,
            Position = position,
            Data = encryptor.Seal(bytes),
        };
}
