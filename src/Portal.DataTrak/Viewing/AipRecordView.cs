using Portal.DataTrak.Aip;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;

namespace Portal.DataTrak.Viewing;

/// <summary>Reads one record of a file that may mix AIP's types.</summary>
internal sealed class AipRecordView(LayoutSet layouts, AipRecords aip)
{
    private readonly AipPublishedCheck _published = new(aip) { ChecksStart = true };

    /// <param name="isOutput">An answer that comes from NSCC may carry its reject codes, which input may not.</param>
    public ViewedRecord Of(Line line, bool isOutput)
    {
        var type = AipRecords.TypeOf(line.Text);
        if (AipRecords.IsAnswer(line.Text))
        {
            return Edited(new Record(aip.Answer, line.Text), line.Number, isOutput);
        }

        if (type == RecordType.AipManifest.Code)
        {
            return Edited(new Record(aip.Manifest, line.Text), line.Number, isOutput);
        }

        if (type is null)
        {
            var unplaced = aip.Describe(line.Number, new AipFault("0005")) with { Column = 22 };
            return new ViewedRecord(line.Number, null, [unplaced]);
        }

        var isPublished = AipPublishedCheck.Names.Contains($"aip-{type}");
        var record = new Record(layouts[isPublished ? $"aip-{type}" : LayoutNames.AipOther], line.Text);
        return new ViewedRecord(line.Number, record, [.. _published.FaultsOf(record, line.Number)])
        {
            Notice = isPublished
                ? null
                : $"The layout of AIP's record {type} is not public, so only its start is read.",
        };
    }

    private ViewedRecord Edited(Record record, int line, bool isOutput) =>
        new(
            line,
            record,
            [.. isOutput ? record.Faults(line) : aip.Edit(record).Select(fault => aip.Describe(line, fault))]
        );
}
