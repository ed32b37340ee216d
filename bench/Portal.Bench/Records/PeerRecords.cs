using System.Globalization;
using FileHelpers;

namespace Portal.Bench.Records;

/// <summary>The start of every input record, as a user of FileHelpers would declare it.</summary>
[FixedLengthRecord]
internal abstract class PeerRecord
{
    [FieldFixedLength(2), FieldTrim(TrimMode.Both)]
    public string? RecordType { get; set; }

    [FieldFixedLength(4), FieldTrim(TrimMode.Both)]
    public string? Length { get; set; }

    [FieldFixedLength(2), FieldTrim(TrimMode.Both)]
    public string? Physical { get; set; }

    [FieldFixedLength(2), FieldTrim(TrimMode.Both)]
    public string? Logical { get; set; }

    [FieldFixedLength(1), FieldTrim(TrimMode.Both)]
    public string? Action { get; set; }

    [FieldFixedLength(14), FieldTrim(TrimMode.Both)]
    public string? ControlNumber { get; set; }

    [FieldFixedLength(3), FieldTrim(TrimMode.Both)]
    public string? Type { get; set; }

    [FieldFixedLength(4), FieldValueDiscarded]
    public string? Filler29 { get; set; }

    [FieldFixedLength(4), FieldTrim(TrimMode.Both)]
    public string? Submitter { get; set; }

    [FieldFixedLength(4), FieldValueDiscarded]
    public string? Filler37 { get; set; }

    [FieldFixedLength(4), FieldTrim(TrimMode.Both)]
    public string? Receiver { get; set; }

    [FieldFixedLength(4), FieldValueDiscarded]
    public string? Filler45 { get; set; }

    [FieldFixedLength(4), FieldTrim(TrimMode.Both)]
    public string? Deliverer { get; set; }
}

[FixedLengthRecord]
internal sealed class PeerTransfer : PeerRecord
{
    [FieldFixedLength(20), FieldTrim(TrimMode.Both)]
    public string? ReceiverAccount { get; set; }

    [FieldFixedLength(60), FieldTrim(TrimMode.Both)]
    public string? CustomerName { get; set; }

    [FieldFixedLength(9), FieldTrim(TrimMode.Both)]
    public string? PrimaryTaxId { get; set; }

    [FieldFixedLength(9), FieldTrim(TrimMode.Both)]
    public string? SecondaryTaxId { get; set; }

    [FieldFixedLength(2), FieldTrim(TrimMode.Both)]
    public string? AccountType { get; set; }

    [FieldFixedLength(1), FieldTrim(TrimMode.Both)]
    public string? Gift { get; set; }

    [FieldFixedLength(2), FieldValueDiscarded]
    public string? Filler154 { get; set; }

    [FieldFixedLength(5), FieldTrim(TrimMode.Both)]
    public string? OccNumber { get; set; }

    [FieldFixedLength(4), FieldValueDiscarded]
    public string? Filler161 { get; set; }

    [FieldFixedLength(4), FieldTrim(TrimMode.Both)]
    public string? Correspondent { get; set; }

    [FieldFixedLength(3), FieldValueDiscarded]
    public string? Filler169 { get; set; }

    [FieldFixedLength(1), FieldTrim(TrimMode.Both)]
    public string? ContraType { get; set; }

    [FieldFixedLength(20), FieldTrim(TrimMode.Both)]
    public string? DelivererAccount { get; set; }

    [FieldFixedLength(2), FieldTrim(TrimMode.Both)]
    public string? RejectReason { get; set; }

    [FieldFixedLength(14), FieldTrim(TrimMode.Both)]
    public string? AssociatedControlNumber { get; set; }

    [FieldFixedLength(8), FieldTrim(TrimMode.Both)]
    public string? AssociatedSettlementDate { get; set; }

    [FieldFixedLength(20), FieldTrim(TrimMode.Both)]
    public string? Reference { get; set; }

    [FieldFixedLength(120), FieldTrim(TrimMode.Both)]
    public string? Comments { get; set; }
}

[FixedLengthRecord]
internal sealed class PeerAsset : PeerRecord
{
    [FieldFixedLength(20), FieldTrim(TrimMode.Both)]
    public string? Reference { get; set; }

    [FieldFixedLength(6), FieldTrim(TrimMode.Both)]
    public string? Sequence { get; set; }

    [FieldFixedLength(2), FieldValueDiscarded]
    public string? Filler79 { get; set; }

    [FieldFixedLength(4), FieldTrim(TrimMode.Both)]
    public string? Category { get; set; }

    [FieldFixedLength(2), FieldTrim(TrimMode.Both)]
    public string? OptionCategory { get; set; }

    [FieldFixedLength(2), FieldTrim(TrimMode.Both)]
    public string? Location { get; set; }

    [FieldFixedLength(4), FieldTrim(TrimMode.Both)]
    public string? SettlingReason { get; set; }

    [FieldFixedLength(2), FieldTrim(TrimMode.Both)]
    public string? Country { get; set; }

    [FieldFixedLength(9), FieldTrim(TrimMode.Both)]
    public string? SecurityId { get; set; }

    [FieldFixedLength(1), FieldTrim(TrimMode.Both)]
    public string? CheckDigit { get; set; }

    [FieldFixedLength(4), FieldValueDiscarded]
    public string? Filler105 { get; set; }

    [FieldFixedLength(140), FieldTrim(TrimMode.Both)]
    public string? Description { get; set; }

    [FieldFixedLength(1), FieldTrim(TrimMode.Both)]
    public string? RequestIndicator { get; set; }

    [FieldFixedLength(1), FieldTrim(TrimMode.Both)]
    public string? RequestType { get; set; }

    [FieldFixedLength(17), FieldConverter(typeof(CommaConverter), 4)]
    public decimal? Quantity { get; set; }

    [FieldFixedLength(15), FieldTrim(TrimMode.Both)]
    public string? Percent { get; set; }

    [FieldFixedLength(1), FieldTrim(TrimMode.Both)]
    public string? Position { get; set; }

    [FieldFixedLength(3), FieldTrim(TrimMode.Both)]
    public string? Currency { get; set; }

    [FieldFixedLength(17), FieldConverter(typeof(CommaConverter), 2)]
    public decimal? Amount { get; set; }

    [FieldFixedLength(1), FieldTrim(TrimMode.Both)]
    public string? BearerBond { get; set; }

    [FieldFixedLength(1), FieldTrim(TrimMode.Both)]
    public string? CashMarginShort { get; set; }

    [FieldFixedLength(1), FieldTrim(TrimMode.Both)]
    public string? WhenIssued { get; set; }

    [FieldFixedLength(2), FieldTrim(TrimMode.Both)]
    public string? Reason { get; set; }

    [FieldFixedLength(3), FieldTrim(TrimMode.Both)]
    public string? SerialNote { get; set; }

    [FieldFixedLength(120), FieldTrim(TrimMode.Both)]
    public string? Comments { get; set; }
}

/// <summary>A zero-filled number of 17 bytes with a decimal comma.</summary>
internal sealed class CommaConverter(int places) : ConverterBase
{
    private static readonly NumberFormatInfo Comma = new() { NumberDecimalSeparator = "," };

    private readonly string _format = $"F{places}";

    public override object StringToField(string from) => decimal.Parse(from, NumberStyles.AllowDecimalPoint, Comma);

    public override string FieldToString(object from) =>
        from is decimal number ? number.ToString(_format, Comma).PadLeft(17, '0') : "";
}
