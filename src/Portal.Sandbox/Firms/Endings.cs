namespace Portal.Sandbox.Firms;

/// <summary>
/// The endings of an account or contract number that choose how an automatic firm answers. docs/sandbox.md lists them.
/// </summary>
internal static class Endings
{
    public const string Silent = "S00";
    public const string ResidualCredit = "C01";
    public const string WithAnnuity = "A01";
    public const string WithUnknownSecurity = "U01";
    public const string WithAlternative = "P01";
    public const string FundRejects = "F01";

    public static string Of(string number) => number.Length >= 3 ? number[^3..].ToUpperInvariant() : "";
}
