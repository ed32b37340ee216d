using System.Text;
using System.Text.RegularExpressions;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;
using Portal.Validation.Fields;

namespace Portal.DataTrak.Swift;

/// <summary>One acronym status message, read and checked a line at a time.</summary>
internal sealed partial class Mt598Message
{
    public const int LongestText = 27_000;

    private const int ReferenceKeyLength = 16;

    private readonly int _line;
    private readonly List<NamedValue> _header = [];
    private readonly Dictionary<Mt598Tag, string> _values = [];
    private readonly List<Fault> _faults = [];
    private readonly StringBuilder _source = new();
    private Mt598Tag? _latest;
    private int _textLength;

    /// <param name="header">Its header blocks; null if it starts with its text.</param>
    public Mt598Message(LayoutSet layouts, int line, string? header)
    {
        _line = line;
        if (header is null)
        {
            _faults.Add(new Fault(line, "The message has no header blocks."));
        }
        else
        {
            ReadHeader(layouts, header);
        }
    }

    public bool HasHeader => _header.Count > 0;

    public void Add(int line, string text)
    {
        const int LineEndLength = 2;
        var wasTooLong = _textLength > LongestText;
        _textLength = wasTooLong ? _textLength : _textLength + text.Length + LineEndLength;
        if (_textLength <= LongestText)
        {
            ReadTag(line, text);
        }
        else if (!wasTooLong)
        {
            _faults.Add(
                new Fault(
                    line,
                    $"The message's text is longer than {MessageText.Number(LongestText)} bytes. The rest is not read."
                )
            );
        }
    }

    /// <param name="isClosed">It ended as a message does, and not with the next one or with the file.</param>
    public ViewedRecord Finish(bool isClosed)
    {
        var missing = Mt598Tags.All.Where(tag => !tag.IsOptional && !_values.ContainsKey(tag));
        _faults.AddRange(missing.Select(tag => new Fault(_line, $"{tag.Label} ({tag.Start}) is missing.")));
        if (!_values.Keys.Any(Mt598Tags.IsBalance))
        {
            _faults.Add(new Fault(_line, "The message has no balance (:93B:)."));
        }

        if (isClosed)
        {
            _source.Append("-}");
        }
        else if (HasHeader)
        {
            _faults.Add(new Fault(_line, "The message does not end with -}. It may have been cut short."));
        }

        var text = Mt598Tags.All.Where(Mt598Tags.HasValue).Select(ValueOf);
        return new ViewedRecord(_line, null, _faults)
        {
            Message = new ViewedMessage("Acronym status (MT598)", [.. text, .. _header], [], _source.ToString()),
        };
    }

    [GeneratedRegex(@"(?<=\{108:)[^{}]*(?=\})")]
    private static partial Regex ReferenceKey();

    private NamedValue ValueOf(Mt598Tag tag)
    {
        var value = _values.GetValueOrDefault(tag, "");
        return new NamedValue(tag.Label, value, tag.Codes?.Words.GetValueOrDefault(value))
        {
            IsNumber = Mt598Tags.IsBalance(tag),
        };
    }

    private void ReadHeader(LayoutSet layouts, string text)
    {
        var isInput = text.Contains("{2:I", StringComparison.Ordinal);
        var layout = layouts[isInput ? LayoutNames.Mt598InputHeader : LayoutNames.Mt598OutputHeader];

        // Swift does not pad the key, where DTC's own header does.
        var record = new Record(layout, ReferenceKey().Replace(text, key => key.Value.PadRight(ReferenceKeyLength)));
        _faults.AddRange(KindCheck.FieldFaults(record, _line));
        if (record.Text.Length > layout.Length)
        {
            _faults.Add(new Fault(_line, "A line end must follow {4:.", layout.Length + 1));
        }

        foreach (var field in layout.Fields.Where(field => !field.IsConstant))
        {
            var value = record.ValueOrBytes(field);
            _header.Add(new NamedValue(field.Label, value, field.Codes?.Words.GetValueOrDefault(value)));
        }

        _source.AppendLine(MessageText.Printable(Masks.InText(text), '·'));
    }

    private void ReadTag(int line, string text)
    {
        var tag = Mt598Tags.All.FirstOrDefault(each => text.StartsWith(each.Start, StringComparison.Ordinal));
        _source.AppendLine(MessageText.Printable(tag is null ? Masks.InPacked(text) : text, '·'));
        if (tag is null)
        {
            _faults.Add(
                new Fault(line, "The line has a tag, a qualifier or a code that this message does not have.", 1)
            );
            return;
        }

        var given = text[tag.Start.Length..].Trim(' ');
        var value = tag.Read(given);
        if (value is null)
        {
            _faults.Add(new Fault(line, $"{tag.Label} must be {tag.Expected}.", tag.Start.Length + 1, tag.Label));
        }

        if (!_values.TryAdd(tag, value ?? given))
        {
            _faults.Add(new Fault(line, $"{tag.Label} comes twice. The first is shown.", 1, tag.Label));
        }
        else if (_latest is not null && tag.Rank < _latest.Rank)
        {
            _faults.Add(new Fault(line, $"{tag.Label} must come before {_latest.Label}.", 1, tag.Label));
        }

        _latest = tag;
    }
}
