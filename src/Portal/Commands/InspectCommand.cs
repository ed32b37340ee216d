using System.CommandLine;
using System.Text.Json;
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
        var command = new Command("inspect", "Name and check a file, and print its records by field") { file, json, reveal, kindId };
        command.SetAction(parsed =>
        {
            var setup = parsed.LoadSetup();
            var kinds = new FileKinds(setup.Layouts, setup.Rulebook);
            using var stream = CommandLine.OpenInput(parsed.GetRequiredValue(file));
            var opened = kinds.Open(stream, parsed.GetValue(kindId));
            var kind = opened.Kind ?? throw new RefusedException(opened.IsEmpty
                ? "The file is empty."
                : $"The kind of this file cannot be told. Name it with --as: {string.Join(", ", kinds.All.Select(each => each.Id))}.");
            return Print(kind.Name, opened.Records, parsed.GetValue(json), parsed.GetValue(reveal), terminal);
        });
        return command;
    }

    private static int Print(string name, IEnumerable<ViewedRecord> records, bool asJson, bool reveals, Terminal terminal)
    {
        var (count, faults) = (0, 0);
        var notices = new HashSet<string>();
        terminal.Out.Write(asJson ? "" : name + Environment.NewLine);
        foreach (var viewed in records)
        {
            if (viewed.Record is { } record)
            {
                count++;
                var values = record.Layout.Fields.Where(field => !field.IsConstant)
                    .Select(field => (Field: field, Value: reveals ? record.ValueOrBytes(field) : field.Mask(record.ValueOrBytes(field))));
                terminal.Out.WriteLine(asJson
                    ? JsonSerializer.Serialize(
                        new { line = viewed.Line, record = record.Layout.Name, fields = values.DistinctBy(each => each.Field.Label).ToDictionary(each => each.Field.Label, each => each.Value) },
                        SheetCommands.JsonLines)
                    : string.Join(Environment.NewLine, values.Where(each => each.Value != "")
                        .Select(each => $"  {each.Field.Bytes,-10} {each.Field.Label,-52} {Words.Printable(Shown.InWords(each.Field, each.Value), '?')}")
                        .Prepend($"{Environment.NewLine}Line {viewed.Line}: {record.Layout.Title} ({record.Layout.Name})")));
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

        terminal.Out.Write(asJson ? "" : $"{Environment.NewLine}{Words.Count(count, "record")}, {Words.Count(faults, "fault")}.{Environment.NewLine}");
        return faults == 0 ? Exit.Success : Exit.BadInput;
    }
}
