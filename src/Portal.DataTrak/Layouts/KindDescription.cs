using Portal.DataTrak.Records;

namespace Portal.DataTrak.Layouts;

/// <summary>A value is, or is not, one of several. An empty one stands for blank.</summary>
internal sealed record Condition(FieldKey Key, string[] Values, bool IsNegated)
{
    public bool Holds(string value) => Values.Contains(value) != IsNegated;

    public string InWords =>
        (IsNegated ? "is not " : "is ") + string.Join(" or ", Values.Select(value => value == "" ? "blank" : value));
}

/// <summary>How a record of one layout is told from the others.</summary>
/// <param name="Under">For a later part of a transaction, the layout of its first.</param>
internal sealed record RecordRule(
    Layout Layout,
    Mark[] Marks,
    bool IsEnvelope,
    bool IsFirst,
    bool IsLast,
    Layout? Under
)
{
    /// <summary>A transaction may have several such parts.</summary>
    public bool Repeats { get; init; }

    /// <summary>Where its last binary field ends; 0 if it has none.</summary>
    public int BinaryEnd { get; } =
        Layout.Fields.LastOrDefault(field => MainframeFormats.IsBinary(field.Format))?.End ?? 0;
}

/// <summary>Which records a count or a total covers.</summary>
internal enum SumScope
{
    /// <summary>The whole file.</summary>
    File,

    /// <summary>Those since the last record of its own layout, and itself.</summary>
    Above,

    /// <summary>Those up to the next record of its own layout.</summary>
    Below,
}

/// <summary>A field that states a count or a total.</summary>
/// <param name="Over">Null for every record but the envelope.</param>
/// <param name="Summed">The key to add up; null to count.</param>
internal sealed record SumRule(
    Layout Layout,
    LayoutField Field,
    SumScope Scope,
    Layout[]? Over,
    FieldKey? Summed,
    Condition[] When
);

/// <summary>What a field must be when other fields of its record or transaction are so.</summary>
/// <param name="NotBefore">The key of a date that it cannot precede, instead of <paramref name="Must"/>.</param>
internal sealed record FieldRule(LayoutField Field, Condition? Must, FieldKey? NotBefore, Condition[] When);

/// <summary>A record that a file or a transaction must have once it has another.</summary>
internal sealed record NeedRule(Layout Owner, Layout Needed, Condition[] When);

/// <summary>A kind of file, as its <c>.kind</c> file describes it.</summary>
internal sealed class KindDescription(string id)
{
    public string Id { get; } = id;

    public string Title { get; set; } = "";

    /// <summary>The lengths that its records may have, the usual one first.</summary>
    public List<int> Lengths { get; } = [];

    /// <summary>Any of these, in one of the first records, says that a file is of this kind.</summary>
    public List<Mark[]> Signs { get; } = [];

    public List<RecordRule> Records { get; } = [];

    public List<SumRule> Sums { get; } = [];

    public Dictionary<Layout, List<FieldRule>> Rules { get; } = [];

    public List<NeedRule> Needs { get; } = [];

    /// <summary>Makes a record's amount negative in a total.</summary>
    public Condition? Debit { get; set; }

    /// <summary>The keys that link transactions, and the keys on which linked ones must agree.</summary>
    public (FieldKey[] Link, FieldKey[] Same)? Agreement { get; set; }
}
