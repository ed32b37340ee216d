namespace Portal.DataTrak.Viewing;

/// <summary>One value of a message, masked where it is sensitive.</summary>
/// <param name="Meaning">Of a code.</param>
internal sealed record NamedValue(string Label, string Value, string? Meaning = null)
{
    /// <summary>The value in the clear, where that differs.</summary>
    public string? Unmasked { get; init; }

    public bool IsNumber { get; init; }

    public string Plain(bool reveals) => (reveals ? Unmasked : null) ?? Value;

    public string InWords(bool reveals = false) =>
        MessageText.Printable(Meaning is null ? Plain(reveals) : $"{Plain(reveals)} ({Meaning})", '·');
}

/// <summary>Things of which a message has several. Every row has the same labels.</summary>
internal sealed record MessageTable(string Title, IReadOnlyList<NamedValue[]> Rows);

/// <summary>A message whose values are found by their tags, not by their places.</summary>
/// <param name="Source">Its text, masked.</param>
internal sealed record ViewedMessage(
    string Title,
    IReadOnlyList<NamedValue> Values,
    IReadOnlyList<MessageTable> Tables,
    string Source
)
{
    public string this[string label] => Values.FirstOrDefault(value => value.Label == label)?.InWords() ?? "";
}
