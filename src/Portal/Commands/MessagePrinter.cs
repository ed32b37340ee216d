using System.Text.Json;
using Portal.DataTrak.Viewing;

namespace Portal.Commands;

/// <summary>A tagged message as <c>inspect</c> prints it.</summary>
internal sealed class MessagePrinter(int line, ViewedMessage message, bool reveals)
{
    public string ToJson(string kindId)
    {
        var tables = message.Tables.ToDictionary(table => table.Title, table => table.Rows.Select(ByLabel));
        return JsonSerializer.Serialize(
            new
            {
                line,
                record = kindId,
                fields = ByLabel(message.Values),
                tables,
            },
            SheetCommands.JsonLines
        );
    }

    public string ToText()
    {
        List<string> lines = ["", $"Line {line}: {message.Title}", .. Lines(message.Values, indent: 2)];
        foreach (var table in message.Tables)
        {
            foreach (var (index, row) in table.Rows.Index())
            {
                lines.Add($"  {table.Title}, {index + 1} of {table.Rows.Count}");
                lines.AddRange(Lines(row, indent: 4));
            }
        }

        return string.Join(Environment.NewLine, lines);
    }

    private Dictionary<string, string> ByLabel(IEnumerable<NamedValue> values) =>
        values.ToDictionary(value => value.Label, value => value.Plain(reveals));

    private IEnumerable<string> Lines(IEnumerable<NamedValue> values, int indent) =>
        values
            .Where(value => value.Value != "")
            .Select(value => $"{new string(' ', indent) + value.Label, -40} {value.InWords(reveals)}");
}
