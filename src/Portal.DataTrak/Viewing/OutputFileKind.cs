using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

internal sealed class OutputFileKind(LayoutSet layouts) : FileKind("acats-output", "ACATS output file")
{
    public override bool Recognizes(string head) => OutputFile.Starts(head);

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader)
    {
        using var file = new OutputFile(layouts, reader);
        if (file.AutoRoute is { } autoRoute)
        {
            yield return Checked(layouts["autoroute-header"], autoRoute);
        }

        yield return Checked(layouts["output-header"], file.HeaderLine);
        foreach (var line in file.Records())
        {
            yield return file.Kind switch
            {
                OutputKind.Confirmation => Checked(layouts["confirmation"], line),
                OutputKind.FundStatistics or OutputKind.InsuranceStatistics or OutputKind.InterfaceRejects => Checked(layouts["answer"], line),
                OutputKind.AipRecords => Checked(layouts["aip-091"], line),
                OutputKind.Report => Checked(layouts["report-line"], line),
                _ => Transfer(line),
            };
        }

        yield return Checked(layouts["output-trailer"], file.Trailer!.Value);
    }

    private ViewedRecord Transfer(Line line)
    {
        try
        {
            var record = OutputRecord.Read(layouts, line);
            return new ViewedRecord(line.Number, record.Whole(layouts), record.FirstFault(line.Number) is { } fault ? [fault] : []);
        }
        catch (BadFileException unreadable)
        {
            return new ViewedRecord(line.Number, null, [unreadable.Fault]);
        }
    }
}
