using Portal.DataTrak.Aip;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

internal sealed class AnswerFileKind(LayoutSet layouts, AipRecords aip) : FileKind("aip-answers", "DataTrak file of AIP acknowledgements and rejects")
{
    public override bool Recognizes(string head) =>
        Envelope.IsHeader(head) && head.AsSpan(head.AsSpan().IndexOfAny('\r', '\n') is >= 0 and <= 80 and var end ? end : Math.Min(80, head.Length)).TrimStart("\r\n") is var first && AipRecords.IsAnswer(first);

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader)
    {
        using var file = new InputFile(layouts, reader);
        yield return Checked(layouts["datatrak-header"], file.Header);
        foreach (var line in file.Records())
        {
            var record = new Record(aip.Answer, line.Text);
            yield return new ViewedRecord(line.Number, record, [.. aip.Edit(record).Select(fault => aip.Describe(line.Number, fault))]);
        }

        yield return file.Fault is { } fault ? throw new BadFileException(fault) : Checked(layouts["datatrak-trailer"], file.Trailer!.Value);
    }
}
