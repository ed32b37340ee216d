namespace Portal.Validation.Codes;

/// <summary>A code of the list "settling-locations": a location and, after a space, perhaps a reason.</summary>
internal sealed record SettlingPlace(Code Code)
{
    public string Location => Code.Value.Split(' ')[0];

    public string Reason => Code.Value[Location.Length..].Trim();

    /// <summary>The firm's, ours, and those with a reason that only ACATS gives: output can name any of them.</summary>
    public static IEnumerable<SettlingPlace> All(CodeLists lists)
    {
        var listed = lists["settling-locations"].Codes.Concat(CodeLists.BuiltIn["settling-locations"].Codes)
            .OrderBy(code => code.Value, StringComparer.Ordinal)
            .Select(code => new SettlingPlace(code))
            .ToList();
        var given =
            from location in listed.Select(place => place.Location).Distinct()
            from reason in lists["output-settling-reasons"].Codes
            select new SettlingPlace(reason with { Value = $"{location} {reason.Value}" });
        return listed.Concat(given).DistinctBy(place => place.Code.Value);
    }
}
