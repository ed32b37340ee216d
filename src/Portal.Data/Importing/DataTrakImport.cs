using Portal.DataTrak.FixedForm;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Files.Sheets;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Rules;

namespace Portal.Data.Importing;

/// <summary>A DataTrak file made by another system. Its records become items of whatever products they are.</summary>
internal sealed class DataTrakImport(string name, string firm, Stream content, LayoutSet layouts, Rulebook rulebook)
    : ImportFile(name, firm, content)
{
    public override string RestName => "not-imported.dat";

    public override IEnumerable<string> Remarks =>
        [
            "This is a DataTrak file. Its records become unsent items, and are sent in the variable form under a new "
                + "header. Mend any fault in the system that made it.",
        ];

    public static bool IsOne(Stream content)
    {
        content.Position = 0;
        var head = new RecordReader(content).Head;
        return Envelope.IsHeader(head.AsSpan().TrimStart()) || FixedLines.StartsInput(head);
    }

    public override IEnumerable<SheetEntry> Entries(Func<int, bool> wantsRow, CancellationToken cancellationToken)
    {
        using var file = Open();
        var count = 0;
        foreach (var input in new InputCheck(layouts, rulebook).Check(file.Records(), new ParticipantNumber(Firm)))
        {
            cancellationToken.ThrowIfCancellationRequested();
            List<SheetRow> rows =
                input.Records.Count > 0
                    ? [.. input.Records.Select(record => new SheetRow(record.Line, []))]
                    : [new(input.Faults[0].Fault.Line, [])];
            count += rows.Count;
            if (count > SheetLimits.Rows)
            {
                throw new RefusedException(
                    $"The file has more than {MessageText.Number(SheetLimits.Rows)} records. Split it."
                );
            }

            var problems = input.Faults.Select(found => new SheetProblem(
                found.Fault.Line,
                found.Fault.Field,
                Level.Error,
                found.Fault.Message
            ));
            if (wantsRow(rows[0].Number))
            {
                yield return new SheetEntry(
                    input.Transaction?.CopyForEditing() ?? Catalog.FullTransfer.Start(Firm),
                    rows,
                    [.. problems]
                );
            }
        }

        if (file.Fault is { } fault)
        {
            throw new BadFileException(fault);
        }
    }

    public override Task WriteAsync(Stream stream, Func<int, bool> wantsRow)
    {
        using var file = Open();
        using var writer = new RecordWriter(stream, CharacterSet.Latin1, LineEnd.Lf);
        var wanted = file.Records().Where(line => wantsRow(line.Number)).SelectMany(line => line.Parts ?? [line.Text]);
        var count = 0;
        if (file.HasEnvelope)
        {
            writer.Write(file.Header.Text);
        }

        foreach (var text in wanted)
        {
            writer.Write(text);
            count++;
        }

        if (file.HasEnvelope)
        {
            writer.Write(file.Envelope.Trailer(layouts, count));
        }

        return Task.CompletedTask;
    }

    private InputFile Open()
    {
        Content.Position = 0;
        var reader = new RecordReader(Content);
        if (Envelope.OtherServiceOf(reader.Head) is { } sysId)
        {
            throw new RefusedException(Envelope.DescribeOtherService(sysId));
        }

        var file = new InputFile(layouts, reader, takesFixedForm: true);
        return file.Envelope.Participant == Firm
            ? file
            : throw new RefusedException(
                $"The file is for firm {file.Envelope.Participant}, and you are acting for {Firm}."
            );
    }
}
