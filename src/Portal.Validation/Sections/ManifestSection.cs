using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>What AIP is told about a document, or about the answer to one.</summary>
internal sealed class ManifestSection
{
    [Digits("Document", 18, Padding.None, "The portal's own number for the PDF. It is not sent.")]
    public string Document { get; set; } = "";

    [Code("Answer", "aip-answers", 3, "A reject carries no reason, so tell the sender yourself what is wrong.")]
    public string Answer { get; set; } = "";

    [Code("Originator Type", "aip-originators", 1, "Whether your side is a firm or a fund.", Default = "B")]
    public string OriginatorType { get; set; } = "";

    [Digits("Recipient Number", 8, Padding.Count, "The NSCC number of the firm or fund that this goes to.")]
    public string Recipient { get; set; } = "";

    [Digits(
        "NSCC Security Issue Number",
        16,
        Padding.Exact,
        "The fund's number, then eight digits that NSCC assigned. Give this or the series."
    )]
    public string SecurityIssue { get; set; } = "";

    [Digits(
        "Control Number",
        20,
        Padding.Exact,
        "The sender, the year, the day and a sequence. The portal assigns it."
    )]
    public string ControlNumber { get; set; } = "";

    [Digits("Version Number", 2, Padding.Exact, "01 at first, and one more with each resubmission.")]
    public string Version { get; set; } = "";

    [Code("Transaction Type", "aip-transaction-types", 2, "What the document is for.")]
    public string TransactionType { get; set; } = "";

    [Code(
        "Related Transaction Indicator",
        "no-yes",
        1,
        "Whether an AIP order or other transaction goes with it. If so, send that first, on the same day.",
        Default = "0"
    )]
    public string RelatedTransaction { get; set; } = "";

    [Text(
        "Firm Account Number",
        20,
        "The account at the broker. Give this or the fund's whenever you can.",
        Identifies = true
    )]
    public string FirmAccount { get; set; } = "";

    [Text("Fund Account Number", 20, "The account at the fund or its administrator.", Identifies = true)]
    public string FundAccount { get; set; } = "";

    [Digits(
        "Series NSCC Security Issue Number",
        16,
        Padding.Exact,
        "NSCC's number for one series of the fund's shares."
    )]
    public string SeriesIssue { get; set; } = "";

    /// <summary>The name that its PDF must have in the zip.</summary>
    public string PdfName => PdfNameOf(ControlNumber, Version);

    public static string PdfNameOf(string controlNumber, string version) => $"{controlNumber}V{version}.pdf";
}
