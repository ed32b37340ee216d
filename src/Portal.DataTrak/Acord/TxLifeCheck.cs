using System.Xml.Linq;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Acord;

/// <summary>What can be checked of a transaction without ACORD's schema, which is licensed.</summary>
internal static class TxLifeCheck
{
    private static readonly string[] Order =
    [
        "TransRefGUID",
        "TransType",
        "TransSubType",
        "TransExeDate",
        "TransExeTime",
        "TransMode",
        "PendingResponseOK",
        "TransResult",
        "OLifE",
    ];

    private static readonly string[] Amounts =
    [
        "PolicyValue",
        "SurrenderValue",
        "SurrenderCharge",
        "DeathBenefitAmt",
        "CurrNumberUnits",
        "UnitValue",
        "TotValue",
        "PaymentAmt",
    ];

    private static readonly string[] Dates = ["TransExeDate", "AsOfDate", "BirthDate"];

    public static List<Fault> FaultsOf(TxLifeTransaction transaction) =>
        [.. MissingFaults(transaction), .. OrderFaults(transaction.Element), .. FormatFaults(transaction.Element)];

    /// <summary>Why a line does not belong on its invoice, or null.</summary>
    public static string? WarningOn(TxLifeTransaction transaction, XElement invoiceLine) =>
        (transaction.SubType, invoiceLine.First("BillingType").Code()) switch
        {
            (TxLifeCodes.FirstInvoice, TxLifeCodes.RebilledLine) => "A first invoice has a rebilled line.",
            (TxLifeCodes.RebilledInvoice, TxLifeCodes.FirstLine) =>
                "A rebilled invoice has a line that is billed for the first time.",
            _ => null,
        };

    private static IEnumerable<Fault> MissingFaults(TxLifeTransaction transaction)
    {
        (bool IsWrong, string Message)[] checks =
        [
            (
                transaction.Element.Name.Namespace != TxLifeCodes.Namespace,
                $"The namespace must be {TxLifeCodes.Namespace}."
            ),
            (transaction.Reference == "", "TransRefGUID is missing."),
            (transaction.Type == "", "TransType is missing, or has no tc attribute."),
            (
                transaction.IsResponse && transaction.Result == "",
                "The response's ResultCode is missing, or has no tc attribute."
            ),
        ];
        return checks
            .Where(check => check.IsWrong)
            .Select(check => new Fault(transaction.Element.Line(), check.Message));
    }

    private static IEnumerable<Fault> OrderFaults(XElement transaction)
    {
        var known = transaction.Elements().Where(element => Order.Contains(element.Name.LocalName)).ToList();
        foreach (var (earlier, later) in known.Zip(known.Skip(1)))
        {
            var step = Order.IndexOf(later.Name.LocalName) - Order.IndexOf(earlier.Name.LocalName);
            if (step <= 0)
            {
                yield return At(later, step == 0 ? "comes twice" : $"must come before {earlier.Name.LocalName}");
            }
        }
    }

    private static IEnumerable<Fault> FormatFaults(XElement transaction)
    {
        foreach (var element in transaction.Descendants().Where(element => !element.IsEmpty))
        {
            var name = element.Name.LocalName;
            if (Amounts.Contains(name) && element.Text() != "" && TxLifeTransaction.AmountOf(element) is null)
            {
                yield return At(element, "must be a number, with a decimal point and no separators");
            }

            if (Dates.Contains(name) && element.Text() != "" && TxLifeTransaction.DateOf(element) is null)
            {
                yield return At(element, "must be a date, CCYY-MM-DD");
            }
        }
    }

    private static Fault At(XElement element, string cause) =>
        new(element.Line(), $"{element.Name.LocalName} {cause}.", Field: element.Name.LocalName);
}
