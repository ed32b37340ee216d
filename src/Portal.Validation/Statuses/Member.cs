namespace Portal.Validation.Statuses;

internal static class MemberTypes
{
    public const string Broker = "BKR";
    public const string Bank = "BNK";
    public const string Fund = "FND";
    public const string Carrier = "INS";
}

/// <summary>What the participant master says of a firm.</summary>
internal sealed record Member(string Number, string Name, string Type, string OccNumber = "");
