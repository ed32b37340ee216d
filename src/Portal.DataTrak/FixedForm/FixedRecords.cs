using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;

namespace Portal.DataTrak.FixedForm;

/// <summary>
/// Turns records of the 80-byte form into the variable form, which is all that the rest of the portal reads.
/// </summary>
internal sealed class FixedRecords(LayoutSet layouts)
{
    /// <summary>The name of a variable layout's counterpart starts with this.</summary>
    public const string Prefix = "fixed-";

    public const string OutputPrefix = Prefix + "transaction";

    public IEnumerable<Line> ReadInput(IEnumerable<Line> lines) =>
        FixedLines.Group(lines).Select(group => Convert(group, isOutput: false));

    public IEnumerable<Line> ReadOutput(IEnumerable<Line> lines) =>
        FixedLines.Group(lines).Select(group => Convert(group, isOutput: true));

    private static int LinesOf(Layout layout) => layout.Length / Layout.LineLength;

    private Line Convert(List<Line> group, bool isOutput)
    {
        var first = group[0];
        var line = first with { Parts = [.. group.Select(part => part.Text)] };
        var start = first.Text.PadRight(2)[..2];
        var type = isOutput ? OutputRecord.TypeOf(start[1..]) : new RecordType(start);
        if (!type.IsOneOf(RecordType.Transfer, RecordType.Asset))
        {
            var cause = type.IsRegistration
                ? $"The 80-byte form of an {type} is not known."
                : "The record is not a TI or an AT.";
            return line with { Fault = new Fault(first.Number, cause, 1) };
        }

        var before = isOutput ? LinesOf(layouts[OutputPrefix]) : 0;
        if (FixedLines.Check(group, before + LinesOf(layouts[Prefix + type])) is { } fault)
        {
            return line with { Fault = fault };
        }

        try
        {
            return line with { Text = isOutput ? ToOutput(group, type, before) : ToInput(group, type, before, out _) };
        }
        catch (FitException misfit)
        {
            return line with { Fault = new Fault(first.Number, $"{misfit.Field.Label} does not fit its field.") };
        }
        catch (BadFileException incomplete)
        {
            return line with { Fault = incomplete.Fault };
        }
    }

    private string ToOutput(List<Line> group, RecordType type, int before)
    {
        var body = ToInput(group, type, before, out var extension);
        var prefix = FixedLines
            .Join(group, 1, layouts[OutputPrefix])
            .CopyInto(Record.Write(layouts[LayoutNames.TransactionPrefix(type)]));
        return OutputRecord.Join(extension?.CopyInto(prefix) ?? prefix, type, body);
    }

    private string ToInput(List<Line> group, RecordType type, int before, out Record? extension)
    {
        var basic = FixedLines.Join(group, before + 1, layouts[Prefix + type]);
        var record = basic.CopyInto(Record.Write(layouts[type]));
        var read = before + LinesOf(basic.Layout);
        var last = FixedLines.LogicalOf(group[^1].Text)!.Value;
        extension = null;
        if (last > read && type == RecordType.Asset && ExtensionOf(record, last - read) is { } layout)
        {
            var lines = FixedLines.Join(group, read + 1, layouts[Prefix + layout.Name]);
            RequireLinesWithValues(group, read + 1, lines.Layout);
            record = lines.CopyInto(record with { Layout = layout.For(key => lines[new FieldKey(key)]) });
            extension = lines;
            read += LinesOf(lines.Layout);
        }

        // Lines that no layout has make a longer record, as added fields do in the variable form.
        var text =
            record.Text
            + string.Concat(
                group
                    .Where(line => FixedLines.LogicalOf(line.Text) > read)
                    .Select(line => line.Text.PadRight(Layout.LineLength)[6..Layout.LineLength].TrimEnd(' '))
            );
        return (record with { Text = text })
            .With(
                (InputKeys.Type, type),
                (InputKeys.Length, text.Length),
                (InputKeys.Physical, 1),
                (InputKeys.Logical, 1)
            )
            .Text;
    }

    private static void RequireLinesWithValues(List<Line> group, int firstLogical, Layout layout)
    {
        var present = group.Select(line => FixedLines.LogicalOf(line.Text)).ToHashSet();
        foreach (var field in layout.Fields.Where(field => field.Field is not null))
        {
            var logical = firstLogical + (field.Start / Layout.LineLength);
            if (!present.Contains(logical))
            {
                throw new BadFileException(FixedLines.Missing(group[^1], logical));
            }
        }
    }

    // Of the extensions that suit the asset, the one whose count of lines is nearest.
    private Layout? ExtensionOf(Record asset, int lines) =>
        layouts
            .Input.Of(RecordType.Asset)
            .Skip(1)
            .Where(layout => InputLayouts.Suits(layout, asset))
            .OrderBy(layout => Math.Abs(LinesOf(layouts[Prefix + layout.Name]) - lines))
            .ThenBy(layout => layout.Name == LayoutNames.FundAsset && asset.Settling.Location.IsOption)
            .FirstOrDefault();
}
