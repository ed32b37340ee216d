namespace Portal.Validation.Transactions;

internal static class Sides
{
    public const string Receiver = "R";
    public const string Deliverer = "D";
}
