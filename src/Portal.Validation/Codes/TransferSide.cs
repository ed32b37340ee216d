namespace Portal.Validation.Codes;

/// <summary>A firm's part in a transfer.</summary>
internal readonly record struct TransferSide(string Code) : ICode<TransferSide>
{
    public static readonly TransferSide None = new("");
    public static readonly TransferSide Receiver = new("R");
    public static readonly TransferSide Deliverer = new("D");

    public static TransferSide From(string code) => new(code);

    public override string ToString() => Code;
}
