using Portal.Validation.Rules;

namespace Portal.Files.Sheets;

/// <summary>A row of tidied values by column label. A column that the file lacks is blank.</summary>
internal sealed record TableRow(int Number, Dictionary<string, string> Values)
{
    private HashSet<string> Refused => field ??= [];

    /// <summary>The labels of the columns that the file has.</summary>
    public required IReadOnlySet<string> Columns { get; init; }

    /// <summary>The currency that an amount's format, or the sheet's title, names.</summary>
    public string? ShownCurrency { get; set; }

    public string this[string label] => Values.GetValueOrDefault(label, "");

    /// <summary>Adds an error, unless that cell has one already.</summary>
    public void Refuse(List<SheetProblem> problems, string label, string cause)
    {
        if (Refused.Add(label))
        {
            problems.Add(new SheetProblem(Number, label, Level.Error, $"{label} {cause}."));
        }
    }

    public void Warn(List<SheetProblem> problems, string label, string cause) =>
        problems.Add(new SheetProblem(Number, label, Level.Warning, $"{label} {cause}."));
}
