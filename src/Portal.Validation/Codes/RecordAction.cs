namespace Portal.Validation.Codes;

/// <summary>What an input record asks for. DTCC calls it the transaction type.</summary>
internal readonly record struct RecordAction(string Code) : ICode<RecordAction>
{
    public static readonly RecordAction None = new("");
    public static readonly RecordAction Add = new("A");
    public static readonly RecordAction Change = new("C");
    public static readonly RecordAction Delete = new("D");
    public static readonly RecordAction Reject = new("R");
    public static readonly RecordAction Accelerate = new("X");

    public static RecordAction From(string code) => new(code);

    public override string ToString() => Code;
}
