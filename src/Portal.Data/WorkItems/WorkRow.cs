namespace Portal.Data.WorkItems;

/// <summary>One row of the work queue: a transfer with all that it needs, or an item, a batch or a document.</summary>
/// <param name="Needs">Those with a deadline first, and then the soonest.</param>
internal sealed record WorkRow(IReadOnlyList<WorkItem> Needs)
{
    public string Key => Needs[0].Key;

    public WorkItemKind Kind => Needs[0].Kind;

    public DateTime Due => Needs[0].Due;

    public string? ControlNumber => Needs[0].ControlNumber;

    public string Contra => Needs[0].Contra;

    /// <summary>The customer or, where there is none, what the row is about.</summary>
    public string Subject { get; init; } = Needs[0].Subject;

    /// <summary>The customer's account at this firm.</summary>
    public string Account { get; init; } = "";

    /// <summary>What the other firm wrote with its reject, masked.</summary>
    public string Comment { get; init; } = "";

    /// <summary>Late, and so reported to the regulator.</summary>
    public bool IsReportable { get; init; }

    public IReadOnlyList<string> FraudSigns { get; init; } = [];

    public string? TakenBy { get; init; }

    public bool IsFirstOfKind(int index)
    {
        for (var earlier = 0; earlier < index; earlier++)
        {
            if (Needs[earlier].Kind == Needs[index].Kind)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>Every criterion that is given must hold.</summary>
internal sealed record WorkFilter
{
    public WorkItemKind? Kind { get; init; }

    /// <summary>Eastern.</summary>
    public DateTime? DueBy { get; init; }

    public string? Contra { get; init; }

    /// <summary>Blank for the rows that nobody has.</summary>
    public string? TakenBy { get; init; }

    /// <summary>News, however old, stands after the work that has a deadline.</summary>
    public bool PutsNewsLast { get; init; }

    /// <summary>Whether that need meets the criteria. A row also has its transfer's other needs.</summary>
    public bool Selects(WorkItem need) =>
        (Kind is null || need.Kind == Kind) && (DueBy is null || (need.HasDeadline && need.Due <= DueBy));

    public bool Admits(WorkRow row) =>
        (Kind is null || row.Needs.Any(need => need.Kind == Kind))
        && (DueBy is null || (row.Needs[0].HasDeadline && row.Due <= DueBy))
        && (Contra is null || row.Contra == Contra)
        && (TakenBy is null || (row.TakenBy ?? "") == TakenBy);
}

/// <summary>A page of the rows that a filter admits, with counts of the whole queue.</summary>
/// <param name="Keys">Of the rows that the filter admits, on whichever page.</param>
/// <param name="ByKind">How many rows have a need of each kind.</param>
/// <param name="ByPerson">A blank name stands for nobody.</param>
internal sealed record WorkList(
    Page<WorkRow> Page,
    List<string> Keys,
    int Total,
    List<(WorkItemKind Kind, int Count)> ByKind,
    List<(string Name, int Count)> ByPerson
)
{
    public IReadOnlyList<WorkRow> Rows => Page.Rows;
}
