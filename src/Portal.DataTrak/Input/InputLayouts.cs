using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>The layouts of the four input records, each type's basic one first.</summary>
internal sealed class InputLayouts(LayoutSet layouts)
{
    private static readonly (Field Marker, string Layout)[] Extensions =
    [
        (FundFields.Account, LayoutNames.FundAsset),
        (OptionFields.Symbol, LayoutNames.OptionAsset),
        (FieldCatalog.Of(s => s.Foreign.Sedol), LayoutNames.ForeignAsset),
        (AnnuityFields.Account, LayoutNames.InsuranceAsset),
    ];

    private readonly Layout[] _transfers = [layouts[RecordType.Transfer]];
    private readonly Layout[] _insurance = [layouts[RecordType.InsuranceRegistration]];
    private readonly Layout[] _assets =
    [
        layouts[RecordType.Asset],
        .. Extensions.Select(extension => layouts[extension.Layout]),
    ];

    public Layout Prefix { get; } = layouts[LayoutNames.InputPrefix];

    private Layout[] Registrations =>
        field ??= [.. Enumerable.Range(0, Product.MostPayables + 1).Select(layouts.Registration)];

    public Layout[] Of(RecordType type) =>
        type switch
        {
            _ when type == RecordType.Transfer => _transfers,
            _ when type == RecordType.Asset => _assets,
            _ when type == RecordType.FundRegistration => Registrations,
            _ when type == RecordType.InsuranceRegistration => _insurance,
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
    public Layout? OfLonger(RecordType recordType, int length, string text)
    {
        var shorter = Of(recordType).Where(layout => layout.Length < length);
        return shorter
            .Where(layout => recordType != RecordType.Asset || Suits(layout, new Record(_assets[0], text)))
            .MaxBy(layout => layout.Length);
    }

    /// <summary>
    /// Whether the asset is of the kind that has that extension. ACATS may have given it another location.
    /// </summary>
    public static bool Suits(Layout layout, Record asset) =>
        layout.Name switch
        {
            LayoutNames.FundAsset => asset.Settling.Location.IsFund || asset.Category.IsFund,
            LayoutNames.OptionAsset => asset.Settling.Location.IsOption
                || asset.Category == AssetCategory.Option
                || OptionCategories.IsOption(asset[AssetFields.OptionCategory]),
            LayoutNames.ForeignAsset => asset.Settling.Location == SettlingLocation.Foreign || asset.Category.IsForeign,
            LayoutNames.InsuranceAsset => asset.Settling.Location.IsAnnuity || asset.Category == AssetCategory.Annuity,
            _ => true,
        };

    private static Layout WithOverlays(Layout layout, Scope scope) =>
        layout.For(key => FieldCatalog.Find(key)?.Get(scope) ?? "");
}
