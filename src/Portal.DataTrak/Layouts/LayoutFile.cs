using System.Globalization;

namespace Portal.DataTrak.Layouts;

/// <summary>Reads the text of one layout file. The syntax is in docs/layouts.md.</summary>
internal sealed class LayoutFile(string name, Func<string, Layout?> include, List<string> faults)
{
    private readonly List<LayoutField> _fields = [];
    private readonly List<Overlay> _overlays = [];
    private string? _title;
    private int? _lineStart;
    private int _length;

    private int End => _fields.Count == 0 ? 0 : _fields[^1].End;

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

        EndLine();
        var end = End;
        if (faults.Count == known && (end != _length || end == 0))
        {
            faults.Add($"{name}.layout: the fields end at byte {end}, but its length is {_length}.");
        }

        return faults.Count > known
            ? null
            : new Layout(name, _title ?? name, [.. _fields.Select(MarkContinued)])
            {
                Overlays = [.. _overlays.Select(overlay => overlay with { Field = MarkContinued(overlay.Field) })],
            };
    }

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private LayoutField MarkContinued(LayoutField field) =>
        field with
        {
            IsContinued = _fields
                .Concat(_overlays.Select(overlay => overlay.Field))
                .Any(other => other.Key == field.Key && other.Offset > field.Offset),
        };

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
            case ["line", _]:
                EndLine();
                _lineStart = End;
                return null;
            case ["when", var rest]:
                return ReadOverlay(rest.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries));
            case ["sensitive", var keys]:
                return Mark(keys, field => field with { IsSecret = true });
            case ["codes", var rest]:
                return rest.Split(' ', 2) is [var coded, var list] && Meanings.Parse(list) is { } codes
                    ? Mark(coded, field => field with { Codes = codes })
                    : "write codes as VALUE A=Meaning; B=Meaning, with each code once";
            default:
                return ReadField(line);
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

    // Within a line of the 80-byte form, bytes that no field names are filler.
    private void FillTo(int start)
    {
        if (_lineStart is not null && start > End)
        {
            _fields.Add(new LayoutField(End, start - End, "-", FieldFormat.Named("text")!, Source.Observed, 0, "-"));
        }
    }

    private void EndLine() => FillTo((_lineStart ?? 0) + Layout.LineLength);

    private string? ReadField(string text)
    {
        var (field, fault) = ParseField(text);
        if (field is null)
        {
            return fault;
        }

        FillTo(field.Start);
        var expected = End;
        _fields.Add(field);
        if (field.Start > expected)
        {
            return $"bytes {expected + 1}-{field.Start} are a gap; mark filler with the value -";
        }

        return field.Start < expected
            ? $"byte {field.Start + 1} overlaps the field before it, which ends at {expected}"
            : fault;
    }

    private string? ReadOverlay(string[] parts)
    {
        if (parts is not [var condition, var text] || condition.Split('=') is not [var key, var value])
        {
            return "write a condition as: when KEY=VALUE, and then a field";
        }

        var (field, fault) = ParseField(text);
        if (field is null)
        {
            return fault;
        }

        if (!_fields.Exists(other => other.Key == key))
        {
            return $"{key} is not a value of a field above this line";
        }

        _overlays.Add(new Overlay(key, value, field));
        var replacesWholeFields =
            _fields.Exists(other => other.Start == field.Start) && _fields.Exists(other => other.End == field.End);
        return replacesWholeFields ? fault : "it must start and end with fields above this line, whose place it takes";
    }

    /// <summary>A field with a lesser fault is still given, so that the next is not reported as a gap.</summary>
    private (LayoutField? Field, string? Fault) ParseField(string text)
    {
        var columns = text.Split(
            [' ', '\t'],
            6,
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        var bytes = columns[0].Split('-');
        var first = Number(bytes[0]);
        var last = Number(bytes[^1]);
        if (
            columns.Length < 5
            || first < 1
            || last < first
            || last > (_lineStart is null ? short.MaxValue : Layout.LineLength)
        )
        {
            const string Example = "53-72 Transfer.ReceiverAccount text observed 11 Account";
            return (null, $"write a field as BYTES VALUE FORMAT SOURCE STATUS LABEL, such as {Example}");
        }

        var length = last - first + 1;
        var format = FieldFormat.Named(columns[2]);
        var isSource = Enum.TryParse<Source>(columns[3], ignoreCase: true, out var source) && Enum.IsDefined(source);
        var key = columns[1][0] == '=' ? [columns[1]] : columns[1].Split('@');
        var field = new LayoutField(
            (_lineStart ?? 0) + first - 1,
            length,
            key[0].PadRight(1, '-'),
            format ?? FieldFormat.Named("text")!,
            source,
            Number(columns[4]),
            columns.ElementAtOrDefault(5) ?? key[0]
        )
        {
            Offset = key.Length > 1 ? Math.Max(0, Number(key[1]) - 1) : 0,
        };
        return (
            field,
            format switch
            {
                null => $"{columns[2]} is not a format",
                _ when !MainframeFormats.Fits(format, length) => $"{columns[2]} cannot have {length} bytes",
                _ when !isSource => "the source must be published, observed or provisional",
                _ => null,
            }
        );
    }
}
