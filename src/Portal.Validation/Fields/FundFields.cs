namespace Portal.Validation.Fields;

/// <summary>
/// The fields of <see cref="Sections.FundSection"/> that code names, to read a record or to place a message.
/// </summary>
internal static class FundFields
{
    public static readonly Field DividendCode = FieldCatalog.Of(s => s.Fund.DividendCode);
    public static readonly Field Account = FieldCatalog.Of(s => s.Fund.Account);
    public static readonly Field ShareAging = FieldCatalog.Of(s => s.Fund.ShareAging);
}
