using System.Globalization;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;

namespace Portal.DataTrak.FixedForm;

/// <summary>
/// The lines of the 80-byte form. Each starts with its record's type, a physical sequence that starts with 9 on the
/// record's last line, and a logical sequence that says which line it is.
/// </summary>
internal static class FixedLines
{
    // Far more than any record has.
    private const int MostLines = 99;

    /// <summary>The variable form has its length in these bytes, and no record is that short.</summary>
    public static bool IsFirst(ReadOnlySpan<char> text) => text is [_, _, '0', '1', '0', '1', ..];

    public static bool StartsInput(ReadOnlySpan<char> text) =>
        IsFirst(text) && new RecordType(SharedText.Of(text[..2])).IsAcats;

    public static bool StartsOutput(ReadOnlySpan<char> text) =>
        IsFirst(text) && text is ['M' or 'E', 'T' or 'A' or 'F' or 'I', ..];

    public static int? LogicalOf(string text) =>
        text.Length >= 6
        && int.TryParse(text.AsSpan(4, 2), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>
    /// The lines of each record. A damaged line stays with its neighbours, so that it spoils no other record.
    /// </summary>
    public static IEnumerable<List<Line>> Group(IEnumerable<Line> lines)
    {
        List<Line> group = [];
        foreach (var line in lines)
        {
            if (group.Count > 0 && (group.Count == MostLines || StartsAnother(group[^1].Text, line.Text)))
            {
                yield return group;
                group = [];
            }

            group.Add(line);
        }

        if (group.Count > 0)
        {
            yield return group;
        }
    }

    /// <summary>What is wrong with the lines' own types and numbers, or null.</summary>
    /// <param name="required">How many lines every record of the type has.</param>
    public static Fault? Check(List<Line> group, int required)
    {
        var previous = 0;
        foreach (var line in group)
        {
            var logical = LogicalOf(line.Text);
            if (logical is null || !line.Text.StartsWith(group[0].Text[..2], StringComparison.Ordinal))
            {
                return new Fault(
                    line.Number,
                    "The line does not start with its record's type and sequence numbers.",
                    1
                );
            }

            if (line.Text.AsSpan().TrimEnd(' ').Length > Layout.LineLength)
            {
                return new Fault(line.Number, "The line is longer than 80 bytes.", Layout.LineLength + 1);
            }

            if (logical != previous + 1 && previous < required)
            {
                return Missing(line, previous + 1);
            }

            previous = logical.Value;
        }

        var hasLastLine = group[^1].Text[2] == '9';
        return previous < required || !hasLastLine ? Missing(group[^1], previous + 1) : null;
    }

    public static Fault Missing(Line near, int logical) =>
        new(near.Number, $"The record lacks its line {MessageText.Padded(logical, 2)}.");

    /// <summary>The lines from that logical sequence on, as one record of the layout.</summary>
    public static Record Join(List<Line> group, int firstLogical, Layout layout)
    {
        var text = new string(' ', layout.Length).ToCharArray();
        foreach (var line in group)
        {
            var start = (LogicalOf(line.Text)!.Value - firstLogical) * Layout.LineLength;
            if (start >= 0 && start < layout.Length)
            {
                LayoutField.Slice(line.Text, 0, Layout.LineLength).CopyTo(text.AsSpan(start));
            }
        }

        return new Record(layout, new string(text)).WithOverlays();
    }

    private static bool StartsAnother(string previous, string next)
    {
        var wasLast = previous is [_, _, '9', ..];
        return IsFirst(next) || (wasLast && LogicalOf(next) != LogicalOf(previous) + 1);
    }
}
