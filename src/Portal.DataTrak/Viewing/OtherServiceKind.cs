using Portal.DataTrak.Input;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

/// <summary>Many of DTCC's services share DataTrak's envelope. Such a file is named, and none of it is shown.</summary>
internal sealed class OtherServiceKind() : FileKind("datatrak-other", "DataTrak file of another service")
{
    public override bool Recognizes(string head) => Envelope.OtherServiceOf(head) is not null;

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader)
    {
        var sysId = Envelope.OtherServiceOf(reader.Head);
        var message = sysId is null
            ? "This is not another service's DataTrak file."
            : Envelope.DescribeOtherService(sysId);
        yield return new ViewedRecord(1, null, [new Fault(1, message)]);
    }
}
