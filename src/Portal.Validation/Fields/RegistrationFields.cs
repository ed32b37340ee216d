namespace Portal.Validation.Fields;

/// <summary>
/// The fields of <see cref="Sections.RegistrationSection"/> that code names, to read a record or to place a message.
/// </summary>
internal static class RegistrationFields
{
    public static readonly Field CustomerName = FieldCatalog.Of(s => s.Registration.CustomerName);
    public static readonly Field FundAccount = FieldCatalog.Of(s => s.Registration.FundAccount);
    public static readonly Field TaxId = FieldCatalog.Of(s => s.Registration.TaxId);
    public static readonly Field Zip = FieldCatalog.Of(s => s.Registration.Zip);
    public static readonly Field Address5 = FieldCatalog.Of(s => s.Registration.Address5);
    public static readonly Field Address6 = FieldCatalog.Of(s => s.Registration.Address6);
    public static readonly Field NetworkControl = FieldCatalog.Of(s => s.Registration.NetworkControl);
    public static readonly Field DividendCode = FieldCatalog.Of(s => s.Registration.DividendCode);
    public static readonly Field Membership = FieldCatalog.Of(s => s.Registration.Membership);
}
