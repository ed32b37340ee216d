using System.Globalization;
using System.Xml.Linq;
using Portal.DataTrak.Acord;
using static Portal.DataTrak.Acord.TxLifeCodes;

namespace Portal.Sandbox.Firms;

/// <summary>Plays the carrier that a values inquiry reaches. The contract number's ending chooses the answer.</summary>
internal static class CarrierValues
{
    public const string Carrier = "9004";

    private static readonly (string Fund, decimal Units, decimal UnitValue)[] SubAccounts =
    [
        ("SAMPLE GROWTH PORTFOLIO", 1200m, 25.50m),
        ("SAMPLE BOND PORTFOLIO", 1500m, 11.20m),
        ("SAMPLE MONEY MARKET PORTFOLIO", 3834.56m, 1m),
    ];

    /// <summary>The response's XML, or null when the carrier stays silent.</summary>
    /// <param name="now">Eastern.</param>
    public static string? Answer(string requestXml, DateTime now, Schedule schedule)
    {
        var request = TxLifeTransaction.In(XmlFile.Parse(requestXml))[0];
        var contract = request.Element.First("OLifE/Holding/Policy/PolNumber").Text();
        var isAddressed = request
            .Element.All("OLifE/Party/Organization/DTCCMemberCode")
            .Any(code => code.Text() == Carrier);
        XElement Values() => Element("OLifE", Holding(contract, schedule.AddBusinessDays(now.Day(), -1)));

        XElement[]? content = Endings.Of(contract) switch
        {
            _ when !isAddressed => [Result(Failure, FailedEdits, $"The sandbox's only carrier is {Carrier}.")],
            Endings.Silent => null,
            "H01" => [Result(Failure, FailedEdits, "The carrier has no such contract.")],
            "V02" =>
            [
                Result(SuccessWithInformation, null, "A withdrawal is pending, and is not yet in the value."),
                Values(),
            ],
            "V04" => [Result(Pending, UnableNow, "The carrier's system is not available.")],
            _ => [Element("TransResult", Coded("ResultCode", Success)), Values()],
        };
        return content is null
            ? null
            : Element("TXLife", Element("TXLifeResponse", ValuesInquiry.Head(request.Reference, now), content))
                .ToString();
    }

    private static XElement Result(string code, string? reason, string text)
    {
        var info = Element(
            "ResultInfo",
            reason is null ? null : Coded("ResultInfoCode", reason),
            Element("ResultInfoDesc", text)
        );
        return Element("TransResult", Coded("ResultCode", code), info);
    }

    private static XElement Holding(string contract, DateOnly asOf)
    {
        var accounts = SubAccounts.Select(each =>
            Element(
                "SubAccount",
                Element("ProductFullName", each.Fund),
                Element("CurrNumberUnits", each.Units),
                Element("UnitValue", each.UnitValue),
                Element("TotValue", each.Units * each.UnitValue)
            )
        );
        var value = SubAccounts.Sum(each => each.Units * each.UnitValue);
        return Element(
            "Holding",
            new XAttribute("id", "Holding_1"),
            Coded("HoldingTypeCode", "2"),
            Element("AsOfDate", asOf.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            Element("Policy", Element("PolNumber", contract), Element("PolicyValue", value)),
            Element("Investment", accounts)
        );
    }
}
