using Portal.DataTrak.Layouts;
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
                return _assets[index + 1];
            }
        }

        return _assets[0];
    }
}
