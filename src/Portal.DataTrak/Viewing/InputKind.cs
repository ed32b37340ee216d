using Portal.DataTrak.FixedForm;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Rules;

namespace Portal.DataTrak.Viewing;

internal sealed class InputKind(LayoutSet layouts, Rulebook rulebook)
    : FileKind("acats-input", "DataTrak file of ACATS input")
{
    public override bool Recognizes(string head) => Envelope.IsHeader(head.TrimStart()) || FixedLines.StartsInput(head);

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader)
    {
        using var file = new InputFile(layouts, reader, takesFixedForm: true);
        if (file.HasEnvelope)
        {
            yield return CheckedHeader(layouts[LayoutNames.DataTrakHeader], file.Header);
        }

        foreach (var group in new InputCheck(layouts, rulebook).Check(file.Records(), file.Envelope.Participant))
        {
            var faults = group.Faults.Select(fault => fault.Fault).ToLookup(fault => fault.Line);
            foreach (var record in group.Records)
            {
                yield return new ViewedRecord(record.Line, record.Record, [.. faults[record.Line]])
                {
                    Notice = NoticeOn(record.Record, file.IsFixedForm),
                };
            }

            if (group.Records.Count == 0)
            {
                yield return new ViewedRecord(faults.First().Key, null, [.. faults.First()]);
            }
        }

        if (file.Trailer is { } trailer)
        {
            yield return new ViewedRecord(
                trailer.Number,
                new Record(layouts[LayoutNames.DataTrakTrailer], trailer.Text),
                []
            );
        }

        if (file.Fault is { } last)
        {
            throw new BadFileException(last);
        }
    }
}
