namespace Portal.DataTrak.Records;

/// <summary>The values of DTC's ELISCA file that the asset master keeps.</summary>
internal static class EliscaKeys
{
    public static readonly FieldKey TransactionCode = new("TransactionCode");
    public static readonly FieldKey Description = new("Description");
    public static readonly FieldKey SpecialDeposit = new("SpecialDeposit");
    public static readonly FieldKey Cusip = new("CUSIP");

    /// <summary>The flags of each lock, sanction and chill.</summary>
    public static readonly FieldKey[] Restrictions =
    [
        new("GlobalLock"),
        new("OFACSanctioned"),
        new("Frozen"),
        new("DepositChill"),
        new("CODChill"),
        new("WithdrawalByTransferChill"),
        new("DeliverOrderChill"),
        new("PledgeChill"),
        new("SegregationChill"),
        new("InterDepositoryChill"),
    ];
}
