using System.Security.Cryptography;

namespace Portal.Data.Storage;

internal sealed record StoredFile(Guid Id, long Length, string Sha256);

/// <summary>
/// Keeps files in the database, encrypted. Whoever holds a file's id has already checked who may read it.
/// </summary>
internal sealed class StoredFiles(Store store, Encryptor encryptor)
{
    public const int ChunkSize = 64 * 1024;

    /// <summary>
    /// Stores a file in the caller's transaction. For one of any size there is <see cref="StagedFiles"/>.
    /// </summary>
    public async Task<StoredFile> AddAsync(PortalDb db, Stream content)
    {
        var id = Guid.CreateVersion7();
        var length = 0L;
        var buffer = new byte[ChunkSize];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        await using var chunks = BulkInsert<FileChunk>.Into(db);
        for (
            var position = 0;
            await content.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and var count;
            position++
        )
        {
            hash.AppendData(buffer, 0, count);
            length += count;
            var data = encryptor.Seal(buffer.AsSpan(0, count));
            await chunks.AddAsync([
                new FileChunk
                {
                    FileId = id,
                    Position = position,
                    Data = data,
                },
            ]);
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
            return data is null ? null : encryptor.Open(data);
        });

    private sealed class ChunkStream(Func<int, byte[]?> fetch) : ForwardStream
    {
        private ReadOnlyMemory<byte> _left;
        private int _next;

        public override int Read(Span<byte> buffer)
        {
            // A piece may be empty.
            while (_left.IsEmpty && fetch(_next) is { } piece)
            {
                _left = piece;
                _next++;
            }

            var count = Math.Min(buffer.Length, _left.Length);
            _left.Span[..count].CopyTo(buffer);
            _left = _left[count..];
            return count;
        }
    }
}
