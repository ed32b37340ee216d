namespace Portal.Sandbox.Masters;

/// <summary>The sandbox's fictitious firms and securities. It goes by the same two files that it gives to the portal.</summary>
internal static class MasterFiles
{
    public static IReadOnlyList<string> Names { get; } = ["participants.csv", "securities.csv"];

    private static Dictionary<string, Member> Members { get; } = Rows("participants.csv").DistinctBy(row => row["Participant Number"]).ToDictionary(
        row => row["Participant Number"], row => new Member(row["Participant Number"], row["Description"], row["Participant Type"], row["OCC Number"]));

    private static Dictionary<string, Security> Securities { get; } = Rows("securities.csv").ToDictionary(
        row => row["Security ID"], row => new Security(row["Asset Description"], Validation.Fields.NumberAttribute.Parse(row["Price"]) ?? 0, row["Settlement Locations"].Split(' '), row["Issue Non Transferable"] == "YES"));

    public static Member? Member(string number) => Members.GetValueOrDefault(number);

    public static Security? Security(string isin) => Securities.GetValueOrDefault(isin);

    /// <summary>Answers by itself, and so is sent no files.</summary>
    public static bool IsAutomatic(string number) => number.StartsWith('9') && Members.ContainsKey(number);

    public static Stream Open(string name) => typeof(MasterFiles).Assembly.GetManifestResourceStream(name)!;

    // These two files have no quoted cell.
    private static IEnumerable<Dictionary<string, string>> Rows(string name)
    {
        using var reader = new StreamReader(Open(name));
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(line => line.Split(',')).ToList();
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }
}

internal sealed record Security(string Description, decimal Price, string[] Locations, bool IsNonTransferable);
