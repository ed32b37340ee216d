using CsvHelper;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Sandbox.Masters;

/// <summary>
/// The sandbox's fictitious firms and securities. It goes by the same two files that it gives to the portal.
/// </summary>
internal static class MasterFiles
{
    public static IReadOnlyList<string> Names { get; } = ["participants.csv", "securities.csv"];

    private static Dictionary<string, Member> Members { get; } =
        Rows("participants.csv")
            .DistinctBy(row => row["Participant Number"])
            .ToDictionary(
                row => row["Participant Number"],
                row => new Member(
                    row["Participant Number"],
                    row["Description"],
                    row["Participant Type"],
                    row["OCC Number"]
                )
            );

    private static Dictionary<string, Security> Securities { get; } =
        Rows("securities.csv")
            .ToDictionary(
                row => row["Security ID"],
                row => new Security(
                    row["Asset Description"],
                    Validation.Fields.NumberAttribute.Parse(row["Price"]) ?? 0,
                    [.. row["Settlement Locations"].Split(' ').Select(SettlingLocation.From)],
                    row["Issue Non Transferable"] == "YES"
                )
            );

    public static Member? Member(ParticipantNumber number) => Members.GetValueOrDefault(number);

    public static Security? Security(string isin) =>
        Securities.GetValueOrDefault(isin)
        ?? Securities.FirstOrDefault(known => SecurityIds.AreSame(known.Key, isin)).Value;

    /// <summary>Answers by itself, and so is sent no files.</summary>
    public static bool IsAutomatic(ParticipantNumber number) =>
        number.Code.StartsWith('9') && Members.ContainsKey(number);

    public static Stream Open(string name) => typeof(MasterFiles).Assembly.GetManifestResourceStream(name)!;

    private static IEnumerable<Dictionary<string, string>> Rows(string name)
    {
        using var text = new StreamReader(Open(name));
        using var csv = CsvReader.Create(text, new CsvReaderOptions { Separator = ',', HasHeader = false });
        string[]? headings = null;
        while (csv.Read())
        {
            string[] cells = [.. Enumerable.Range(0, csv.FieldCount).Select(column => csv.GetString(column))];
            if (headings is null)
            {
                headings = cells;
            }
            else
            {
                yield return headings.Zip(cells).ToDictionary();
            }
        }
    }
}

internal sealed record Security(
    string Description,
    decimal Price,
    SettlingLocation[] Locations,
    bool IsNonTransferable
);
