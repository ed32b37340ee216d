using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Aip;

/// <summary>One of NSCC's reject codes, and the field that earns it.</summary>
internal sealed record AipFault(string Code, LayoutField? Field = null);

/// <summary>Writes, reads and edits AIP's records 799, 091 and 092.</summary>
internal sealed class AipRecords(LayoutSet layouts, Rulebook rulebook)
{
    public const string SandboxSysId = "49998";

    private static readonly string[] RejectKeys = ["Record.Reject1", "Record.Reject2", "Record.Reject3", "Record.Reject4"];

    private static readonly Dictionary<string, string> CodeOfKey = new()
    {
        ["Record.Length"] = "0001",
        ["Manifest.OriginatorType"] = "0002",
        ["Record.Type"] = "0005",
        ["Manifest.Answer"] = "0005",
        ["Manifest.SecurityIssue"] = "0006",
        ["Manifest.ControlNumber"] = "0009",
        ["Record.Submitted"] = "0011",
        ["Record.Rejected"] = "0014",
        ["Manifest.FirmAccount"] = "0026",
        ["Manifest.FundAccount"] = "0027",
        ["Manifest.TransactionType"] = "0144",
        ["Manifest.Recipient"] = "0167",
        ["Manifest.SeriesIssue"] = "0508",
        ["Manifest.Version"] = "0609",
        ["Record.Sender"] = "0638",
        ["Manifest.RelatedTransaction"] = "0639",
    };

    public Layout Manifest => layouts["aip-799"];

    public Layout Answer => layouts["aip-091"];

    /// <summary>Whether the text starts as an 091 or 092 does.</summary>
    public static bool IsAnswer(ReadOnlySpan<char> text) => text.Length >= 24 && text[21..24] is "091" or "092" && char.IsAsciiDigit(text[0]);

    public static AipFault Fault(Record record, string key) => new(CodeOfKey.GetValueOrDefault(key, "0015"), record.Layout.Runs(key).FirstOrDefault());

    /// <summary>The codes for which NSCC has rejected a record that it sends back; none if it has not.</summary>
    public static List<string> RejectCodes(Record record) => record["Record.Rejected"] == "1" ? [.. RejectKeys.Select(key => record[key]).Where(code => code != "").DefaultIfEmpty("0000")] : [];

    /// <summary>The record as NSCC sends it back. It has room for four codes.</summary>
    public static Record Rejected(Record record, IEnumerable<string> codes) =>
        RejectKeys.Zip(codes.Distinct().Concat(["", "", ""])).Aggregate(record.With(("Record.Rejected", 1)), (marked, each) => marked.With((each.First, each.Second)));

    /// <summary>The four digits by which the portal knows the member with those eight.</summary>
    public static string Participant(string member) => member.StartsWith("0000", StringComparison.Ordinal) ? member[4..] : member;

    /// <param name="submitted">The date of the batch, which an answer carries.</param>
    public Record Encode(Transaction input, DateOnly submitted) => Record.Write(input.Product == Catalog.AipDocument ? Manifest : Answer, input, (run, source) => run.Key switch
    {
        _ when run.Field is { } field => source[field.At(0)],
        "Record.Length" => Words.Padded((input.Product == Catalog.AipDocument ? Manifest : Answer).Length, 4),
        "Record.Type" => source.Product.RecordType,
        "Record.Sender" => ManifestSection.MemberNumber(source.Submitter),
        "Record.Submitted" => Words.Date(submitted),
        _ => "",
    });

    public Transaction Decode(Record record)
    {
        var input = new Transaction(record.Layout == Manifest ? Catalog.AipDocument : Catalog.AipAnswer);
        AcatsDecoder.Fill(input, record, assetIndex: null, withTransfer: false);
        input.Transfer.SubmitterNumber = Participant(record["Record.Sender"]);
        return input;
    }

    /// <summary>What NSCC would reject in a record on its own, without knowing its members, securities or earlier documents.</summary>
    public List<AipFault> Edit(Record record)
    {
        var input = Decode(record);
        var untidy = input.Slots().Where(slot => slot.Field.Kind.Tidy(input[slot], rulebook.Lists).Value != input[slot]);
        (string Key, bool IsWrong)[] framing =
        [
            ("Record.Length", record.Number("Record.Length") != record.Layout.Length || record.Text.TrimEnd(' ').Length > record.Layout.Length),
            ("Record.Sender", record["Record.Sender"] is not { Length: 8 } sender || !sender.All(char.IsAsciiDigit)),
            ("Record.Type", record.Layout == Manifest && record["Record.Type"] != Catalog.AipDocument.RecordType),
            ("Record.Submitted", record.Layout == Answer && record.Date("Record.Submitted") is null),
            .. RejectKeys.Prepend("Record.Rejected").Select(key => (key, record[key] != "")),
        ];
        var keys = framing.Where(each => each.IsWrong).Select(each => each.Key)
            .Concat(rulebook.Review(input).Errors.Select(error => error.Slot).Concat(untidy).Select(slot => slot.Field.Key).Where(CodeOfKey.ContainsKey));
        return [.. keys.Select(key => Fault(record, key)).DistinctBy(fault => fault.Code)];
    }

    /// <summary>A fault as a file's reader is told of it: NSCC's code, and what it means.</summary>
    public Fault Describe(int line, AipFault fault) =>
        new(line, $"NSCC reject {rulebook.Lists["aip-rejects"].Describe(fault.Code)}.", fault.Field is null ? 0 : fault.Field.Start + 1, fault.Field?.Label ?? "");
}
