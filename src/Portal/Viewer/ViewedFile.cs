using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;

namespace Portal.Viewer;

/// <summary>What one pass over a file found.</summary>
/// <param name="Faults">Only the first of them.</param>
internal sealed record FileSummary(
    FileKind Kind,
    IReadOnlyList<(Layout Layout, int Count)> Layouts,
    IReadOnlyList<Fault> Faults,
    long FaultCount
)
{
    /// <summary>Each notice once, with the first line that it holds for.</summary>
    public IReadOnlyDictionary<string, int> Notices { get; init; } = new Dictionary<string, int>();

    public int Messages { get; init; }
}

/// <summary>
/// An open file. No record is kept: each question reads it again, so memory does not grow with it. Owns the stream.
/// </summary>
internal sealed class ViewedFile(FileKinds kinds, string name, Stream content) : IDisposable
{
    public const int MostFaults = 200;

    private readonly Lock _turn = new();
    private readonly Stream _content = content;
    private volatile bool _isClosed;

    public string Name => name;

    /// <summary>How far the latest read has got.</summary>
    public int Percent { get; private set; }

    /// <summary>The kind that the user named, if any.</summary>
    public string? KindId { get; set; }

    /// <summary>Null when the kind cannot be told.</summary>
    public FileSummary? Summarize()
    {
        var opened = kinds.Open(new Cursor(this), KindId);
        var counts = new Dictionary<Layout, int>();
        var faults = new List<Fault>();
        var faultCount = 0L;
        var messages = 0;
        var notices = new Dictionary<string, int>();
        foreach (var viewed in opened.Records)
        {
            if (viewed.Record is { Layout: var layout })
            {
                counts[layout] = counts.GetValueOrDefault(layout) + 1;
            }

            if (viewed.Notice is not null)
            {
                notices.TryAdd(viewed.Notice, viewed.Line);
            }

            messages += viewed.Message is null ? 0 : 1;
            faultCount += viewed.Faults.Count;
            faults.AddRange(viewed.Faults.Take(MostFaults - faults.Count));
        }

        if (opened.IsEmpty)
        {
            throw new RefusedException($"{name} is empty.");
        }

        return opened.Kind is null
            ? null
            : new FileSummary(
                opened.Kind,
                [.. counts.Select(count => (count.Key, count.Value))],
                [.. faults.OrderBy(fault => fault.Line)],
                faultCount
            )
            {
                Notices = notices,
                Messages = messages,
            };
    }

    public IEnumerable<ViewedRecord> Records() =>
        kinds
            .Open(new Cursor(this), KindId)
            .Records.Where(viewed => viewed.Record is not null || viewed.Message is not null);

    public void Dispose()
    {
        lock (_turn)
        {
            _isClosed = true;
            _content.Dispose();
        }
    }

    /// <summary>A place of its own in the file, because an export may run while the user turns pages.</summary>
    private sealed class Cursor(ViewedFile file) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => false;

        public override long Length => file._content.Length;

        public override long Position { get; set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            lock (file._turn)
            {
                file._content.Position = file._isClosed ? throw new RefusedException("The file was closed.") : Position;
                var read = file._content.Read(buffer, offset, count);
                Position += read;
                file.Percent = (int)(100 * Position / Math.Max(1, Length));
                return read;
            }
        }

        public override long Seek(long offset, SeekOrigin origin)
        {
            var start = origin switch
            {
                SeekOrigin.Current => Position,
                SeekOrigin.End => Length,
                _ => 0,
            };
            Position = start + offset;
            return Position;
        }

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override void Flush() { }
    }
}
