namespace Portal.Validation.Fields;

/// <summary>
/// The fields of <see cref="Sections.OptionSection"/> that code names, to read a record or to place a message.
/// </summary>
internal static class OptionFields
{
    public static readonly Field Symbol = FieldCatalog.Of(s => s.Option.Symbol);
    public static readonly Field Expiration = FieldCatalog.Of(s => s.Option.Expiration);
    public static readonly Field BuySell = FieldCatalog.Of(s => s.Option.BuySell);
    public static readonly Field OccDeliverer = FieldCatalog.Of(s => s.Option.OccDeliverer);
}
