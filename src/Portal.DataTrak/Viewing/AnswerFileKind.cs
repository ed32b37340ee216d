using Portal.DataTrak.Aip;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

internal sealed class AnswerFileKind(LayoutSet layouts, AipRecords aip)
    : FileKind("aip-answers", "DataTrak file of AIP acknowledgements and rejects")
{
    public override bool Recognizes(string head)
    {
        var lineEnd = head.AsSpan().IndexOfAny('\r', '\n');
        var headerLength = lineEnd is >= 0 and <= Layout.LineLength
            ? lineEnd
            : Math.Min(Layout.LineLength, head.Length);
        var firstRecord = head.AsSpan(headerLength).TrimStart("\r\n");
        return Envelope.IsHeader(head) && AipRecords.IsAnswer(firstRecord);
    }

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader)
    {
        using var file = new InputFile(layouts, reader);
        yield return Checked(layouts[LayoutNames.DataTrakHeader], file.Header);
        foreach (var line in file.Records())
        {
            var record = new Record(aip.Answer, line.Text);
            yield return new ViewedRecord(
                line.Number,
                record,
                [.. aip.Edit(record).Select(fault => aip.Describe(line.Number, fault))]
            );
        }

        yield return file.Fault is { } fault
            ? throw new BadFileException(fault)
            : Checked(layouts[LayoutNames.DataTrakTrailer], file.Trailer!.Value);
    }
}
