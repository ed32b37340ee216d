namespace Portal.DataTrak.Layouts;

/// <summary>The codes of a field, in words.</summary>
/// <param name="IsOpen">Other codes exist, so one that is not listed is no fault.</param>
internal sealed record Meanings(IReadOnlyDictionary<string, string> Words, bool IsOpen)
{
    /// <summary>
    /// Reads <c>A=Meaning; B=Meaning</c>, which a last <c>...</c> leaves open. Null if it is not of that form.
    /// </summary>
    public static Meanings? Parse(string list)
    {
        var entries = list.Split(';', StringSplitOptions.TrimEntries);
        var isOpen = entries[^1] == "...";
        var words = new Dictionary<string, string>();
        foreach (var entry in entries.SkipLast(isOpen ? 1 : 0))
        {
            var pair = entry.Split('=', 2, StringSplitOptions.TrimEntries);
            if (pair is not [not "", not ""] || !words.TryAdd(pair[0], pair[1]))
            {
                return null;
            }
        }

        return new Meanings(words, isOpen);
    }
}
