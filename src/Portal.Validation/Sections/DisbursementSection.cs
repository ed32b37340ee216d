using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>What the fund does with money during and after the transfer.</summary>
internal sealed class DisbursementSection
{
    [Code("Accruals", "accruals", 1, "What happens to dividends accrued but not yet paid.")]
    public string Accruals { get; set; } = "";

    [Code("Fraction/Cash-in-Lieu", "dispositions", 1, "What happens to the cash from a fractional share.")]
    public string CashInLieu { get; set; } = "";

    [Code("Residuals", "dispositions", 1, "What happens to credits that arrive during the transfer.")]
    public string Residuals { get; set; } = "";

    [Letters("TPA Number", 4, "The plan's third-party administrator.", IsSymbol = true, IsFirm = true)]
    public string TpaNumber { get; set; } = "";

    [Letters("Executing Broker", 4, "The executing broker's symbol or number.", IsSymbol = true, IsFirm = true)]
    public string ExecutingBroker { get; set; } = "";

    [Digits(
        "NRA Tax Percent",
        2,
        Padding.Count,
        "The whole percent withheld from a non-resident.",
        Percentage = Percentage.Points
    )]
    public string NraTaxPercent { get; set; } = "";

    [Code(
        "State of Sale",
        "states",
        2,
        "The state in which the shares were sold. "
            + "Fund/SERV's list is not public, so any code is taken until your firm loads it."
    )]
    public string StateOfSale { get; set; } = "";

    [Code("Cost Basis Code", "cost-basis", 1, "Which lots the fund sells first. Not every fund offers a choice.")]
    public string CostBasis { get; set; } = "";

    [Code(
        "CDSC Payment Code",
        "cdsc-payments",
        1,
        "Whether a payment is figured before or after the deferred sales charge."
    )]
    public string CdscPayment { get; set; } = "";

    [Code("ACH", "no-yes", 1, "Whether payments go by ACH.")]
    public string Ach { get; set; } = "";

    [Text("Memo", 12, "A short note for the fund.", IsFreeText = true)]
    public string Memo { get; set; } = "";

    [Code("Bank Account Type", "bank-account-types", 1, "The kind of bank account that is paid.")]
    public string BankAccountType { get; set; } = "";

    [Date("First Check Date", "The day of the first systematic payment.")]
    public string FirstCheckDate { get; set; } = "";

    [Checked(
        "ABA Routing Number",
        CheckScheme.Aba,
        "The routing number of the customer's bank.",
        Aliases = "ABA,Routing Number"
    )]
    public string AbaNumber { get; set; } = "";

    [Text("Bank Account Number", 20, "The customer's account at that bank.", Sensitive = true, Identifies = true)]
    public string BankAccount { get; set; } = "";

    [Code("PAC", "no-yes", 1, "Whether shares are bought regularly by drafts on the bank account.")]
    public string Pac { get; set; } = "";

    [Code("SWP", "no-yes", 1, "Whether shares are sold regularly under a withdrawal plan.")]
    public string Swp { get; set; } = "";

    [Code(
        "Retirement Tax Code",
        "retirement-tax",
        2,
        "The reason for a retirement distribution, which decides its tax."
    )]
    public string RetirementTax { get; set; } = "";

    [Date("SWP/PAC Effective Date", "The day on which that plan starts.")]
    public string PlanDate { get; set; } = "";

    [Code("Payment Day", "payment-days", 2, "The day of the month for each payment.")]
    public string PaymentDay { get; set; } = "";

    [Months("Monthly Payment Ind", "The months that have a payment.")]
    public string PaymentMonths { get; set; } = "";

    [Code("Disbursement Option", "disbursement-options", 1, "How the size of each payment is set.")]
    public string Option { get; set; } = "";

    [Number(
        "Disbursement Amount",
        12,
        10,
        "Each payment, as money, a percentage or shares, to suit the option.",
        Percentage = Percentage.Points
    )]
    public string Amount { get; set; } = "";

    [Number("ROA/LOI Value", 14, 2, "The total that earns the customer a lower sales charge.", IsMoney = true)]
    public string RoaLoiValue { get; set; } = "";

    [Date("ROA/LOI Date", "The day from which that right or letter counts.")]
    public string RoaLoiDate { get; set; } = "";

    [Code("Related Trade", "no-yes", 1, "Whether a trade goes with this registration.")]
    public string RelatedTrade { get; set; } = "";

    [Code("Related Account Ind", "fund-firm", 1, "Whose books the related account is on.")]
    public string RelatedAccountIndicator { get; set; } = "";

    [Text("Related Account Number", 20, "Another account that this one is linked to.", Identifies = true)]
    public string RelatedAccount { get; set; } = "";

    [Number("Accrual Amount", 13, 2, "Dividends accrued so far, in dollars.", IsMoney = true)]
    public string AccrualAmount { get; set; } = "";

    [Code(
        "Accrual Amount Indicator",
        "accrual-amounts",
        1,
        "Whether that amount is all of the accrual or none of it.",
        Aliases = "Accrual Amount Ind"
    )]
    public string AccrualIndicator { get; set; } = "";
}
