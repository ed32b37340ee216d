using System.Text;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Viewing;
using Portal.Validation.Codes;
using Portal.Validation.Rules;

namespace Portal.Tests.Viewer;

/// <summary>A file as the viewer reads it.</summary>
internal sealed record Viewed(string KindId, List<ViewedRecord> Rows)
{
    public static FileKinds Kinds { get; } = new(LayoutSet.BuiltIn, new Rulebook(CodeLists.BuiltIn));

    public string Faults => string.Join('\n', Rows.SelectMany(row => row.Faults));

    public List<ViewedMessage> Messages => [.. Rows.Select(row => row.Message).OfType<ViewedMessage>()];

    /// <summary>All that any page, export or command could show of it.</summary>
    public string Everything => string.Join('\n', Rows.SelectMany(TextsOf));

    public static Viewed Of(string text, string kindId = null) => Of(Encoding.Latin1.GetBytes(text), kindId);

    public static Viewed Of(byte[] bytes, string kindId = null, FileKinds kinds = null)
    {
        var opened = (kinds ?? Kinds).Open(new MemoryStream(bytes), kindId);
        return new Viewed(opened.Kind?.Id, [.. opened.Records]);
    }

    /// <summary>The values that are not blank, as Label=Value|Label=Value.</summary>
    public static string InWords(IEnumerable<NamedValue> values) =>
        string.Join('|', values.Where(value => value.Value != "").Select(value => $"{value.Label}={value.InWords()}"));

    private static IEnumerable<string> TextsOf(ViewedRecord row)
    {
        List<string> texts = [row.Notice, .. row.Faults.Select(fault => fault.ToString())];
        if (row.Record is { } record)
        {
            texts.Add(RecordDisplay.Raw(record));
            texts.AddRange(record.Layout.Fields.Select(field => RecordDisplay.Value(record, field, CodeLists.BuiltIn)));
        }

        if (row.Message is { } message)
        {
            texts.AddRange([
                message.Source,
                InWords(message.Values),
                .. message.Tables.SelectMany(table => table.Rows).Select(InWords),
            ]);
        }

        return texts;
    }
}
