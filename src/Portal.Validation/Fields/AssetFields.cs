namespace Portal.Validation.Fields;

/// <summary>
/// The fields of <see cref="Sections.AssetSection"/> that code names, to read a record or to place a message.
/// </summary>
internal static class AssetFields
{
    public static readonly Field Settling = FieldCatalog.Of(s => s.Asset.Settling);
    public static readonly Field Sequence = FieldCatalog.Of(s => s.Asset.Sequence);
    public static readonly Field OptionCategory = FieldCatalog.Of(s => s.Asset.OptionCategory);
    public static readonly Field Category = FieldCatalog.Of(s => s.Asset.Category);
    public static readonly Field CashMarginShort = FieldCatalog.Of(s => s.Asset.CashMarginShort);
    public static readonly Field Position = FieldCatalog.Of(s => s.Asset.Position);
    public static readonly Field Currency = FieldCatalog.Of(s => s.Asset.Currency);
    public static readonly Field Amount = FieldCatalog.Of(s => s.Asset.Amount);
    public static readonly Field Quantity = FieldCatalog.Of(s => s.Asset.Quantity);
    public static readonly Field Isin = FieldCatalog.Of(s => s.Asset.Isin);
    public static readonly Field Reason = FieldCatalog.Of(s => s.Asset.Reason);
    public static readonly Field CreditReason = FieldCatalog.Of(s => s.Asset.CreditReason);
    public static readonly Field BearerBond = FieldCatalog.Of(s => s.Asset.BearerBond);
    public static readonly Field WhenIssued = FieldCatalog.Of(s => s.Asset.WhenIssued);
    public static readonly Field Description = FieldCatalog.Of(s => s.Asset.Description);
    public static readonly Field Comments = FieldCatalog.Of(s => s.Asset.Comments);
}
