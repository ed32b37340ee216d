using System.Text.RegularExpressions;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.FundServ;

/// <summary>A record of Fund/SERV's tax id suffix: nine entries, each an indicator and a number.</summary>
internal readonly partial record struct SuffixRecord(Record Record, int Line)
{
    private const int Entries = 9;
    private const int FirstEntry = 7;
    private const int EntryLength = 10;

    public bool IsFull => Enumerable.Range(0, Entries).All(IsUsed);

    /// <summary>Whether one of that many entries, from the first, holds nine digits.</summary>
    public static bool HasNumber(string text, int entries) =>
        Enumerable.Range(0, entries).Any(entry => IsNumber(EntryOf(text, entry)[1..]));

    /// <summary>An indicator and a number that stand a few bytes off, or have hyphens.</summary>
    public static bool StartsWithShiftedEntry(string text) => ShiftedEntry().IsMatch(text);

    /// <summary>Whether it is a suffix without a fault, which few other records can be mistaken for.</summary>
    public static bool IsSound(string text)
    {
        var entries = Enumerable.Range(0, Entries).Select(entry => EntryOf(text, entry)).ToList();
        var used = entries.TakeWhile(entry => IsIndicator(entry[0]) && IsNumber(entry[1..])).Count();
        return used > 0 && entries.Skip(used).All(string.IsNullOrWhiteSpace);
    }

    public IEnumerable<Fault> Faults()
    {
        var last = Enumerable.Range(0, Entries).LastOrDefault(IsUsed);
        for (var entry = 0; entry <= last; entry++)
        {
            var text = EntryOf(Record.Text, entry);
            var start = FirstEntry + (entry * EntryLength);
            if (!IsUsed(entry))
            {
                yield return At(
                    start,
                    last == 0 ? "is blank, so the record has no tax id" : "is blank, but a later entry is not"
                );
                continue;
            }

            if (!IsIndicator(text[0]))
            {
                yield return At(start, "must be 0, 1 or 2 beside a number (NSCC reject 102)");
            }

            if (!IsNumber(text[1..]))
            {
                yield return At(start + 1, "must be nine digits beside an indicator (NSCC reject 103)");
            }
        }

        foreach (var fault in VerdictFaults())
        {
            yield return fault;
        }
    }

    [GeneratedRegex(@"\A.{4} *[0-2] ?[0-9]{2}(-?[0-9]){7}")]
    private static partial Regex ShiftedEntry();

    private static string EntryOf(string text, int entry) =>
        new string(LayoutField.Slice(text, FirstEntry + (entry * EntryLength), EntryLength)).PadRight(EntryLength);

    private static bool IsIndicator(char indicator) => indicator is '0' or '1' or '2';

    private static bool IsNumber(string number) => number.All(char.IsAsciiDigit);

    private IEnumerable<Fault> VerdictFaults()
    {
        const int Verdict = FirstEntry + (Entries * EntryLength);
        var text = Record.Text.PadRight(Verdict + 2);
        var which = text[Verdict + 1];
        if (text[Verdict] is '1' or '2')
        {
            var part = text[Verdict] == '1' ? "indicator" : "number";
            var entry = which is >= '1' and <= '9' ? $"entry {which}" : "an entry";
            yield return At(Verdict, $"says that NSCC rejected the {part} of {entry}");
        }
        else if (text[Verdict] is not (' ' or '0'))
        {
            yield return At(Verdict, "must be 0, 1, 2 or blank");
        }

        if (which != ' ' && !char.IsAsciiDigit(which))
        {
            yield return At(Verdict + 1, "must be a digit or blank");
        }
    }

    private bool IsUsed(int entry) => !string.IsNullOrWhiteSpace(EntryOf(Record.Text, entry));

    private Fault At(int position, string cause) =>
        Fault.In(Line, Record.Layout.At(Math.Min(position, Record.Layout.Length - 1)), cause);
}
