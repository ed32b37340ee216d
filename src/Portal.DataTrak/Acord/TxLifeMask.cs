using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Portal.Validation.Fields;

namespace Portal.DataTrak.Acord;

/// <summary>
/// Hides the tax ids, birth dates, bank accounts and passwords of a document: in their own elements, and wherever else
/// the same values stand.
/// </summary>
internal sealed partial class TxLifeMask
{
    // A shorter value would be found in dates and amounts by chance.
    private const int ShortestSought = 6;

    private readonly HashSet<string> _secrets;
    private readonly HashSet<DateOnly> _dates;

    public TxLifeMask(XElement document)
    {
        var elements = document.DescendantsAndSelf().ToList();
        var texts = elements
            .Where(element => !element.HasElements && IsSecret(element))
            .Select(element => element.Value);
        var attributes = elements
            .Attributes()
            .Where(attribute => IsSecretName(attribute.Name))
            .Select(attribute => attribute.Value);
        var values = texts.Concat(attributes).ToList();
        _secrets =
        [
            .. values
                .SelectMany(value => Figure().Matches(value))
                .Select(figure => DigitsOf(figure.Value))
                .Where(digits => digits.Length >= ShortestSought),
        ];
        _dates = [.. values.Select(DateIn).OfType<DateOnly>()];
    }

    public string TextOf(XElement? element) =>
        element is null ? "" : string.Concat(element.DescendantNodes().OfType<XText>().Select(Mask)).Trim();

    /// <summary>A copy that anyone may see. Comments and processing instructions are left out.</summary>
    public XElement Copy(XElement element)
    {
        var content = element
            .Nodes()
            .Select(node =>
                node switch
                {
                    XElement child => Copy(child),
                    XText text => (XNode)new XText(Mask(text)),
                    _ => null,
                }
            );
        return new XElement(element.Name, element.Attributes().Select(Copy), content);
    }

    public string InText(string text) => Masks.InText(WithoutDates(WithoutQuotedElements(WithoutSecrets(text))));

    private static bool IsSecretName(XName name) => SecretName().IsMatch(name.LocalName);

    // A code's label, such as that of GovtIDTC, says only what kind of number it is.
    private static bool IsSecret(XElement element)
    {
        var isOfBank =
            element.Ancestors().Any(each => each.Name.LocalName == "Banking") && element.Value.Any(char.IsDigit);
        var isNamed = element.AncestorsAndSelf().Any(each => IsSecretName(each.Name));
        var isLabel = element.Attribute("tc") is not null && !element.Value.Any(char.IsDigit);
        return (isOfBank || isNamed) && !isLabel;
    }

    private static DateOnly? DateIn(string text) =>
        DateOnly.TryParse(text, CultureInfo.InvariantCulture, out var date) ? date : null;

    // An error's text may quote the XML that was rejected.
    private static string WithoutQuotedElements(string text) =>
        QuotedElement()
            .Replace(text, quoted =>
                SecretName().IsMatch(quoted.Groups["name"].Value)
                    ? quoted.Groups["tag"].Value + Masks.Of(quoted.Groups["value"].Value, keepEnd: false)
                    : quoted.Value
            );

    [GeneratedRegex(@"(?<tag><(\w+:)?(?<name>\w+)[^<>]*>)(?<value>[^<]*)")]
    private static partial Regex QuotedElement();

    [GeneratedRegex(@"\b(\d\d?[-/.]\d\d?[-/.]|[A-Za-z]{3,9} \d\d?,? |\d\d?[- ][A-Za-z]{3,9}[- ])\d{4}\b")]
    private static partial Regex SpeltDate();

    private static string DigitsOf(string text) => string.Concat(text.Where(char.IsAsciiDigit));

    [GeneratedRegex(
        "GovtID|TaxID|^SSN|^TIN$|Birth(Date|Day)|DateOfBirth|^DOB$|"
            + "^AccountNum|RoutingNum|IBAN|CardNum|Password|SecurityToken",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SecretName();

    // These may rightly have nine digits.
    [GeneratedRegex(
        "^(PolNumber|CusipNum|TransRefGUID|ReferenceNo|DistributorClientAcctNum|CurrNumberUnits)$|(Value|Amt|Charge)$"
    )]
    private static partial Regex FigureName();

    [GeneratedRegex("[0-9]+(-[0-9]+)*")]
    private static partial Regex Figure();

    private XAttribute Copy(XAttribute attribute)
    {
        if (attribute.IsNamespaceDeclaration)
        {
            return attribute;
        }

        var isSecret = IsSecretName(attribute.Name);
        return new XAttribute(
            attribute.Name,
            isSecret ? Masks.Of(attribute.Value, keepEnd: false) : InText(attribute.Value)
        );
    }

    private string Mask(XText text)
    {
        var element = text.Parent!;
        var value = text.Value.Trim();
        if (IsSecret(element))
        {
            return Masks.Of(value, keepEnd: element.Name.LocalName is "GovtID" or "AccountNumber");
        }

        return FigureName().IsMatch(element.Name.LocalName) ? WithoutSecrets(text.Value) : InText(text.Value);
    }

    private string WithoutSecrets(string text) =>
        Figure()
            .Replace(text, figure =>
                _secrets.Contains(DigitsOf(figure.Value)) ? Masks.Of(figure.Value, keepEnd: false) : figure.Value
            );

    private string WithoutDates(string text) =>
        SpeltDate()
            .Replace(text, spelt =>
                DateIn(spelt.Value) is { } date && _dates.Contains(date)
                    ? Masks.Of(spelt.Value, keepEnd: false)
                    : spelt.Value
            );
}
