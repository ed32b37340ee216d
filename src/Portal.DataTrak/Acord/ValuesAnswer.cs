using System.Xml.Linq;

namespace Portal.DataTrak.Acord;

/// <summary>A response to a values inquiry, read for one contract.</summary>
internal sealed class ValuesAnswer(TxLifeTransaction response, string contract)
{
    // ISO 4217's number for the US dollar.
    private const string Dollars = "840";

    private readonly List<XElement> _holdings =
    [
        .. response.Holdings.Where(holding => AreSame(holding.First("Policy/PolNumber").Text(), contract)),
    ];

    public bool IsSuccess => response.IsSuccess;

    public decimal? Value => TxLifeTransaction.AmountOf(Holding.First("Policy/PolicyValue"));

    public DateOnly? AsOf => TxLifeTransaction.DateOf(Holding.First("AsOfDate"));

    /// <summary>A failure, such as DTCC's own, need name no contract.</summary>
    public bool IsForContract =>
        _holdings.Count > 0
        || (!IsSuccess && !response.Holdings.Any(holding => holding.First("Policy/PolNumber").Text() != ""));

    /// <summary>Why its value and date cannot be keyed, or null.</summary>
    public string? WhyUnusable => IsSuccess ? WhyValueIsUnusable() : WhyNoValue();

    private XElement? Holding => _holdings.FirstOrDefault();

    public static bool AreSame(string contract, string other) =>
        contract.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>The response without the holdings of other contracts.</summary>
    public XElement Narrowed()
    {
        var copy = new XElement(response.Element);
        copy.All("OLifE/Holding")
            .Where(holding => !AreSame(holding.First("Policy/PolNumber").Text(), contract))
            .Remove();
        return copy;
    }

    private string WhyNoValue()
    {
        var reasons = response
            .Element.All("TransResult/ResultInfo/ResultInfoCode")
            .Select(code => code.Code())
            .ToList();
        return response.Result switch
        {
            _ when reasons.Contains(TxLifeCodes.UnableNow) =>
                "The carrier could not answer just now. Ask again later, or call the carrier.",
            TxLifeCodes.Pending => "The carrier has the inquiry, but gave no value. Ask again later.",
            TxLifeCodes.Failure => "The inquiry failed. Check the contract number, or call the carrier.",
            _ => "The answer's result is not a success, so its values are not offered.",
        };
    }

    private string? WhyValueIsUnusable() =>
        this switch
        {
            _ when _holdings.Count > 1 => "The answer has this contract twice.",
            _ when Holding.First("CurrencyTypeCode").Code() is not ("" or Dollars) =>
                "The answer's values are not in US dollars.",
            { Value: null } => "The answer has no policy value that can be read.",
            { Value: < 0 } => "The answer's policy value is negative.",
            { Value: { } value } when value != decimal.Round(value, 2) =>
                "The policy value has more than the two decimal places that ACATS takes. Key it yourself.",
            { AsOf: null } => "The answer does not say of which day its value is.",
            _ => null,
        };
}
