namespace Portal.DataTrak.Records;

/// <summary>
/// The values of AIP's records that no screen has. Their length and type are in <see cref="InputKeys"/>.
/// </summary>
internal static class AipKeys
{
    public static readonly FieldKey Sender = new("Record.Sender");
    public static readonly FieldKey Submitted = new("Record.Submitted");
    public static readonly FieldKey Rejected = new("Record.Rejected");
    public static readonly FieldKey Reject1 = new("Record.Reject1");
    public static readonly FieldKey Reject2 = new("Record.Reject2");
    public static readonly FieldKey Reject3 = new("Record.Reject3");
    public static readonly FieldKey Reject4 = new("Record.Reject4");
}
