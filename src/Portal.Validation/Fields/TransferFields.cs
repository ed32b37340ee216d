namespace Portal.Validation.Fields;

/// <summary>
/// The fields of <see cref="Sections.TransferSection"/> that code names, to read a record or to place a message.
/// </summary>
internal static class TransferFields
{
    public static readonly Field Type = FieldCatalog.Of(s => s.Transfer.Type);
    public static readonly Field SubmitterNumber = FieldCatalog.Of(s => s.Transfer.SubmitterNumber);
    public static readonly Field Side = FieldCatalog.Of(s => s.Transfer.Side);
    public static readonly Field Receiver = FieldCatalog.Of(s => s.Transfer.Receiver);
    public static readonly Field Deliverer = FieldCatalog.Of(s => s.Transfer.Deliverer);
    public static readonly Field ControlNumber = FieldCatalog.Of(s => s.Transfer.ControlNumber);
    public static readonly Field CustomerName = FieldCatalog.Of(s => s.Transfer.CustomerName);
    public static readonly Field ReceiverAccount = FieldCatalog.Of(s => s.Transfer.ReceiverAccount);
    public static readonly Field DelivererAccount = FieldCatalog.Of(s => s.Transfer.DelivererAccount);
    public static readonly Field PrimaryTaxId = FieldCatalog.Of(s => s.Transfer.PrimaryTaxId);
    public static readonly Field SecondaryTaxId = FieldCatalog.Of(s => s.Transfer.SecondaryTaxId);
    public static readonly Field AccountType = FieldCatalog.Of(s => s.Transfer.AccountType);
    public static readonly Field OccNumber = FieldCatalog.Of(s => s.Transfer.OccNumber);
    public static readonly Field AssociatedControlNumber = FieldCatalog.Of(s => s.Transfer.AssociatedControlNumber);
    public static readonly Field AssociatedSettlementDate = FieldCatalog.Of(s => s.Transfer.AssociatedSettlementDate);
    public static readonly Field RejectReason = FieldCatalog.Of(s => s.Transfer.RejectReason);
    public static readonly Field Comments = FieldCatalog.Of(s => s.Transfer.Comments);
    public static readonly Field Reference = FieldCatalog.Of(s => s.Transfer.Reference);
}
