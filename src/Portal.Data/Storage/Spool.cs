namespace Portal.Data.Storage;

/// <summary>
/// Holds an upload or a download while it is worked on: on disk so that memory does not grow with it, and encrypted
/// because it may hold tax ids. The file goes when its stream is closed.
/// </summary>
internal sealed class Spool(Encryptor encryptor)
{
    private const int Block = 64 * 1024;

    /// <summary>An empty stream to write, read and seek in.</summary>
    public Stream Create() => new SealedStream(encryptor);

    /// <exception cref="RefusedException">The source is longer than the limit.</exception>
    public async Task<Stream> CopyAsync(
        Stream source,
        int mostMegabytes,
        Action<long>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var copy = Create();
        var buffer = new byte[Block];
        try
        {
            while (
                await source.ReadAtLeastAsync(buffer, Block, throwOnEndOfStream: false, cancellationToken)
                    is > 0
                        and var count
            )
            {
                await copy.WriteAsync(buffer.AsMemory(0, count), cancellationToken);
                if (copy.Length > mostMegabytes * 1024L * 1024)
                {
                    throw new RefusedException($"The file is larger than {MessageText.Number(mostMegabytes)} MB.");
                }

                progress?.Invoke(copy.Length);
            }

            copy.Position = 0;
            return copy;
        }
        catch
        {
            await copy.DisposeAsync();
            throw;
        }
    }

    private static FileStream TemporaryFile()
    {
        var isWindows = OperatingSystem.IsWindows();
        var file = new FileStream(
            Path.Combine(Path.GetTempPath(), $"acats-{Guid.NewGuid():N}"),
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            0,
            isWindows ? FileOptions.DeleteOnClose : FileOptions.None
        );
        if (!isWindows)
        {
            // Here DeleteOnClose is the runtime's doing, and a killed process would leave the file behind.
            File.Delete(file.Name);
        }

        return file;
    }

    /// <summary>One block is open in memory, and the others are sealed on disk.</summary>
    private sealed class SealedStream(Encryptor encryptor) : Stream
    {
        private FileStream? _disk;
        private byte[] _open = new byte[Block];
        private long _openIndex;
        private bool _isChanged;
        private long _length;

        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => true;

        public override long Length => _length;

        public override long Position { get; set; }

        // Fills the buffer across blocks, because some readers take a short read for the end.
        public override int Read(Span<byte> buffer)
        {
            var wanted = (int)Math.Clamp(_length - Position, 0, buffer.Length);
            for (var rest = buffer[..wanted]; !rest.IsEmpty; )
            {
                var part = Advance(rest.Length);
                part.CopyTo(rest);
                rest = rest[part.Length..];
            }

            return wanted;
        }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(Read(buffer.Span));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(Position, _length);
            while (!buffer.IsEmpty)
            {
                var part = Advance(buffer.Length);
                buffer[..part.Length].CopyTo(part);
                buffer = buffer[part.Length..];
                _isChanged = true;
                _length = Math.Max(_length, Position);
            }
        }

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override long Seek(long offset, SeekOrigin origin)
        {
            var start = origin switch
            {
                SeekOrigin.Current => Position,
                SeekOrigin.End => _length,
                _ => 0,
            };
            if (start + offset < 0)
            {
                throw new IOException("Cannot seek before the start.");
            }

            Position = start + offset;
            return Position;
        }

        public override void SetLength(long value) => _length = Math.Min(value, _length);

        public override void Flush() { }

        protected override void Dispose(bool disposing)
        {
            _disk?.Dispose();
            base.Dispose(disposing);
        }

        /// <summary>Up to that many bytes at the position, which moves past them.</summary>
        private Span<byte> Advance(int most)
        {
            var (index, offset) = Math.DivRem(Position, Block);
            if (index != _openIndex)
            {
                Turn(index);
            }

            var part = _open.AsSpan((int)offset, Math.Min(most, Block - (int)offset));
            Position += part.Length;
            return part;
        }

        private static void WriteOut(FileStream disk, byte[] block, long offset)
        {
            try
            {
                RandomAccess.Write(disk.SafeFileHandle, block, offset);
            }
            catch (IOException full)
            {
                throw new TemporaryFileException(full);
            }
        }

        private void Turn(long index)
        {
            const int Sealed = Block + Encryptor.Overhead;
            _disk ??= TemporaryFile();
            if (_isChanged)
            {
                WriteOut(_disk, encryptor.Seal(_open), _openIndex * Sealed);
            }

            if (index * Block < _length)
            {
                var bytes = new byte[Sealed];
                RandomAccess.Read(_disk.SafeFileHandle, bytes, index * Sealed);
                _open = encryptor.Open(bytes);
            }

            _openIndex = index;
            _isChanged = false;
        }
    }
}
