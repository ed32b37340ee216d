using System.Xml.Linq;
using Portal.DataTrak.Viewing;

namespace Portal.DataTrak.Acord;

/// <summary>Puts the transactions of one document into words.</summary>
internal sealed class TxLifeWording(TxLifeMask mask)
{
    public const string InformationTitle = "Information";

    public static IReadOnlyList<string> Columns { get; } =
    ["Message", "Type", "GUID", "Result", "Contract", "Policy Value", "As of"];

    /// <param name="source">What to show as its XML.</param>
    public ViewedMessage Describe(TxLifeTransaction transaction, XElement source)
    {
        var head = transaction.Element;
        var holdings = transaction.Holdings.ToList();
        var policies = holdings.FindAll(holding => holding.First("Policy") is not null);
        var direction = transaction.IsResponse ? "Response" : "Request";
        NamedValue[] values =
        [
            new("Message", direction),
            Coded("Type", head.First("TransType")),
            Coded("Subtype", head.First("TransSubType")),
            Text("GUID", head.First("TransRefGUID")),
            Date("Date", head.First("TransExeDate")),
            Text("Time", head.First("TransExeTime")),
            Coded("Mode", head.First("TransMode")),
            Coded("May Be Answered Later", head.First("PendingResponseOK")),
            Coded("Result", head.First("TransResult/ResultCode")),
            .. Contract(policies.FirstOrDefault() ?? holdings.FirstOrDefault()),
        ];
        MessageTable[] tables =
        [
            new(InformationTitle, [.. head.All("TransResult/ResultInfo").Select(Information)]),
            new("Other contracts", [.. policies.Skip(1).Select(Contract)]),
            SubAccounts(holdings),
            Parties(head),
            new(
                "Bank accounts",
                [.. head.Descendants().Where(element => element.Name.LocalName == "Banking").Select(Bank)]
            ),
            new("Invoice lines", [.. transaction.InvoiceLines.Select(line => InvoiceLine(transaction, line))]),
        ];
        var type = TxLifeCodes.MeaningOf("TransType", transaction.Type) ?? "TXLife";
        return new ViewedMessage(
            $"{type} {direction.ToLowerInvariant()}",
            values,
            [.. tables.Where(table => table.Rows.Count > 0)],
            mask.Copy(source).ToString()
        );
    }

    private NamedValue[] Contract(XElement? holding) =>
        [
            Text("Contract", holding.First("Policy/PolNumber")),
            Coded("Holding", holding.First("HoldingTypeCode")),
            Text("Account", holding.First("DistributorClientAcctNum")),
            Text("Carrier Code", holding.First("Policy/CarrierCode")),
            Text("CUSIP", holding.First("Policy/CusipNum")),
            Coded("Status", holding.First("Policy/PolicyStatus")),
            Number("Policy Value", holding.First("Policy/PolicyValue")),
            Coded("Currency", holding.First("CurrencyTypeCode")),
            Date("As of", holding.First("AsOfDate")),
            Number("Surrender Value", holding.First("Policy/Annuity/SurrenderValue")),
            Number("Surrender Charge", holding.First("Policy/Annuity/SurrenderCharge")),
            Number("Death Benefit", holding.First("Policy/Annuity/DeathBenefitAmt")),
        ];

    private NamedValue[] Information(XElement info) =>
        [Coded("Code", info.First("ResultInfoCode")), Text("Text", info.First("ResultInfoDesc"))];

    private MessageTable SubAccounts(List<XElement> holdings)
    {
        var rows = holdings
            .SelectMany(holding => holding.All("Investment/SubAccount"))
            .Select(account =>
                new[]
                {
                    Text("Fund", account.First("ProductFullName")),
                    Number("Units", account.First("CurrNumberUnits")),
                    Number("Unit Value", account.First("UnitValue")),
                    Number("Value", account.First("TotValue")),
                }
            );
        return new MessageTable("Sub-accounts", [.. rows]);
    }

    private MessageTable Parties(XElement head)
    {
        var roles = head.All("OLifE/Relation")
            .ToLookup(
                relation => relation.Attribute("RelatedObjectID")?.Value ?? "",
                relation => Coded("Role", relation.First("RelationRoleCode"))
            );
        var rows = head.All("OLifE/Party").Select(party => Party(party, roles[party.Attribute("id")?.Value ?? "?"]));
        return new MessageTable("Parties", [.. rows]);
    }

    private NamedValue[] Party(XElement party, IEnumerable<NamedValue> roles)
    {
        const int MostRoles = 20;
        var person =
            $"{mask.TextOf(party.First("Person/FirstName"))} {mask.TextOf(party.First("Person/LastName"))}".Trim();
        return
        [
            new("Role", string.Join(", ", roles.Take(MostRoles).Select(role => role.Meaning ?? role.Value))),
            new("Name", person == "" ? mask.TextOf(party.First("FullName")) : person),
            Text("Tax ID", party.First("GovtID")),
            Date("Birth Date", party.First("Person/BirthDate")),
            Text("Member Number", party.First("Organization/DTCCMemberCode")),
        ];
    }

    private NamedValue[] Bank(XElement banking) =>
        [Text("Account Number", banking.First("AccountNumber")), Text("Routing Number", banking.First("RoutingNum"))];

    private NamedValue[] InvoiceLine(TxLifeTransaction transaction, XElement line) =>
        [
            Text("Reference", line.First("ReferenceNo")),
            Text("Contract", line.First("PolNumber")),
            Number("Amount", line.First("PaymentAmt")),
            Coded("Billing", line.First("BillingType")),
            Coded("Status", line.First("BillingStatus")),
            Text("Explanation", line.First("BillingStatusDesc")),
            new("Warning", TxLifeCheck.WarningOn(transaction, line) ?? ""),
        ];

    private NamedValue Text(string label, XElement? element) =>
        new(label, mask.TextOf(element)) { Unmasked = element.Text() };

    private NamedValue Number(string label, XElement? element) => Text(label, element) with { IsNumber = true };

    private NamedValue Date(string label, XElement? element)
    {
        var text = Text(label, element);
        if (TxLifeTransaction.DateOf(element) is not { } date)
        {
            return text;
        }

        var isMasked = text.Value != text.Unmasked;
        return text with { Value = isMasked ? text.Value : MessageText.Date(date), Unmasked = MessageText.Date(date) };
    }

    // For a code that no public document gives, the sender's own label is all that we have.
    private NamedValue Coded(string label, XElement? element)
    {
        var code = element.Code();
        if (element is null || code == "")
        {
            return Text(label, element);
        }

        var meaning = TxLifeCodes.MeaningOf(element.Name.LocalName, code) ?? mask.TextOf(element);
        return new NamedValue(label, mask.InText(code), meaning == "" ? null : meaning);
    }
}
