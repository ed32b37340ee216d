namespace Portal.DataTrak.Records;

/// <summary>The values of a fund's, a carrier's or an interface's answer for one asset.</summary>
internal static class AnswerKeys
{
    public static readonly FieldKey Kind = new("Kind");
    public static readonly FieldKey ControlNumber = new("ControlNumber");
    public static readonly FieldKey Sequence = new("Sequence");
    public static readonly FieldKey Date = new("Date");
    public static readonly FieldKey Answer = new("Answer");
    public static readonly FieldKey Reason = new("Reason");
    public static readonly FieldKey Isin = new("Isin");
    public static readonly FieldKey StartDate = new("StartDate");
    public static readonly FieldKey EndDate = new("EndDate");
    public static readonly FieldKey Text = new("Text");
}
