using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Products;

namespace Portal.DataTrak.Input;

internal static class InputRecords
{
    private static readonly string[] AssetLayouts = ["AT", "AT-option", "AT-fund", "AT-foreign", "AT-insurance"];

    /// <summary>A TI, AT, FR or IR with the layout that its stated length calls for; null if no layout has that type and length.</summary>
    public static Record? Recognize(this LayoutSet layouts, string text)
    {
        var prefix = new Record(layouts["input-prefix"], text);
        var length = prefix.Number("Record.Length");
        foreach (var layout in Candidates(layouts, prefix.Type()))
        {
            if (layout.Length == length)
            {
                return new Record(layout, text);
            }
        }

        return null;
    }

    /// <summary>As <see cref="Recognize"/>, but with a wrong length the type's basic layout is used, so that the record can still be shown.</summary>
    public static Record? RecognizeLoosely(this LayoutSet layouts, string text) =>
        layouts.Recognize(text) ?? (Candidates(layouts, new Record(layouts["input-prefix"], text)["Record.Type"]).FirstOrDefault() is { } basic ? new Record(basic, text) : null);

    public static string Type(this Record record) => record.Peek("Record.Type") switch { "TI" => "TI", "AT" => "AT", var other => new string(other) };

    public static char Action(this Record record) => record.Peek("Record.Action") is [var action] ? action : ' ';

    private static IEnumerable<Layout> Candidates(LayoutSet layouts, string type) => type switch
    {
        "TI" or "IR" => [layouts[type]],
        "AT" => AssetLayouts.Select(name => layouts[name]),
        "FR" => Enumerable.Range(0, Product.MostPayables + 1).Select(layouts.Registration),
        _ => [],
    };
}
