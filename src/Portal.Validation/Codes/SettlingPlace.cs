namespace Portal.Validation.Codes;

/// <summary>A code of the list "settling-locations": a location and, after a space, perhaps a reason.</summary>
internal sealed record SettlingPlace(Code Code)
{
    public string Location => Code.Value.Split(' ')[0];

    public string Reason => Code.Value[Location.Length..].Trim();

    /// <summary>The firm's, and ours too: output can name a place that the firm's own list leaves out.</summary>
    public static IEnumerable<SettlingPlace> All(CodeLists lists) => lists["settling-locations"].Codes.Concat(CodeLists.BuiltIn["settling-locations"].Codes)
        .DistinctBy(code => code.Value).OrderBy(code => code.Value, StringComparer.Ordinal).Select(code => new SettlingPlace(code));
}
