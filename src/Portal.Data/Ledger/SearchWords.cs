using Portal.Data.Storage;
using Portal.DataTrak.Records;
using Portal.Validation.Fields;

namespace Portal.Data.Ledger;

/// <summary>Turns a transfer, and what someone types, into the same kind of words: capitals and digits only.</summary>
internal static class SearchWords
{
    private static readonly Field[] Whole =
    [
        TransferFields.ReceiverAccount,
        TransferFields.DelivererAccount,
        TransferFields.PrimaryTaxId,
        TransferFields.SecondaryTaxId,
    ];

    public static IEnumerable<string> Of(Record transfer, Encryptor encryptor)
    {
        var name = transfer[TransferFields.CustomerName];
        // A hyphenated name is found whole, and by each of its parts.
        var ofName = name.Split(' ', ',', '&', '/').Concat(name.Split(' ', ',', '&', '/', '-'));
        var words = ofName.Concat(Whole.Select(field => transfer[field])).Select(Squeeze);
        return words.Where(word => word != "").Distinct().Select(word => Hide(word, encryptor));
    }

    /// <summary>
    /// What was typed, in a form that can stand in a URL. Nine digits may be a tax id, so they become their hash.
    /// </summary>
    public static string Safe(string typed, Encryptor encryptor)
    {
        var plain = PlainText.From(PlainText.Spaces(typed)).Value;
        var apart = Masks.SetTaxIdsApart(plain);

        // One number may be typed in groups.
        var whole = Squeeze(plain);
        var words = apart == plain && whole.All(char.IsAsciiDigit) ? [whole] : Split(apart);
        return string.Join(' ', words.Select(word => Hide(word, encryptor)));
    }

    public static string OfAccount(string account, Encryptor encryptor) => Hide(Squeeze(account), encryptor);

    public static string[] Split(string text) =>
        [.. text.Split(' ', ',', '&', '/').Select(Squeeze).Where(word => word != "").Take(8)];

    public static bool IsHash(string word) => word.Length == 32 && word.All(char.IsAsciiHexDigitUpper);

    private static string Hide(string word, Encryptor encryptor) =>
        word.Length == 9 && word.All(char.IsAsciiDigit) ? encryptor.Hash(word).ToUpperInvariant() : word;

    private static string Squeeze(string text) =>
        (
            text.All(char.IsAsciiLetterOrDigit) ? text : string.Concat(text.Where(char.IsAsciiLetterOrDigit))
        ).ToUpperInvariant();
}
