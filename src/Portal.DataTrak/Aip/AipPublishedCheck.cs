using System.Text.RegularExpressions;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;

namespace Portal.DataTrak.Aip;

/// <summary>
/// Checks what is published of AIP's records 050, 056 and 061, under NSCC's codes. Where the transaction type stands is
/// not public, so no rule that depends on it is here.
/// </summary>
internal sealed partial class AipPublishedCheck(AipRecords aip) : KindCheck
{
    private static readonly FieldKey Length = new("RecordLength");
    private static readonly FieldKey Originator = new("OriginatorType");
    private static readonly FieldKey Security = new("SecurityIssue");
    private static readonly FieldKey Quantity = new("ShareQuantity");
    private static readonly FieldKey Money = new("MoneyAmount");
    private static readonly FieldKey Related = new("RelatedControlNumber");
    private static readonly FieldKey OrderProcess = new("PurchaseOrderProcess");
    private static readonly FieldKey FundTax = new("FundTaxIndicator");

    private static readonly Dictionary<FieldKey, string> CodeOfKey = new()
    {
        [Length] = "0001",
        [Originator] = "0002",
        [Security] = "0006",
        [Money] = "0021",
        [Quantity] = "0024",
        [new("PricePerShare")] = "0156",
        [Related] = "0366",
        [new("EffectiveDate")] = "0426",
        [OrderProcess] = "0619",
        [FundTax] = "0640",
    };

    /// <summary>The names of their layouts and kinds.</summary>
    public static string[] Names { get; } = ["aip-050", "aip-056", "aip-061"];

    /// <summary>Off for a file whose kind the user has named, since its records may not start as we assume.</summary>
    public bool ChecksStart { get; init; }

    public override IEnumerable<Fault> FaultsOf(Record record, int line)
    {
        var malformed = FieldFaults(record, line).ToLookup(fault => fault.Column - 1);
        foreach (var field in record.Layout.Fields.Where(field => ChecksStart || !IsOfStart(field)))
        {
            if (!CodeOfKey.TryGetValue(field, out var code))
            {
                foreach (var fault in malformed[field.Start])
                {
                    yield return fault;
                }
            }
            else if (malformed.Contains(field.Start) || BreaksRule(record, field))
            {
                yield return aip.Describe(line, new AipFault(code, field));
            }
        }
    }

    private static bool IsOfStart(FieldKey key) => key == Length || key == Originator || key == Security;

    private static bool BreaksRule(Record record, FieldKey key) =>
        key switch
        {
            _ when key == Length => record[key].Length < 4 || !(record.Number(key) >= record.Text.TrimEnd(' ').Length),
            _ when key == Originator || key == OrderProcess || key == FundTax => record[key] == "",
            _ when key == Security => record[key] != "" && !SecurityIssueShape().IsMatch(record[key]),
            _ when key == Quantity || key == Money => record[Quantity] == "" && record[Money] == "",
            _ when key == Related => record[key] != "" && !ControlNumberShape().IsMatch(record[key]),
            _ => false,
        };

    [GeneratedRegex("^[0-9]{16}$")]
    private static partial Regex SecurityIssueShape();

    // A member, a year, a day of that year, and a sequence.
    [GeneratedRegex("^[0-9]{10}(?!000)([0-2][0-9][0-9]|3[0-5][0-9]|36[0-6])[0-9]{7}$")]
    private static partial Regex ControlNumberShape();
}
