using Portal.DataTrak.Records;
using Portal.Validation.Fields;

namespace Portal.DataTrak.Layouts;

/// <summary>
/// A layout as an earlier version wrote it. Nothing that was stored is rewritten: such a record is told by its
/// content, wherever it turns up, and read as it was meant.
/// </summary>
/// <param name="Marker">A required value that has moved, and that cannot be read from the other position.</param>
internal sealed record SupersededLayout(Layout Layout, FieldKey Marker)
{
    public const string Extension = ".superseded";

    public static IReadOnlyList<(string Name, FieldKey Marker)> All { get; } =
    [(LayoutNames.OptionAsset, OptionFields.Expiration), (LayoutNames.InsuranceAsset, AnnuityFields.ContractValue)];

    public bool Wrote(string text, Layout current) => !HasMarker(current, text) && HasMarker(Layout, text);

    /// <summary>Whether a firm's own layout still has the marker where the earlier version had it.</summary>
    public bool IsCopiedBy(Layout own) => own.Runs(Marker).FirstOrDefault()?.Start == Layout.Runs(Marker)[0].Start;

    private bool HasMarker(Layout layout, string text) =>
        layout.Runs(Marker) is [var run, ..] && new Record(layout, text).Value(run) is { Length: > 0 };
}
