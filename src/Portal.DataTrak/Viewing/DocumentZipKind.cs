using Portal.DataTrak.Aip;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

internal sealed class DocumentZipKind(AipRecords aip) : FileKind("aip-documents", "AIP document zip")
{
    public override bool Recognizes(string head) =>
        head is ['P', 'K', '\u0003', '\u0004', ..] or ['P', 'K', '\u0005', '\u0006', ..];

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader)
    {
        stream.Position = 0;
        using var zip = new DocumentZip(stream, aip);
        foreach (var document in zip.Documents)
        {
            // A record that NSCC has sent back carries its own codes, and comes without its PDF.
            var returned = AipRecords.RejectCodes(document.Record).ConvertAll(code => new AipFault(code));
            var faults = returned.Count > 0 ? returned : [.. aip.Edit(document.Record), .. document.Faults];
            yield return new ViewedRecord(
                document.Line,
                document.Record,
                [.. faults.Select(fault => aip.Describe(document.Line, fault))]
            );
        }

        foreach (var fault in zip.Faults)
        {
            yield return new ViewedRecord(1, null, [aip.Describe(1, fault)]);
        }
    }
}
