using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Aip;

/// <summary>One of NSCC's reject codes, and the field that earns it.</summary>
internal sealed record AipFault(string Code, LayoutField? Field = null, string? FileName = null);

/// <summary>Writes, reads and edits AIP's records 799, 091 and 092.</summary>
internal sealed class AipRecords(LayoutSet layouts, Rulebook rulebook)
{
    public const string SandboxSysId = "49998";

    private static readonly FieldKey[] RejectKeys =
    [
        AipKeys.Reject1,
        AipKeys.Reject2,
        AipKeys.Reject3,
        AipKeys.Reject4,
    ];

    private static readonly Dictionary<FieldKey, string> CodeOfKey = new()
    {
        [InputKeys.Length] = "0001",
        [ManifestFields.OriginatorType] = "0002",
        [InputKeys.Type] = "0005",
        [ManifestFields.Answer] = "0005",
        [ManifestFields.SecurityIssue] = "0006",
        [ManifestFields.ControlNumber] = "0009",
        [AipKeys.Submitted] = "0011",
        [AipKeys.Rejected] = "0014",
        [ManifestFields.FirmAccount] = "0026",
        [ManifestFields.FundAccount] = "0027",
        [ManifestFields.TransactionType] = "0144",
        [ManifestFields.Recipient] = "0167",
        [ManifestFields.SeriesIssue] = "0508",
        [ManifestFields.Version] = "0609",
        [AipKeys.Sender] = "0638",
        [ManifestFields.RelatedTransaction] = "0639",
    };

    public Layout Manifest => layouts[LayoutNames.AipManifest];

    public Layout Answer => layouts[LayoutNames.AipAnswer];

    /// <summary>Whether the text starts as an 091 or 092 does.</summary>
    public static bool IsAnswer(ReadOnlySpan<char> text) =>
        text.Length >= 24 && new RecordType(new string(text[21..24])).IsAipAnswer && char.IsAsciiDigit(text[0]);

    /// <summary>The type of a record that starts as AIP's do, with a length; otherwise null.</summary>
    public static string? TypeOf(ReadOnlySpan<char> text)
    {
        var hasDigits =
            text.Length >= 24
            && !text[..4].ContainsAnyExceptInRange('0', '9')
            && !text[21..24].ContainsAnyExceptInRange('0', '9');
        return hasDigits ? new string(text[21..24]) : null;
    }

    public static AipFault Fault(Record record, FieldKey key) =>
        new(CodeOfKey.GetValueOrDefault(key, "0015"), record.Layout.Runs(key).FirstOrDefault());

    /// <summary>The codes for which NSCC has rejected a record that it sends back; none if it has not.</summary>
    public static List<string> RejectCodes(Record record) =>
        record[AipKeys.Rejected] == "1"
            ? [.. RejectKeys.Select(key => record[key]).Where(code => code != "").DefaultIfEmpty("0000")]
            : [];

    /// <summary>The record as NSCC sends it back. It has room for four codes.</summary>
    public static Record Rejected(Record record, IEnumerable<string> codes)
    {
        var distinct = codes.Distinct().ToList();
        record = record.With((AipKeys.Rejected, 1));
        foreach (var (index, key) in RejectKeys.Index())
        {
            record = record.With((key, distinct.ElementAtOrDefault(index)));
        }

        return record;
    }

    /// <param name="submitted">The date of the batch, which an answer carries.</param>
    public Record Encode(Transaction input, DateOnly submitted)
    {
        var layout = input.Product == Catalog.AipDocument ? Manifest : Answer;
        var declared = Record.Write(layout, input, (run, source) => run.Field is { } field ? source[field.At(0)] : "");
        return declared.With(
            (InputKeys.Length, MessageText.Padded(layout.Length, 4)),
            (InputKeys.Type, input.Product.RecordType),
            (AipKeys.Sender, input.Submitter.AipMember),
            (AipKeys.Submitted, submitted)
        );
    }

    public Transaction Decode(Record record)
    {
        var input = new Transaction(record.Layout == Manifest ? Catalog.AipDocument : Catalog.AipAnswer);
        AcatsDecoder.Fill(input, record, assetIndex: null, withTransfer: false);
        input.Transfer.SubmitterNumber = ParticipantNumber.OfAipMember(record[AipKeys.Sender]);
        return input;
    }

    /// <summary>
    /// What NSCC would reject in a record on its own, without knowing its members, securities or earlier documents.
    /// </summary>
    public List<AipFault> Edit(Record record)
    {
        var input = Decode(record);
        var untidy = input
            .Slots()
            .Where(slot => slot.Field.Kind.Tidy(input[slot], rulebook.Lists).Value != input[slot]);
        (FieldKey Key, bool IsWrong)[] framing =
        [
            (
                InputKeys.Length,
                record.Number(InputKeys.Length) != record.Layout.Length
                    || record.Text.TrimEnd(' ').Length > record.Layout.Length
            ),
            (AipKeys.Sender, record[AipKeys.Sender] is not { Length: 8 } sender || !sender.All(char.IsAsciiDigit)),
            (InputKeys.Type, record.Layout == Manifest && record[InputKeys.Type] != RecordType.AipManifest.Code),
            (AipKeys.Submitted, record.Layout == Answer && record.Date(AipKeys.Submitted) is null),
            .. RejectKeys.Prepend(AipKeys.Rejected).Select(key => (key, record[key] != "")),
        ];
        var wrongSlots = rulebook.Review(input).Errors.Select(error => error.Slot).Concat(untidy);
        var wrongFields = wrongSlots.Select(slot => (FieldKey)slot.Field).Where(CodeOfKey.ContainsKey);
        var keys = framing.Where(each => each.IsWrong).Select(each => each.Key).Concat(wrongFields);
        return [.. keys.Select(key => Fault(record, key)).DistinctBy(fault => fault.Code)];
    }

    /// <summary>A fault as a file's reader is told of it: NSCC's code, and what it means.</summary>
    public Fault Describe(int line, AipFault fault)
    {
        var meaning = rulebook.Lists["aip-rejects"].Describe(fault.Code);
        var file = fault.FileName is null ? "" : $" The file is {fault.FileName}.";
        var column = fault.Field is null ? 0 : fault.Field.Start + 1;
        return new Fault(line, $"NSCC reject {meaning}.{file}", column, fault.Field?.Label ?? "");
    }
}
