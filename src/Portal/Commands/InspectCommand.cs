using System.CommandLine;
using System.Text.Json;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;

namespace Portal.Commands;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE");
        var json = new Option<bool>("--json") { Description = "Print one object for each record, one a line" };
        var reveal = new Option<bool>("--reveal") { Description = "Show tax ids, birth dates and bank accounts" };
        var kindId = new Option<string>("--as") { Description = "The kind of file, where its content does not say" };
        var command = new Command("inspect", "Name and check a file, and print its records by field")
        {
            file,
            json,
            reveal,
            kindId,
        };
        command.SetAction(parsed =>
        {
            var setup = parsed.LoadSetup();
            var kinds = new FileKinds(setup.Layouts, setup.Rulebook);
            using var stream = CommandLine.OpenInput(parsed.GetRequiredValue(file));
            var opened = kinds.Open(stream, parsed.GetValue(kindId));
            var kind = opened.Kind
                ?? throw new RefusedException(
                    opened.IsEmpty
                        ? "The file is empty."
                        : "The kind of this file cannot be told. "
                            + $"Name it with --as: {string.Join(", ", kinds.All.Select(each => each.Id))}."
                );
            return Print(kind, opened.Records, parsed.GetValue(json), parsed.GetValue(reveal), terminal);
        });
        return command;
    }

    private static int Print(
        FileKind kind,
        IEnumerable<ViewedRecord> records,
        bool asJson,
        bool reveals,
        Terminal terminal
    )
    {
        var count = 0;
        var faults = 0;
        var noun = kind.MessageColumns.Count > 0 ? "message" : "record";
        var notices = new HashSet<string>();
        terminal.Out.Write(asJson ? "" : kind.Name + Environment.NewLine);
        foreach (var viewed in records)
        {
            if (viewed.Record is { } record)
            {
                count++;
                var values = ValuesOf(record, reveals);
                terminal.Out.WriteLine(
                    asJson ? ToJson(viewed.Line, record.Layout, values) : ToText(viewed.Line, record.Layout, values)
                );
            }

            if (viewed.Message is { } message)
            {
                count++;
                var printer = new MessagePrinter(viewed.Line, message, reveals);
                terminal.Out.WriteLine(asJson ? printer.ToJson(kind.Id) : printer.ToText());
            }

            if (viewed.Notice is { } notice && notices.Add(notice))
            {
                terminal.Error.WriteLine($"Line {viewed.Line}: notice: {notice}");
            }

            faults += viewed.Faults.Count;
            foreach (var fault in viewed.Faults)
            {
                terminal.Error.WriteLine(fault);
            }
        }

        terminal.Out.Write(
            asJson
                ? ""
                : $"{Environment.NewLine}{MessageText.Count(count, noun)}, "
                    + $"{MessageText.Count(faults, "fault")}.{Environment.NewLine}"
        );
        return faults == 0 ? Exit.Success : Exit.BadInput;
    }

    private static IEnumerable<(LayoutField Field, string Value)> ValuesOf(Record record, bool reveals) =>
        from field in record.Layout.Fields
        where !field.IsConstant
        let value = record.ValueOrBytes(field)
        select (field, reveals ? value : field.Mask(value));

    private static string ToJson(int line, Layout layout, IEnumerable<(LayoutField Field, string Value)> values)
    {
        var fields = values
            .DistinctBy(each => each.Field.Label)
            .ToDictionary(each => each.Field.Label, each => each.Value);
        return JsonSerializer.Serialize(
            new
            {
                line,
                record = layout.Name,
                fields,
            },
            SheetCommands.JsonLines
        );
    }

    private static string ToText(int line, Layout layout, IEnumerable<(LayoutField Field, string Value)> values)
    {
        List<string> lines = ["", $"Line {line}: {layout.Title} ({layout.Name})"];
        foreach (var (field, value) in values.Where(each => each.Value != ""))
        {
            var shown = MessageText.Printable(RecordDisplay.InWords(field, value), '?');
            lines.Add($"  {field.Bytes, -10} {field.Label, -52} {shown}");
        }

        return string.Join(Environment.NewLine, lines);
    }
}
