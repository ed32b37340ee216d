using System.Globalization;
using System.Xml.Linq;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Acord;

/// <summary>One request or response. Its values are as the XML has them, unmasked.</summary>
internal sealed record TxLifeTransaction(XElement Element)
{
    private const string Response = "TXLifeResponse";
    private const string Request = "TXLifeRequest";

    public bool IsResponse => Element.Name.LocalName == Response;

    public string Reference => Element.First("TransRefGUID").Text();

    public string Type => Element.First("TransType").Code();

    public string SubType => Element.First("TransSubType").Code();

    public string Result => Element.First("TransResult/ResultCode").Code();

    public bool IsSuccess => Result is TxLifeCodes.Success or TxLifeCodes.SuccessWithInformation;

    public IEnumerable<XElement> Holdings => Element.All("OLifE/Holding");

    public IEnumerable<XElement> InvoiceLines => Element.All("OLifE/FinancialStatement/BillingStatement/BillingDetail");

    /// <summary>Those of a document, bare or in any envelope.</summary>
    /// <exception cref="BadFileException">It has none.</exception>
    public static List<TxLifeTransaction> In(XElement document)
    {
        var wrappers = document.DescendantsAndSelf().Where(element => element.Name.LocalName == "TXLife");
        var found = wrappers
            .Elements()
            .Where(element => element.Name.LocalName is Request or Response)
            .Where(element => !IsInAnother(element))
            .ToList();
        return found.Count > 0 ? found.ConvertAll(element => new TxLifeTransaction(element)) : throw WhyNone(document);
    }

    /// <summary>Null unless the element holds a number as XML writes one.</summary>
    public static decimal? AmountOf(XElement? element)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return decimal.TryParse(element.Text(), Plain, CultureInfo.InvariantCulture, out var amount) ? amount : null;
    }

    /// <summary>Null unless the element holds a date, with or without its zone.</summary>
    public static DateOnly? DateOf(XElement? element)
    {
        var text = element.Text();
        var hasZone = text.ElementAtOrDefault(10) is 'Z' or '+' or '-';
        var date = hasZone ? text[..10] : text;
        return DateOnly.TryParseExact(
            date,
            "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        )
            ? day
            : null;
    }

    private static bool IsInAnother(XElement element) =>
        element.Ancestors().Any(outer => outer.Name.LocalName is Request or Response);

    private static BadFileException WhyNone(XElement document)
    {
        if (document.First("Body/Fault") is not { } fault)
        {
            return new BadFileException(1, "The XML has no TXLife element with a request or a response in it.");
        }

        var reason = new TxLifeMask(document).TextOf(fault.First("faultstring") ?? fault.First("Reason/Text"));
        var shown = MessageText.Printable(MessageText.Within(reason, 300), ' ').TrimEnd('.');
        return new BadFileException(fault.Line(), $"The XML is a SOAP fault, not a message. It says: {shown}.");
    }
}
