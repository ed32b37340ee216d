namespace Portal.Validation.Fields;

/// <summary>
/// The fields of <see cref="Sections.ManifestSection"/> that code names, to read a record or to place a message.
/// </summary>
internal static class ManifestFields
{
    public static readonly Field Answer = FieldCatalog.Of(s => s.Manifest.Answer);
    public static readonly Field OriginatorType = FieldCatalog.Of(s => s.Manifest.OriginatorType);
    public static readonly Field Recipient = FieldCatalog.Of(s => s.Manifest.Recipient);
    public static readonly Field SecurityIssue = FieldCatalog.Of(s => s.Manifest.SecurityIssue);
    public static readonly Field ControlNumber = FieldCatalog.Of(s => s.Manifest.ControlNumber);
    public static readonly Field Version = FieldCatalog.Of(s => s.Manifest.Version);
    public static readonly Field TransactionType = FieldCatalog.Of(s => s.Manifest.TransactionType);
    public static readonly Field RelatedTransaction = FieldCatalog.Of(s => s.Manifest.RelatedTransaction);
    public static readonly Field FirmAccount = FieldCatalog.Of(s => s.Manifest.FirmAccount);
    public static readonly Field FundAccount = FieldCatalog.Of(s => s.Manifest.FundAccount);
    public static readonly Field SeriesIssue = FieldCatalog.Of(s => s.Manifest.SeriesIssue);
}
