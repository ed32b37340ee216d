namespace Portal.Validation.Codes;

/// <summary>Whether the customer owns an asset or owes it.</summary>
internal static class PositionCodes
{
    public const string Long = "L";
    public const string Short = "S";
    public const string NotApplicable = "N";
}
