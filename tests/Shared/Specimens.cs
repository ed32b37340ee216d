using System.Text;
using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;

namespace Portal.Testing;

/// <summary>One value that the viewer must show for a specimen. Lines and columns count from 1.</summary>
internal sealed record ExpectedValue(int Line, int Column, string Field, string Shown);

/// <summary>
/// The files of samples/viewer, which are made up from the positions in DTCC's tables. For each described kind, a .csv
/// in tests/Specimens lists what every field means.
/// </summary>
internal static partial class Specimens
{
    public static string Text(string name) => File.ReadAllText(Repository.Sample($"viewer/{name}"), Encoding.Latin1);

    public static List<string> Records(string kind)
    {
        var text = Text(kind + ".dat");
        return [.. Line().Matches(text).Select(line => line.Groups["record"].Value)];
    }

    public static List<ExpectedValue> ExpectedValues(string kind)
    {
        using var reader = new TextFieldParser(PathOf(kind + ".csv")) { Delimiters = [","], TrimWhiteSpace = false };
        var values = new List<ExpectedValue>();
        reader.ReadLine();
        while (reader.ReadFields() is [var line, var column, var field, var shown])
        {
            values.Add(new ExpectedValue(int.Parse(line, null), int.Parse(column, null), field, shown));
        }

        Assert.True(reader.EndOfData && values.Count > 0, $"{kind}.csv must have rows of four cells.");
        return values;
    }

    public static string Join(IEnumerable<string> records) => string.Concat(records.Select(record => record + "\n"));

    private static string PathOf(string name) => Path.Combine(Repository.Root, "tests", "Specimens", name);

    // No record is shorter than 74 bytes. A line feed before that is data: ELISH's header has binary counts.
    [GeneratedRegex(@"(?<record>.{74,}?)\n", RegexOptions.Singleline)]
    private static partial Regex Line();
}
