using System.Globalization;

namespace Portal.DataTrak.Layouts;

/// <summary>Reads the text of one layout file. The syntax is in docs/layouts.md.</summary>
internal sealed class LayoutFile(string name, Func<string, Layout?> include, List<string> faults)
{
    private readonly List<LayoutField> _fields = [];
    private string? _title;
    private int _length;

    public Layout? Parse(string text)
    {
        var known = faults.Count;
        foreach (var (index, line) in text.Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            if (line.Length > 0 && line[0] != '#' && ReadLine(line) is { } fault)
            {
                faults.Add($"{name}.layout line {index + 1}: {fault}.");
            }
        }

        var end = _fields.Count == 0 ? 0 : _fields[^1].End;
        if (faults.Count == known && (end != _length || end == 0))
        {
            faults.Add($"{name}.layout: the fields end at byte {end}, but its length is {_length}.");
        }

        return faults.Count > known ? null : new Layout(name, _title ?? name, [.. _fields.Select(MarkContinued)]);
    }

    private static int Number(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private LayoutField MarkContinued(LayoutField field) =>
        field with { IsContinued = _fields.Exists(other => other.Key == field.Key && other.Offset > field.Offset) };

    private string? ReadLine(string line)
    {
        switch (line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries))
        {
            case ["title", var title]:
                _title = title;
                return null;
            case ["length", var length]:
                _length = Number(length);
                return null;
            case ["include", var other]:
                var included = include(other);
                _fields.AddRange(included?.All ?? []);
                return included is null ? $"{other} is not a usable layout" : null;
            case ["sensitive", var keys]:
                return Mark(keys, field => field with { IsSecret = true });
            case ["codes", var rest]:
                return rest.Split(' ', 2) is [var coded, var list] && Meanings.Parse(list) is { } codes
                    ? Mark(coded, field => field with { Codes = codes })
                    : "write codes as VALUE A=Meaning; B=Meaning, with each code once";
            default:
                return ReadField(line.Split([' ', '\t'], 6, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
        }
    }

    private string? Mark(string keys, Func<LayoutField, LayoutField> change)
    {
        foreach (var key in keys.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            var places = _fields.Index().Where(each => each.Item.Key == key).ToList();
            if (places.Count == 0)
            {
                return $"{key} is not a value of a field above this line";
            }

            places.ForEach(each => _fields[each.Index] = change(each.Item));
        }

        return null;
    }

    private string? ReadField(string[] columns)
    {
        var bytes = columns[0].Split('-');
        var (first, last) = (Number(bytes[0]), Number(bytes[^1]));
        if (columns.Length < 5 || first < 1 || last < first || last > short.MaxValue)
        {
            return "write a field as BYTES VALUE FORMAT SOURCE STATUS LABEL, such as 53-72 Transfer.ReceiverAccount text observed 11 Account";
        }

        var expected = _fields.Count == 0 ? 1 : _fields[^1].End + 1;
        var format = FieldFormat.Named(columns[2]);
        var isSource = Enum.TryParse<Source>(columns[3], ignoreCase: true, out var source) && Enum.IsDefined(source);
        var key = columns[1][0] == '=' ? [columns[1]] : columns[1].Split('@');
        _fields.Add(new LayoutField(first - 1, last - first + 1, key[0].PadRight(1, '-'), format ?? FieldFormat.Named("text")!, source, Number(columns[4]), columns.ElementAtOrDefault(5) ?? key[0])
        {
            Offset = key.Length > 1 ? Math.Max(0, Number(key[1]) - 1) : 0,
        });
        return format is not null && !MainframeFormats.Fits(format, last - first + 1) ? $"{columns[2]} cannot have {last - first + 1} bytes"
            : first > expected ? $"bytes {expected}-{first - 1} are a gap; mark filler with the value -"
            : first < expected ? $"byte {first} overlaps the field before it, which ends at {expected - 1}"
            : format is null ? $"{columns[2]} is not a format"
            : !isSource ? "the source must be published, observed or provisional"
            : null;
    }
}
