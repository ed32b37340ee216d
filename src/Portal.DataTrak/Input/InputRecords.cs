using System.Globalization;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.DataTrak.Input;

/// <summary>Tells what an input record is.</summary>
internal static class InputRecords
{
    public static readonly Field Reason = AssetFields.Reason;

    private static readonly Field CreditReason = AssetFields.CreditReason;

    /// <summary>
    /// A TI, AT, FR or IR with the layout that its stated length calls for. DTCC adds fields at the end, so a longer
    /// record is read as far as its layout goes. Null if it is of no known type, or is too short.
    /// </summary>
    public static Record? Recognize(this LayoutSet layouts, string text)
    {
        var prefix = new Record(layouts.Input.Prefix, text);
        if (prefix.StatedLength() is not { } length)
        {
            return null;
        }

        foreach (var layout in layouts.Input.Of(prefix.RecordType))
        {
            if (layout.Length == length)
            {
                var record = ByContent(layout, text);
                return InputLayouts.Suits(layout, record) ? record : OfAnotherKind(layouts, record);
            }
        }

        return layouts.Input.OfLonger(prefix.RecordType, length, text) is { } shorter ? ByContent(shorter, text) : null;
    }

    public static int? StatedLength(this Record record) =>
        int.TryParse(
            record.Peek(record.Layout.Input.Length),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var length
        )
            ? length
            : null;

    /// <summary>
    /// As <see cref="Recognize"/>, but with a wrong length the type's basic layout is used, so that the record can
    /// still be shown.
    /// </summary>
    public static Record? RecognizeLoosely(this LayoutSet layouts, string text) =>
        layouts.Recognize(text)
        ?? (
            layouts.Input.Of(new Record(layouts.Input.Prefix, text).RecordType) is [var basic, ..]
                ? new Record(basic, text)
                : null
        );

    /// <summary>The field that a run holds for that product. Only the reason's bytes serve two.</summary>
    public static Field FieldFor(Field field, Product product) =>
        field == Reason && product.PlacementOf(CreditReason) is not null ? CreditReason : field;

    // Added fields can bring one kind of asset to another's length. But ACATS may also have moved an asset, which
    // then no longer looks its kind, so the length stands unless the content speaks against it.
    private static Record OfAnotherKind(LayoutSet layouts, Record record)
    {
        var shorter = layouts.Input.OfLonger(RecordType.Asset, record.Layout.Length, record.Text);
        var isNoOption =
            record.Layout.Runs(OptionFields.Expiration) is [var run, ..] && record.Value(run) is null or "";
        return shorter is not null && (shorter != layouts[RecordType.Asset] || isNoOption)
            ? ByContent(shorter, record.Text)
            : record;
    }

    private static Record ByContent(Layout layout, string text)
    {
        if (layout.Superseded is { } earlier && earlier.Wrote(text, layout))
        {
            return new Record(earlier.Layout, text);
        }

        if (layout.Corrected is { } corrected && corrected.Wrote(text, layout))
        {
            return new Record(corrected.Layout, text).WithOverlays();
        }

        return layout.Overlays.Count == 0 ? new Record(layout, text) : new Record(layout, text).WithOverlays();
    }
}
