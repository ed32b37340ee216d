using System.Runtime.CompilerServices;
using Portal.Validation.Fields;

namespace Portal.DataTrak.Layouts;

/// <summary>How sure we are of a field's position.</summary>
internal enum Source
{
    /// <summary>In a DTCC document.</summary>
    Published,

    /// <summary>Seen in public third-party programs that process these files.</summary>
    Observed,

    /// <summary>Our own choice, which NSCC has never seen.</summary>
    Provisional,
}

/// <summary>A run of bytes in a record.</summary>
/// <param name="Start">Counted from 0.</param>
/// <param name="Key">The value that it holds: a name, <c>=TEXT</c> for a constant, or <c>-</c> for filler.</param>
/// <param name="Status">Its place among an output record's status bytes, from 1; 0 for none.</param>
internal sealed record LayoutField(
    int Start,
    int Length,
    string Key,
    FieldFormat Format,
    Source Source,
    int Status,
    string Label
)
{
    /// <summary>Where in the value this run starts, when a value such as an ISIN is spread over several.</summary>
    public int Offset { get; init; }

    /// <summary>A later run holds the rest of the value.</summary>
    public bool IsContinued { get; init; }

    /// <summary>The declared field that the key names, if it names one.</summary>
    public Field? Field { get; } = FieldCatalog.Find(Key);

    /// <summary>Which payable it belongs to.</summary>
    public int Index { get; init; }

    /// <summary>What its values mean, where its layout file says.</summary>
    public Meanings? Codes { get; init; }

    /// <summary>Its layout file calls it sensitive.</summary>
    public bool IsSecret { get; init; }

    public int End => Start + Length;

    public bool IsFiller => Key == "-";

    public bool IsConstant => Key[0] == '=';

    /// <summary>The text of one that <see cref="IsConstant"/>.</summary>
    public string Constant => Key[1..];

    public string Bytes => Length == 1 ? $"{End}" : $"{Start + 1}-{End}";

    /// <summary>Free text of unknown layout, in which a tax id could stand anywhere.</summary>
    public bool IsPrint => Key == "Print";

    /// <summary>Fields of unknown layout, packed so that a tax id could touch its neighbours.</summary>
    public bool IsRaw => Key == "Raw";

    public bool IsSensitive => IsSecret || IsPrint || IsRaw || Field is { MayBeMasked: true };

    /// <summary>The value as anyone may see it.</summary>
    public string Mask(string value)
    {
        if (IsSecret)
        {
            return Masks.Of(value, keepEnd: true);
        }

        if (IsPrint)
        {
            return Masks.InText(value);
        }

        return IsRaw ? Masks.InPacked(value) : Field?.Mask(value) ?? value;
    }

    /// <summary>Its bytes in a record, which may have lost its trailing spaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> In(ReadOnlySpan<char> record) => Slice(record, Start, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Slice(ReadOnlySpan<char> record, int start, int length) =>
        start + length <= record.Length ? record.Slice(start, length) : record[Math.Min(start, record.Length)..];

    /// <summary>
    /// The part of a value that belongs in a run. It is longer than the run where the value does not fit.
    /// </summary>
    public static ReadOnlySpan<char> PartOf(string value, int offset, int length, bool isContinued) =>
        isContinued ? Slice(value, offset, length) : value.AsSpan(Math.Min(offset, value.Length));
}
