using System.Globalization;
using System.Text.Json.Serialization;
using Portal.Validation.Codes;

namespace Portal.Validation.Identifiers;

/// <summary>
/// ACATS's number for a transfer: the year, the day of the year and a sequence, CCYYDDDNNNNNNN. It takes any text,
/// because a rejected record comes back as it was sent. Rows and URLs are keyed by its text, to which it converts.
/// </summary>
[JsonConverter(typeof(CodeJsonConverter<ControlNumber>))]
internal readonly record struct ControlNumber(string Code) : ICode<ControlNumber>
{
    public const int Length = 14;

    public bool IsBlank => Code == "";

    public bool IsWellFormed => Code.Length == Length && !Code.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>Only of one that is well formed, as is <see cref="DayOfYear"/>.</summary>
    public int Year => int.Parse(Code.AsSpan(0, 4), CultureInfo.InvariantCulture);

    public int DayOfYear => int.Parse(Code.AsSpan(4, 3), CultureInfo.InvariantCulture);

    /// <summary>The day on which ACATS gave it; null for text that is no control number.</summary>
    public DateOnly? IssuedOn =>
        IsWellFormed && Year is >= 1900 and <= 2199 ? new DateOnly(Year, 1, 1).AddDays(DayOfYear - 1) : null;

    public static implicit operator string(ControlNumber number) => number.Code;

    public static ControlNumber From(string code) => new(code);

    public static ControlNumber Of(DateOnly day, int sequence) =>
        new($"{day.Year}{MessageText.Padded(day.DayOfYear, 3)}{MessageText.Padded(sequence, 7)}");

    /// <summary>Sorts before every number of that day, so that a range of days is a range of keys.</summary>
    public static ControlNumber StartOf(DateOnly day) => Of(day, 0);

    public override string ToString() => Code;
}
