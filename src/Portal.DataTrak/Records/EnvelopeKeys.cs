namespace Portal.DataTrak.Records;

/// <summary>The values of a DataTrak header and trailer.</summary>
internal static class EnvelopeKeys
{
    public static readonly FieldKey SysId = new("SysId");
    public static readonly FieldKey Originator = new("Originator");
    public static readonly FieldKey SubOriginator = new("SubOriginator");
    public static readonly FieldKey Date = new("Date");
    public static readonly FieldKey Description = new("Description");
    public static readonly FieldKey LastBatch = new("LastBatch");
    public static readonly FieldKey Batch = new("Batch");
    public static readonly FieldKey Count = new("Count");

    /// <summary>The constant that marks the variable form, which an output header has too.</summary>
    public static readonly FieldKey VariableForm = new("=*");
}
