using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

/// <summary>A record as a viewer shows it.</summary>
/// <param name="Record">Null for a line that no layout fits, or for a fault of the file as a whole.</param>
internal sealed record ViewedRecord(int Line, Record? Record, IReadOnlyList<Fault> Faults)
{
    /// <summary>Something to know of it that is no fault.</summary>
    public string? Notice { get; init; }

    /// <summary>In place of a record, in a file of tagged messages.</summary>
    public ViewedMessage? Message { get; init; }
}

/// <summary>A kind of file that can be recognised, read and checked.</summary>
internal abstract class FileKind(string id, string name)
{
    public string Id { get; } = id;

    public string Name { get; } = name;

    /// <summary>For a file of messages, the labels of the values by which they are listed.</summary>
    public virtual IReadOnlyList<string> MessageColumns => [];

    public abstract bool Recognizes(string head);

    /// <summary>Every record with its faults. A fault that ends the reading comes last, without a record.</summary>
    /// <param name="reader">Has read the start of the stream. Only an archive needs the stream itself.</param>
    public IEnumerable<ViewedRecord> Open(Stream stream, RecordReader reader)
    {
        using var records = Read(stream, reader).GetEnumerator();
        while (true)
        {
            ViewedRecord? next;
            try
            {
                next = records.MoveNext() ? records.Current : null;
            }
            catch (BadFileException bad)
            {
                next = new ViewedRecord(bad.Fault.Line, null, [bad.Fault]);
            }

            if (next is null)
            {
                yield break;
            }

            yield return next;
        }
    }

    protected abstract IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader);

    protected static ViewedRecord CheckedHeader(Layout layout, Line line)
    {
        var header = new Record(layout, line.Text);
        return new ViewedRecord(line.Number, header, [.. Input.Envelope.HeaderFaults(header, line.Number)]);
    }

    protected static string? NoticeOn(Record record, bool isFixedForm)
    {
        if (record.Layout.IsSuperseded)
        {
            return "The record has the positions of version 0.1.0, which were wrong.";
        }

        return isFixedForm
            ? "The file is in the 80-byte form. Each record is shown whole, at the variable form's positions."
            : null;
    }

    protected static ViewedRecord Checked(Layout layout, Line line)
    {
        var record = new Record(layout, line.Text);
        return new ViewedRecord(line.Number, record, [.. record.Faults(line.Number)]);
    }
}
