using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

internal sealed class OutputFileKind(LayoutSet layouts, AipRecordView aip)
    : FileKind("acats-output", "ACATS output file")
{
    public override bool Recognizes(string head) => OutputFile.Starts(head);

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader)
    {
        using var file = new OutputFile(layouts, reader);
        if (file.AutoRoute is { } autoRoute)
        {
            yield return Checked(layouts[LayoutNames.AutoRouteHeader], autoRoute);
        }

        if (file.HasEnvelope)
        {
            yield return CheckedHeader(layouts[LayoutNames.OutputHeader], file.HeaderLine);
        }

        foreach (var line in file.Records())
        {
            yield return file.Kind switch
            {
                _ when line.Fault is { } fault => new ViewedRecord(line.Number, null, [fault]),
                OutputKind.Confirmation => Checked(layouts[LayoutNames.Confirmation], line),
                OutputKind.FundStatistics or OutputKind.InsuranceStatistics or OutputKind.InterfaceRejects => Checked(
                    layouts[LayoutNames.Answer],
                    line
                ),
                OutputKind.AipRecords => aip.Of(line, isOutput: true),
                OutputKind.Report => Checked(layouts[LayoutNames.ReportLine], line),
                _ => Transfer(line, file.IsFixedForm),
            };
        }

        if (file.Trailer is { } trailer)
        {
            yield return CheckedHeader(layouts[LayoutNames.OutputTrailer], trailer);
        }
    }

    private ViewedRecord Transfer(Line line, bool isFixedForm)
    {
        if (OutputRecord.TryRead(layouts, line, out var record) is { } unreadable)
        {
            return new ViewedRecord(line.Number, null, [unreadable]);
        }

        return new ViewedRecord(
            line.Number,
            record.Whole(layouts),
            record.FirstFault(line.Number) is { } fault ? [fault] : []
        )
        {
            Notice = record.IsLongerThanLayout
                ? $"The record {OutputRecord.LongerNotice}."
                : NoticeOn(record.Body, isFixedForm),
        };
    }
}
