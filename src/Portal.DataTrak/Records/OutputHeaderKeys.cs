namespace Portal.DataTrak.Records;

/// <summary>The values of an output file's AutoRoute header, application header and trailer.</summary>
internal static class OutputHeaderKeys
{
    public static readonly FieldKey Product = new("Product");
    public static readonly FieldKey Description = new("Description");
    public static readonly FieldKey Participant = new("Participant");
    public static readonly FieldKey Date = new("Date");
    public static readonly FieldKey Multicycle = new("Multicycle");
    public static readonly FieldKey Cycle = new("Cycle");
    public static readonly FieldKey Count = new("Count");
    public static readonly FieldKey Recipient = new("Recipient");
    public static readonly FieldKey Zero = new("Zero");
    public static readonly FieldKey Sender = new("Sender");
}
