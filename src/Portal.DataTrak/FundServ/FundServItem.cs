using System.Globalization;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.FundServ;

/// <summary>
/// The sequence numbers of one Fund/SERV transaction, held to what its first record says of its suffix.
/// </summary>
internal sealed class FundServItem(Record first, int firstLine)
{
    private const int MostSuffixRecords = 11;

    // A physical sequence number has two digits, and a file that never ends its item must not fill the memory.
    private const int MostRecords = 99;

    private static readonly FieldKey StartKey = new("SSNEINStartSequenceNumber");
    private static readonly FieldKey TotalKey = new("TotalSSNEINRecords");

    private readonly List<Part> _parts = [];

    public Layout FirstLayout => first.Layout;

    public bool HasSuffix => _parts.Exists(part => part.Suffix is not null);

    public static int? LogicalOf(string text) => NumberAt(text, 2);

    /// <summary>Whether the first record puts its suffix at that logical number.</summary>
    public bool Announces(int? logical) => first.Number(StartKey) is > 1 and var start && logical >= start;

    public void Add(Line line, SuffixRecord? suffix)
    {
        if (_parts.Count < MostRecords)
        {
            _parts.Add(new Part(line.Number, NumberAt(line.Text, 0), LogicalOf(line.Text), suffix));
        }
    }

    public IEnumerable<Fault> Faults()
    {
        var suffix = _parts.FindAll(part => part.Suffix is not null);
        return suffix.Count == 0
            ? AnnouncementFaults(suffix)
            : AnnouncementFaults(suffix).Concat(SuffixFaults(suffix)).Concat(PhysicalFaults());
    }

    private static int? NumberAt(string text, int start) =>
        int.TryParse(LayoutField.Slice(text, start, 2), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private static IEnumerable<Fault> SuffixFaults(List<Part> suffix)
    {
        foreach (var (earlier, later) in suffix.Zip(suffix.Skip(1)))
        {
            if (!earlier.Suffix!.Value.IsFull)
            {
                yield return new Fault(earlier.Line, "Every suffix record but the last must have all nine entries.", 8);
            }

            if (later.Logical != earlier.Logical + 1)
            {
                yield return new Fault(
                    later.Line,
                    "Logical Sequence Number must be one more than that of the record before.",
                    3
                );
            }
        }

        if (suffix.Count > MostSuffixRecords)
        {
            yield return new Fault(
                suffix[MostSuffixRecords].Line,
                $"A suffix has at most {MostSuffixRecords} records.",
                1
            );
        }
    }

    private IEnumerable<Fault> AnnouncementFaults(List<Part> suffix)
    {
        if (first.Layout.Runs(StartKey) is not [var start] || first.Layout.Runs(TotalKey) is not [var total])
        {
            if (suffix.Count > 0)
            {
                yield return new Fault(suffix[0].Line, "A transaction of this type has no tax id suffix.", 1);
            }

            yield break;
        }

        const string NoSuffix = "must be blank, since no tax id suffix follows";
        if (suffix.Count == 0 ? first[StartKey] != "" : first.Number(StartKey) != suffix[0].Logical)
        {
            var cause =
                suffix.Count == 0
                    ? NoSuffix
                    : $"must be the logical number of the tax id suffix at line {suffix[0].Line}";
            yield return Fault.In(firstLine, start, cause + " (NSCC reject 257)");
        }

        if (suffix.Count == 0 ? first[TotalKey] != "" : first.Number(TotalKey) != suffix.Count)
        {
            var cause =
                suffix.Count == 0
                    ? NoSuffix
                    : $"must be {MessageText.Padded(suffix.Count, 2)}, as many as the suffix has";
            yield return Fault.In(firstLine, total, cause + " (NSCC reject 258)");
        }
    }

    // The last one's second digit is not checked: the notice's example gives 97 to a sixth record.
    private IEnumerable<Fault> PhysicalFaults()
    {
        foreach (var (index, part) in _parts.Index())
        {
            var isLast = index == _parts.Count - 1;
            if (isLast ? part.Physical is not >= 90 : part.Physical != index + 1)
            {
                var cause = isLast
                    ? "must start with 9 in a transaction's last record"
                    : $"must be {MessageText.Padded(index + 1, 2)}";
                yield return new Fault(part.Line, $"Physical Sequence Number {cause}.", 1);
            }
        }
    }

    private sealed record Part(int Line, int? Physical, int? Logical, SuffixRecord? Suffix);
}
