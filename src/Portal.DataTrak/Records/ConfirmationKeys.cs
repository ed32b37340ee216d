namespace Portal.DataTrak.Records;

/// <summary>The values of DataTrak's answer to a file.</summary>
internal static class ConfirmationKeys
{
    public static readonly FieldKey Originator = new("Originator");
    public static readonly FieldKey SubOriginator = new("SubOriginator");
    public static readonly FieldKey SysId = new("SysId");
    public static readonly FieldKey Date = new("Date");
    public static readonly FieldKey Batch = new("Batch");
    public static readonly FieldKey Result = new("Result");
    public static readonly FieldKey Count = new("Count");
    public static readonly FieldKey Reason = new("Reason");
}
