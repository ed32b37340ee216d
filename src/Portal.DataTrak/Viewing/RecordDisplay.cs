using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;

namespace Portal.DataTrak.Viewing;

/// <summary>A record as anyone may see it: decoded, masked and printable.</summary>
internal static class RecordDisplay
{
    public static string Value(Record record, LayoutField field, CodeLists lists)
    {
        var value = field.Mask(record.ValueOrBytes(field));
        var listed =
            value != "" && field is { Field.CodeList: { } list, Offset: 0, IsContinued: false }
                ? lists[list].Codes.FirstOrDefault(code => code.Value == value)
                : null;
        return Printable(listed is null ? InWords(field, value) : $"{value} ({listed.Meaning})");
    }

    public static string InWords(LayoutField field, string value) =>
        field.Codes?.Words.GetValueOrDefault(value) is { } words ? $"{value} ({words})" : value;

    /// <summary>
    /// Its bytes, each in its own column. What runs past its layout could be anything, and is masked as such.
    /// </summary>
    public static string Raw(Record record) => Printable(record.Masked());

    private static string Printable(string text) => MessageText.Printable(text, '·');
}
