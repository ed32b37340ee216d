namespace Portal.Validation.Fields;

/// <summary>
/// The fields of <see cref="Sections.ContractSection"/> that code names, to read a record or to place a message.
/// </summary>
internal static class ContractFields
{
    public static readonly Field Number = FieldCatalog.Of(s => s.Contract.Number);
}
