namespace Portal.Validation.Codes;

/// <summary>The codes of a document's manifest that a rule names.</summary>
internal static class AipCodes
{
    public const string FirstVersion = "01";
    public const string Subscription = "01";
    public const string Confirmation = "05";
    public const string Resubmission = "06";
}
