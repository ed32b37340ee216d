namespace Portal.Data.Storage;

/// <summary>
/// Holds an upload or a download while it is worked on: on disk so that memory does not grow with it, and encrypted
/// because it may hold tax ids. The file goes when its stream is closed.
/// </summary>
internal sealed class Spool(Vault vault)
{
    private const int Block = 64 * 1024;

    /// <summary>A stream to write from start to end, and then to read and seek in.</summary>
    public Stream Create() => new SealedStream(vault);

    /// <exception cref="RefusedException">The source is longer than the limit.</exception>
    public async Task<Stream> CopyAsync(Stream source, int mostMegabytes, Action<long>? progress = null, CancellationToken stop = default)
    {
        var (copy, buffer) = (Create(), new byte[Block]);
        try
        {
            while (await source.ReadAtLeastAsync(buffer, Block, throwOnEndOfStream: false, stop) is > 0 and var count)
            {
                await copy.WriteAsync(buffer.AsMemory(0, count), stop);
                if (copy.Length > mostMegabytes * 1024L * 1024)
                {
                    throw new RefusedException($"The file is larger than {Words.Number(mostMegabytes)} MB.");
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

    /// <summary>Every full block is sealed on disk; the last, partial one is in memory.</summary>
    private sealed class SealedStream(Vault vault) : Stream
    {
        private readonly byte[] _tail = new byte[Block];
        private FileStream? _disk;
        private int _sealedSize;
        private long _length;
        private (long Index, byte[] Plain) _cached = (-1, []);

        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => true;

        public override long Length => _length;

        public override long Position { get; set; }

        public override int Read(Span<byte> buffer)
        {
            var (index, offset) = Math.DivRem(Position, Block);
            var count = (int)Math.Clamp(Math.Min(_length - Position, Block - offset), 0, buffer.Length);
            if (count > 0)
            {
                (index == _length / Block ? _tail : Open(index)).AsSpan((int)offset, count).CopyTo(buffer);
            }

            Position += count;
            return count;
        }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            if (Position != _length)
            {
                throw new NotSupportedException("A spool is written only at its end.");
            }

            while (!buffer.IsEmpty)
            {
                var offset = (int)(_length % Block);
                var count = Math.Min(buffer.Length, Block - offset);
                buffer[..count].CopyTo(_tail.AsSpan(offset));
                buffer = buffer[count..];
                Position = _length += count;
                if (offset + count == Block)
                {
                    var bytes = vault.Seal(_tail);
                    _disk ??= new FileStream(Path.Combine(Path.GetTempPath(), $"acats-{Guid.NewGuid():N}"), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
                    RandomAccess.Write(_disk.SafeFileHandle, bytes, ((_length / Block) - 1) * (_sealedSize = bytes.Length));
                }
            }
        }

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override long Seek(long offset, SeekOrigin origin) => Position = offset + origin switch { SeekOrigin.Current => Position, SeekOrigin.End => _length, _ => 0 };

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Flush()
        {
        }

        protected override void Dispose(bool disposing)
        {
            _disk?.Dispose();
            base.Dispose(disposing);
        }

        private byte[] Open(long index)
        {
            if (_cached.Index != index)
            {
                var bytes = new byte[_sealedSize];
                RandomAccess.Read(_disk!.SafeFileHandle, bytes, index * _sealedSize);
                _cached = (index, vault.Open(bytes));
            }

            return _cached.Plain;
        }
    }
}
