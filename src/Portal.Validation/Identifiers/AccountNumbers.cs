namespace Portal.Validation.Identifiers;

internal static class AccountNumbers
{
    /// <summary>The form in which two numbers are compared: without case, spaces and hyphens.</summary>
    public static string KeyOf(string account) =>
        account
            .Replace("-", "", StringComparison.Ordinal)
            .Replace(" ", "", StringComparison.Ordinal)
            .ToUpperInvariant();
}
