using Portal.DataTrak.Aip;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

internal sealed class AnswerFileKind(LayoutSet layouts, AipRecordView view)
    : FileKind("aip-answers", "DataTrak file of AIP acknowledgements and rejects")
{
    public override bool Recognizes(string head) =>
        Envelope.IsHeader(head) && AipRecords.IsAnswer(AipFileKind.FirstRecordOf(head));

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader) =>
        AipFileKind.ReadEnveloped(layouts, view, reader);
}
