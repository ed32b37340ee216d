using System.Xml.Linq;
using Portal.DataTrak.Layouts;

namespace Portal.DataTrak.Acord;

/// <summary>
/// The codes that DTCC's and ACORD's public documents give. A code is an element's <c>tc</c> attribute.
/// </summary>
internal static class TxLifeCodes
{
    public const string ValuesInquiryType = "212";
    public const string FirstInvoice = "11901";
    public const string RebilledInvoice = "11902";
    public const string FirstLine = "12";
    public const string RebilledLine = "13";
    public const string Success = "1";
    public const string SuccessWithInformation = "2";
    public const string Pending = "4";
    public const string Failure = "5";
    public const string FailedEdits = "200";
    public const string UnableNow = "600";
    public const string Broker = "83";
    public const string Carrier = "87";

    public static readonly XNamespace Namespace = "http://ACORD.org/Standards/Life/2";

    private static readonly Dictionary<string, Meanings> ByElement = new()
    {
        ["TransType"] = Of(
            "102=Fund transfer; 105=Withdrawal; 107=Arrangement; 113=Policy administration; "
                + "115=Policy administration inquiry; 212=Values inquiry; 810=Death notification; 1119=Invoice status"
        ),
        ["TransSubType"] = Of(
            "21208=Withdrawal quote; 11900=Any invoice; 11901=First invoice; 11902=Rebilled invoice; "
                + "11903=Invoice rejected"
        ),
        ["TransMode"] = Of("6=Cancellation"),
        ["ResultCode"] = Of("1=Success; 2=Success, with information; 4=Received and pending; 5=Failure"),
        ["ResultInfoCode"] = Of("200=Failed an edit, or a general error; 600=Timed out, or cannot be done now"),
        ["HoldingTypeCode"] = Of("2=Policy"),
        ["RelationRoleCode"] = Of("8=Owner; 35=Annuitant; 38=Agent; 83=Broker; 87=Carrier"),
        ["BillingType"] = Of("12=First billing; 13=Rebilled"),
    };

    /// <summary>Blank for an element that is not there, or has no code.</summary>
    public static string Code(this XElement? element) => element?.Attribute("tc")?.Value.Trim() ?? "";

    public static string? MeaningOf(string element, string code) =>
        ByElement.GetValueOrDefault(element)?.Words.GetValueOrDefault(code);

    public static XElement Element(string name, params object?[] content) => new(Namespace + name, content);

    /// <summary>An element with a code, whose text is only a label.</summary>
    public static XElement Coded(string name, string code, string? label = null) =>
        Element(name, new XAttribute("tc", code), label ?? MeaningOf(name, code));

    private static Meanings Of(string list) => Meanings.Parse(list)!;
}
