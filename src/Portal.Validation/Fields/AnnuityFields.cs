namespace Portal.Validation.Fields;

/// <summary>
/// The fields of <see cref="Sections.AnnuitySection"/> that code names, to read a record or to place a message.
/// </summary>
internal static class AnnuityFields
{
    public static readonly Field Account = FieldCatalog.Of(s => s.Annuity.Account);
    public static readonly Field ContractNumber = FieldCatalog.Of(s => s.Annuity.ContractNumber);
    public static readonly Field ContractValue = FieldCatalog.Of(s => s.Annuity.ContractValue);
    public static readonly Field ValueDate = FieldCatalog.Of(s => s.Annuity.ValueDate);
}
