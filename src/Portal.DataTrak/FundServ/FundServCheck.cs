using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;

namespace Portal.DataTrak.FundServ;

/// <summary>
/// Finds the tax id suffix, which a logical sequence number does not tell from a transaction's other records. A record
/// that may be a suffix is read as one, and so masked, even if the first record does not announce it.
/// </summary>
internal sealed class FundServCheck(Layout suffixLayout) : KindCheck
{
    public const string KindId = "fundserv";

    private const int RecordLength = 100;

    private readonly List<Fault> _late = [];
    private FundServItem? _item;

    public override RecordRule? Place(Line line, RecordRule? matched)
    {
        if (matched is { Under: null })
        {
            EndItem();
            _item = matched.IsEnvelope ? null : new FundServItem(new Record(matched.Layout, line.Text), line.Number);
            _item?.Add(line, suffix: null);
            return matched;
        }

        if (_item is not null && IsSuffix(_item, line.Text, matched))
        {
            _item.Add(line, new SuffixRecord(new Record(suffixLayout, line.Text), line.Number));
            return new RecordRule(suffixLayout, [], IsEnvelope: false, IsFirst: false, IsLast: false, _item.FirstLayout)
            {
                Repeats = true,
            };
        }

        if (matched is null)
        {
            EndItem();
        }

        _item?.Add(line, suffix: null);
        return matched;
    }

    public override IEnumerable<Fault> FaultsOf(Record record, int line) =>
        record.Layout == suffixLayout ? new SuffixRecord(record, line).Faults() : base.FaultsOf(record, line);

    public override List<Fault> TakeLateFaults(bool isAtEnd)
    {
        if (isAtEnd)
        {
            EndItem();
        }

        List<Fault> faults = [.. _late];
        _late.Clear();
        return faults;
    }

    private static bool IsSuffix(FundServItem item, string text, RecordRule? matched)
    {
        var logical = FundServItem.LogicalOf(text);
        if (logical is null or <= 1)
        {
            return false;
        }

        // A line that runs on may have swallowed a suffix record.
        var runsOn = text.AsSpan().TrimEnd(' ').Length > RecordLength;
        if (item.HasSuffix || item.Announces(logical) || runsOn)
        {
            return true;
        }

        if (matched is null)
        {
            return SuffixRecord.IsSound(text);
        }

        // Each of the first three entries overlaps the representative's name of a fifth part.
        var replacesFifthPart =
            logical == 5 && (SuffixRecord.HasNumber(text, entries: 3) || SuffixRecord.StartsWithShiftedEntry(text));
        return replacesFifthPart
            || (SuffixRecord.IsSound(text) && FieldFaults(new Record(matched.Layout, text), 0).Any());
    }

    private void EndItem()
    {
        _late.AddRange(_item?.Faults() ?? []);
        _item = null;
    }
}
