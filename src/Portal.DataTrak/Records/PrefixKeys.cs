namespace Portal.DataTrak.Records;

/// <summary>The values that stand before the record in a transaction, position or settlement file.</summary>
internal static class PrefixKeys
{
    public static readonly FieldKey File = new("File");
    public static readonly FieldKey Kind = new("Kind");
    public static readonly FieldKey Length = new("Length");
    public static readonly FieldKey Physical = new("Physical");
    public static readonly FieldKey Logical = new("Logical");
    public static readonly FieldKey Side = new("Side");
    public static readonly FieldKey ControlNumber = new("ControlNumber");
    public static readonly FieldKey Sequence = new("Sequence");
    public static readonly FieldKey Date = new("Date");
    public static readonly FieldKey Cycle = new("Cycle");
    public static readonly FieldKey Pass = new("Pass");
    public static readonly FieldKey Participant = new("Participant");
    public static readonly FieldKey Action = new("Action");
    public static readonly FieldKey RejectReason = new("RejectReason");
    public static readonly FieldKey Status = new("Status");
    public static readonly FieldKey Days = new("Days");
    public static readonly FieldKey Requested = new("Requested");
    public static readonly FieldKey Registration = new("Registration");
    public static readonly FieldKey FieldStatuses = new("FieldStatuses");
    public static readonly FieldKey SettlementDate = new("SettlementDate");
    public static readonly FieldKey Timing = new("Timing");
    public static readonly FieldKey ValueFree = new("ValueFree");
    public static readonly FieldKey DebitCredit = new("DebitCredit");
}
