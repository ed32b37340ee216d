namespace Portal.Validation.Identifiers;

/// <summary>
/// Each method takes an identifier without its last character, in capitals, and gives that character.
/// </summary>
internal static class CheckDigits
{
    /// <summary>Also the CINS digit.</summary>
    public static char Cusip(ReadOnlySpan<char> body)
    {
        var sum = 0;
        for (var i = 0; i < body.Length; i++)
        {
            var value = ValueOf(body[i]) * (1 + (i % 2));
            sum += (value / 10) + (value % 10);
        }

        return Complement(sum);
    }

    public static char Isin(ReadOnlySpan<char> body)
    {
        var sum = 0;
        var doubled = true;
        for (var i = body.Length - 1; i >= 0; i--)
        {
            // A letter counts as its two digits, and the doubling runs over digits, not characters.
            var value = ValueOf(body[i]);
            do
            {
                var digit = value % 10 * (doubled ? 2 : 1);
                sum += (digit / 10) + (digit % 10);
                doubled = !doubled;
                value /= 10;
            } while (value > 0);
        }

        return Complement(sum);
    }

    public static char Sedol(ReadOnlySpan<char> body) => Weighted(body, [1, 3, 1, 7, 3, 9]);

    public static char Aba(ReadOnlySpan<char> body) => Weighted(body, [3, 7, 1, 3, 7, 1, 3, 7]);

    private static char Weighted(ReadOnlySpan<char> body, ReadOnlySpan<int> weights)
    {
        var sum = 0;
        for (var i = 0; i < body.Length; i++)
        {
            sum += ValueOf(body[i]) * weights[i];
        }

        return Complement(sum);
    }

    private static char Complement(int sum) => (char)('0' + ((10 - (sum % 10)) % 10));

    // Private placement CUSIPs use *, @ and #.
    private static int ValueOf(char c) =>
        c switch
        {
            '*' => 36,
            '@' => 37,
            '#' => 38,
            >= 'A' => c - 'A' + 10,
            _ => c - '0',
        };
}
