namespace Portal.Validation.Codes;

/// <summary>The part of an account that holds an asset: the codes of Cash/Margin/Short.</summary>
internal static class AccountParts
{
    public const string Cash = "C";
    public const string Margin = "M";
    public const string Short = "S";
}
