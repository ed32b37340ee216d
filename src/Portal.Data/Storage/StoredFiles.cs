using System.Security.Cryptography;

namespace Portal.Data.Storage;

internal sealed record StoredFile(Guid Id, long Length, string Sha256);

/// <summary>
/// Keeps files in the database, encrypted. Whoever holds a file's id has already checked who may read it.
/// </summary>
internal sealed class StoredFiles(Store store, Encryptor encryptor)
{
    private const int ChunkSize = 64 * 1024;

    /// <summary>Stores the parts, one after another, as one file in the caller's transaction.</summary>
    public async Task<StoredFile> AddAsync(PortalDb db, params Stream[] parts)
    {
        var id = Guid.CreateVersion7();
        var position = 0;
        var length = 0L;
        var buffer = new byte[ChunkSize];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        await using var chunks = BulkInsert<FileChunk>.Into(db);
        foreach (var part in parts)
        {
            while (await part.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and var count)
            {
                hash.AppendData(buffer, 0, count);
                length += count;
                await chunks.AddAsync([
                    new FileChunk
                    {
                        FileId = id,
                        Position = position++,
                        Data = encryptor.Seal(buffer.AsSpan(0, count)),
                    },
                ]);
            }
        }

        return new StoredFile(id, length, Convert.ToHexStringLower(hash.GetHashAndReset()));
    }

    /// <param name="db">
    /// The context of a transaction in which the file is to be read; left out, each piece is read on its own.
    /// </param>
    public Stream OpenRead(Guid id, PortalDb? db = null) =>
        new ChunkStream(position =>
        {
            using var own = db is null ? store.Open() : null;
            var data = (db ?? own)!
                .FileChunks.Where(chunk => chunk.FileId == id && chunk.Position == position)
                .Select(chunk => chunk.Data)
                .SingleOrDefault();
            return data is null ? [] : encryptor.Open(data);
        });

    private sealed class ChunkStream(Func<int, byte[]> fetch) : ForwardStream
    {
        private ReadOnlyMemory<byte> _left;
        private int _next;

        public override int Read(Span<byte> buffer)
        {
            _left = _left.IsEmpty ? fetch(_next++) : _left;
            var count = Math.Min(buffer.Length, _left.Length);
            _left.Span[..count].CopyTo(buffer);
            _left = _left[count..];
            return count;
        }
    }
}
