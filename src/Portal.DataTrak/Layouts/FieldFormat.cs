using System.Globalization;
using Portal.Validation.Fields;

namespace Portal.DataTrak.Layouts;

/// <summary>How a value becomes bytes, and back. An absent value is spaces.</summary>
internal abstract class FieldFormat
{
    // Past Latin-1 a character has no byte, and a control character could end the record.
    public const char FirstCharacter = ' ';
    public const char LastCharacter = '\u00FF';

    /// <summary>The format that a layout file names, or null for an unknown name.</summary>
    public static FieldFormat? Named(string name) =>
        name.Split(':') switch
        {
            ["text"] => new TextFormat(keepsLeadingSpaces: false) { IsPlainText = true },
            ["raw"] => new TextFormat(keepsLeadingSpaces: true),
            ["code"] => new CodeFormat(),
            ["digits"] => new DigitsFormat(),
            ["zeros"] => new DigitsFormat { Absent = '0' },
            ["date"] => new DateFormat("yyyyMMdd", "CCYYMMDD"),
            ["date-mdy"] => new DateFormat("MMddyyyy", "MMDDCCYY"),
            ["number", var places]
                when byte.TryParse(places, CultureInfo.InvariantCulture, out var count) && count > 0 => new CommaFormat(
                count
            ),
            var other => MainframeFormats.Named(other),
        };

    /// <summary>What fills the field when it has no value.</summary>
    public char Absent { get; private init; } = ' ';

    /// <summary>The value is the bytes themselves, less the spaces around them.</summary>
    public bool IsPlainText { get; private init; }

    /// <summary>What the bytes should have been, for a message.</summary>
    public abstract string Expected { get; }

    /// <summary>How it writes. A layout's recorded check lapses when this changes.</summary>
    public virtual string Written => Expected;

    /// <summary>Writes a value that is not empty into bytes that hold spaces. False if it does not fit.</summary>
    public abstract bool TryWrite(ReadOnlySpan<char> value, Span<char> bytes);

    /// <summary>
    /// Reads bytes that are not all spaces. Null if they are not of this format: never a zero in its place.
    /// </summary>
    public abstract string? Read(ReadOnlySpan<char> bytes, int length);

    protected static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private sealed class TextFormat(bool keepsLeadingSpaces) : FieldFormat
    {
        public override string Expected => "text";

        public override bool TryWrite(ReadOnlySpan<char> value, Span<char> bytes) =>
            !value.ContainsAnyExceptInRange(FirstCharacter, LastCharacter) && value.TryCopyTo(bytes);

        public override string Read(ReadOnlySpan<char> bytes, int length) =>
            keepsLeadingSpaces ? new(bytes.TrimEnd(' ')) : SharedText.Trimmed(bytes);
    }

    /// <summary>Text in which 01 and 1 are the same code.</summary>
    private sealed class CodeFormat : FieldFormat
    {
        public override string Expected => "a code";

        public override bool TryWrite(ReadOnlySpan<char> value, Span<char> bytes)
        {
            while (value.Length > bytes.Length && value[0] == '0')
            {
                value = value[1..];
            }

            return !value.ContainsAnyExceptInRange(FirstCharacter, LastCharacter) && value.TryCopyTo(bytes);
        }

        public override string Read(ReadOnlySpan<char> bytes, int length) => SharedText.Trimmed(bytes);
    }

    private sealed class DigitsFormat : FieldFormat
    {
        public override string Expected => "digits";

        public override bool TryWrite(ReadOnlySpan<char> value, Span<char> bytes)
        {
            bytes.Fill('0');
            return IsDigits(value) && value.Length <= bytes.Length && value.TryCopyTo(bytes[^value.Length..]);
        }

        public override string? Read(ReadOnlySpan<char> bytes, int length) =>
            bytes.Length == length && IsDigits(bytes) ? SharedText.Of(bytes) : null;
    }

    private sealed class DateFormat(string pattern, string shape) : FieldFormat
    {
        public override string Expected => $"a date, {shape}";

        public override bool TryWrite(ReadOnlySpan<char> value, Span<char> bytes) =>
            DateAttribute.FromStored(value) is { } date
            && date.TryFormat(bytes, out _, pattern, CultureInfo.InvariantCulture);

        public override string? Read(ReadOnlySpan<char> bytes, int length)
        {
            if (!bytes.ContainsAnyExcept('0'))
            {
                return "";
            }

            return DateOnly.TryParseExact(
                bytes,
                pattern,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var date
            )
                ? DateAttribute.Format(date)
                : null;
        }
    }

    /// <summary>Zero-filled, with a comma as its decimal mark and at least that many places.</summary>
    private sealed class CommaFormat(int places) : FieldFormat
    {
        public override string Expected => "a number";

        public override string Written => "a number with a decimal comma";

        public override bool TryWrite(ReadOnlySpan<char> value, Span<char> bytes)
        {
            var point = value.IndexOf('.');
            var whole = point < 0 ? value : value[..point];
            var fraction = point < 0 ? [] : value[(point + 1)..];

            // Only zeros give way to a long whole part.
            var room = Math.Min(Math.Max(places, fraction.Length), bytes.Length - whole.Length - 1);
            fraction = fraction.TrimEnd('0');
            if (room < fraction.Length || !IsDigits(whole) || !IsDigits(fraction))
            {
                return false;
            }

            bytes.Fill('0');
            var comma = bytes.Length - room - 1;
            whole.CopyTo(bytes[(comma - whole.Length)..]);
            bytes[comma] = ',';
            fraction.CopyTo(bytes[(comma + 1)..]);
            return true;
        }

        // Other systems put the comma anywhere, leave it out of a whole number, or write a point.
        public override string? Read(ReadOnlySpan<char> bytes, int length)
        {
            var figure = bytes.Trim(' ');

            // A figure that is filled on the left ends in the field's last byte, unless it has been cut.
            var isFilled = bytes is [' ', ..] or ['0'] or ['0', not (',' or '.'), ..];
            if (isFilled && bytes.TrimEnd(' ').Length < length)
            {
                return null;
            }

            var mark = figure.IndexOfAny(',', '.');
            var whole = mark < 0 ? figure : figure[..mark];
            var fraction = mark < 0 ? [] : figure[(mark + 1)..];
            if (whole.Length + fraction.Length == 0 || !IsDigits(whole) || !IsDigits(fraction))
            {
                return null;
            }

            whole = whole.TrimStart('0');
            fraction = fraction.TrimEnd('0');
            return string.Concat(whole.IsEmpty ? "0" : whole, fraction.IsEmpty ? "" : ".", fraction);
        }
    }
}
