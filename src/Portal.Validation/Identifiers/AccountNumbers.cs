namespace Portal.Validation.Identifiers;

internal static class AccountNumbers
{
    /// <summary>The form in which two numbers are compared: without case, spaces and hyphens.</summary>
    public static string KeyOf(string account) =>
        account
            .Replace("-", "", StringComparison.Ordinal)
            .Replace(" ", "", StringComparison.Ordinal)
            .ToUpperInvariant();

    /// <summary>The same number with more or fewer leading zeros, as a spreadsheet may have left it.</summary>
    public static IEnumerable<string> WithOtherZeros(string account)
    {
        const int Longest = 20;
        var key = KeyOf(account);
        var bare = key.TrimStart('0');
        return Enumerable
            .Range(bare.Length, Math.Max(0, Longest - bare.Length + 1))
            .Select(length => bare.PadLeft(length, '0'))
            .Where(other => other != key);
    }
}
