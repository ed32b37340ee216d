using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>The layouts of the four input records, each type's basic one first.</summary>
internal sealed class InputLayouts(LayoutSet layouts)
{
    private static readonly (Field Marker, string Layout)[] Extensions =
    [
        (FieldCatalog.Of(s => s.Fund.Account), "AT-fund"),
        (FieldCatalog.Of(s => s.Option.Symbol), "AT-option"),
        (FieldCatalog.Of(s => s.Foreign.Sedol), "AT-foreign"),
        (FieldCatalog.Of(s => s.Annuity.Account), "AT-insurance"),
    ];

    private readonly Layout[] _transfers = [layouts["TI"]];
    private readonly Layout[] _insurance = [layouts["IR"]];
    private readonly Layout[] _assets = [layouts["AT"], .. Extensions.Select(extension => layouts[extension.Layout])];

    public Layout Prefix { get; } = layouts["input-prefix"];

    private Layout[] Registrations => field ??= [.. Enumerable.Range(0, Product.MostPayables + 1).Select(layouts.Registration)];

    public Layout[] Of(string recordType) => recordType switch
    {
        "TI" => _transfers,
        "AT" => _assets,
        "FR" => Registrations,
        "IR" => _insurance,
        _ => [],
    };

    /// <summary>The layout that an asset's settling location calls for.</summary>
    public Layout OfAsset(Scope scope)
    {
        for (var index = 0; index < Extensions.Length; index++)
        {
            if (scope.Shows(Extensions[index].Marker))
            {
                var layout = _assets[index + 1];
                return layout.Overlays.Count == 0 ? layout : WithOverlays(layout, scope);
            }
        }

        return _assets[0];
    }

    /// <summary>
    /// The layout for a record that is longer than any of its type, or lies between two. Null if it is too short.
    /// </summary>
    public Layout? OfLonger(string recordType, int length, string text)
    {
        var shorter = Of(recordType).Where(layout => layout.Length < length);
        return shorter.Where(layout => recordType != "AT" || Suits(layout, new Record(_assets[0], text)))
            .MaxBy(layout => layout.Length);
    }

    /// <summary>
    /// Whether the asset is of the kind that has that extension. ACATS may have given it another location.
    /// </summary>
    public static bool Suits(Layout layout, Record asset)
    {
        var location = asset["Asset.Settling"].Split(' ')[0];
        var category = asset["Asset.Category"];
        return layout.Name switch
        {
            "AT-fund" => location == "10" || category is "MFMM" or "MFNM",
            "AT-option" => location == "35" || category == "OPT" || asset["Asset.OptionCategory"] is not ("" or "00"),
            "AT-foreign" => location == "55" || category is "FEQU" or "FDEB",
            "AT-insurance" => location == "60" || category == "ANNU",
            _ => true,
        };
    }

    private static Layout WithOverlays(Layout layout, Scope scope) =>
        layout.For(key => FieldCatalog.Find(key)?.Get(scope) ?? "");
}
