using System.Globalization;

namespace Portal.DataTrak.Layouts;

/// <summary>The formats of files that the portal reads and never writes.</summary>
internal static class MainframeFormats
{
    // So that a sum of two billion such figures still fits a decimal.
    private const int MostDigits = 19;

    public static FieldFormat? Named(string[] name) =>
        name switch
        {
            ["implied", var places] when byte.TryParse(places, CultureInfo.InvariantCulture, out var count) =>
                new Implied(count),
            ["signed"] => new Overpunched(),
            ["binary"] => new Binary(),
            ["mmddyy"] => new Shaped("MMddyy", "MM-dd-yy", "a date, MMDDYY"),
            ["mm/dd/yy"] => new Shaped("MM/dd/yy", "MM-dd-yy", "a date, MM/DD/YY"),
            ["hhmmss"] => new Shaped("HHmmss", "HH:mm:ss", "a time, HHMMSS"),
            ["hh", "mm", "ss"] => new Shaped("HH:mm:ss", "HH:mm:ss", "a time, HH:MM:SS"),
            ["yymmdd"] => new Shaped("yyMMdd", "MM-dd-yy", "a date, YYMMDD"),
            ["hhmm"] => new Shaped("HHmm", "HH:mm", "a time, HHMM"),
            ["hh.mm.ss.nn"] => new Shaped("HH.mm.ss.ff", "HH:mm:ss.ff", "a time, HH.MM.SS.NN"),
            ["yyddd"] => new Julian(),
            ["date-mdy", "nines"] => new OrNines(FieldFormat.Named("date-mdy")!),
            _ => null,
        };

    public static bool IsNumber(FieldFormat format) => format is Implied or Overpunched or Binary;

    public static bool IsBinary(FieldFormat format) => format is Binary;

    public static bool Fits(FieldFormat format, int length) =>
        format switch
        {
            Implied implied => implied.Places <= length && length <= MostDigits,
            Overpunched => length <= MostDigits,
            Binary => length <= 4,
            _ => true,
        };

    private static ReadOnlySpan<char> Whole(ReadOnlySpan<char> digits) =>
        digits.TrimStart('0') is { IsEmpty: false } figure ? figure : "0";

    private abstract class ReadOnlyFormat : FieldFormat
    {
        public override bool TryWrite(ReadOnlySpan<char> value, Span<char> bytes) => false;
    }

    private sealed class Implied(int places) : FieldFormat
    {
        public int Places => places;

        public override string Expected => "digits";

        public override bool TryWrite(ReadOnlySpan<char> value, Span<char> bytes)
        {
            var point = value.IndexOf('.');
            var whole = point < 0 ? value : value[..point];
            var fraction = point < 0 ? [] : value[(point + 1)..].TrimEnd('0');
            if (
                whole.Length > bytes.Length - places
                || fraction.Length > places
                || !IsDigits(whole)
                || !IsDigits(fraction)
            )
            {
                return false;
            }

            bytes.Fill('0');
            whole.CopyTo(bytes[^(places + whole.Length)..]);
            fraction.CopyTo(bytes[^places..]);
            return true;
        }

        public override string? Read(ReadOnlySpan<char> bytes, int length)
        {
            if (bytes.Length != length || !IsDigits(bytes))
            {
                return null;
            }

            return string.Concat(Whole(bytes[..^places]), places == 0 ? "" : ".", bytes[^places..]);
        }
    }

    /// <summary>COBOL's zoned decimal: the last byte holds a digit and the sign.</summary>
    private sealed class Overpunched : ReadOnlyFormat
    {
        private const string LastBytes = "0123456789{ABCDEFGHI}JKLMNOPQR";

        public override string Expected => "digits, the last of which may carry a sign";

        public override string? Read(ReadOnlySpan<char> bytes, int length)
        {
            // High values mean no figure. Byte FF is U+009F when it is read as EBCDIC.
            if (bytes.Length == length && !bytes.ContainsAnyExcept('\u00FF', '\u009F'))
            {
                return "";
            }

            var last = LastBytes.IndexOf(bytes[^1]);
            if (bytes.Length != length || last < 0 || !IsDigits(bytes[..^1]))
            {
                return null;
            }

            var figure = Whole($"{bytes[..^1]}{last % 10}");
            return string.Concat(last >= 20 && figure is not "0" ? "-" : "", figure);
        }
    }

    /// <summary>Big-endian, a byte to each character.</summary>
    private sealed class Binary : ReadOnlyFormat
    {
        public override string Expected => "a binary number";

        // A last byte of 32 goes with the trailing spaces when a line is trimmed.
        public override string? Read(ReadOnlySpan<char> bytes, int length) =>
            bytes.ContainsAnyExceptInRange('\0', '\u00FF')
                ? null
                : new string(bytes)
                    .PadRight(length)
                    .Aggregate(0L, (number, next) => (number << 8) + next)
                    .ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>A year of two digits stays so, because the record does not say its century.</summary>
    private sealed class Shaped(string pattern, string shown, string expected) : ReadOnlyFormat
    {
        public override string Expected => expected;

        public override string? Read(ReadOnlySpan<char> bytes, int length)
        {
            if (
                DateTime.TryParseExact(
                    bytes,
                    pattern,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.None,
                    out var moment
                )
            )
            {
                return moment.ToString(shown, CultureInfo.InvariantCulture);
            }

            return bytes.ContainsAnyExcept('0') ? null : "";
        }
    }

    private sealed class Julian : ReadOnlyFormat
    {
        public override string Expected => "a date, YYDDD";

        public override string? Read(ReadOnlySpan<char> bytes, int length)
        {
            if (bytes.Length != 5 || !IsDigits(bytes))
            {
                return null;
            }

            var (year, day) = Math.DivRem(int.Parse(bytes, CultureInfo.InvariantCulture), 1000);
            var date = new DateOnly(2000 + year, 1, 1).AddDays(day - 1);
            if (year + day == 0)
            {
                return "";
            }

            return date.Year == 2000 + year ? date.ToString("MM-dd-yy", CultureInfo.InvariantCulture) : null;
        }
    }

    private sealed class OrNines(FieldFormat date) : ReadOnlyFormat
    {
        public override string Expected => date.Expected + ", or all nines";

        public override string? Read(ReadOnlySpan<char> bytes, int length) =>
            bytes.Length == length && !bytes.ContainsAnyExcept('9') ? new string(bytes) : date.Read(bytes, length);
    }
}
