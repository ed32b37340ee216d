namespace Portal.DataTrak.Layouts;

/// <summary>The codes of a field, in words.</summary>
/// <param name="IsOpen">Other codes exist, so one that is not listed is no fault.</param>
internal sealed record Meanings(IReadOnlyDictionary<string, string> Words, bool IsOpen)
{
    /// <summary>Reads <c>A=Meaning; B=Meaning</c>, which a last <c>...</c> leaves open. Null if it is not of that form.</summary>
    public static Meanings? Parse(string list)
    {
        var entries = list.Split(';', StringSplitOptions.TrimEntries);
        var (words, isOpen) = (new Dictionary<string, string>(), entries[^1] == "...");
        return entries.SkipLast(isOpen ? 1 : 0).All(entry => entry.Split('=', 2, StringSplitOptions.TrimEntries) is [not "", not ""] pair && words.TryAdd(pair[0], pair[1]))
            ? new Meanings(words, isOpen)
            : null;
    }
}
