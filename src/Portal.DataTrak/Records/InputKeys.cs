namespace Portal.DataTrak.Records;

/// <summary>The values of a TI, AT, FR or IR that no screen has.</summary>
internal static class InputKeys
{
    public static readonly FieldKey Type = new("Record.Type");
    public static readonly FieldKey Length = new("Record.Length");
    public static readonly FieldKey Physical = new("Record.Physical");
    public static readonly FieldKey Logical = new("Record.Logical");
    public static readonly FieldKey Action = new("Record.Action");
    public static readonly FieldKey Submitter = new("Record.Submitter");
    public static readonly FieldKey Payables = new("Record.Payables");
    public static readonly FieldKey AddressLines = new("Record.AddressLines");
    public static readonly FieldKey PayableLines = new("Record.PayableLines");
    public static readonly FieldKey StrikeForm = new("Record.StrikeForm");
}
