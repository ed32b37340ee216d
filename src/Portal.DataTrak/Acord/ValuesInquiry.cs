using System.Globalization;
using System.Xml.Linq;
using Portal.Validation.Calendar;
using static Portal.DataTrak.Acord.TxLifeCodes;

namespace Portal.DataTrak.Acord;

/// <summary>
/// Asks a carrier what a contract is worth (212). It is the only TXLife message that the portal writes.
/// </summary>
/// <param name="Cusip">Blank if it is not known.</param>
/// <param name="AskedAt">Eastern.</param>
internal sealed record ValuesInquiry(
    Guid Reference,
    string Broker,
    string Carrier,
    string Contract,
    string Cusip,
    DateTime AskedAt
)
{
    // No public document gives the subtype.
    private const string AssumedSubType = "21207";
    private const string HoldingId = "Holding_1";
    private const string BrokerId = "Party_Broker";
    private const string CarrierId = "Party_Carrier";

    public static TimeSpan TimeOut { get; } = TimeSpan.FromSeconds(60);

    /// <summary>Why DTCC would reject an inquiry at that Eastern time, or null.</summary>
    public static string? Closed(DateTime now)
    {
        var isWeekday = now.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);
        var isInHours = TimeOnly.FromDateTime(now).IsBetween(new TimeOnly(7, 0), new TimeOnly(19, 30));
        return isWeekday && isInHours
            ? null
            : "DTCC takes a values inquiry from Monday to Friday, 07:00 to 19:30 Eastern, "
                + "and rejects one at any other time.";
    }

    /// <summary>The elements with which the request and its response both start.</summary>
    public static XElement[] Head(string reference, DateTime eastern)
    {
        var zoned = new DateTimeOffset(
            DateTime.SpecifyKind(eastern, DateTimeKind.Unspecified),
            eastern - Eastern.ToInstant(eastern).UtcDateTime
        );
        return
        [
            Element("TransRefGUID", reference),
            Coded("TransType", TxLifeCodes.ValuesInquiryType),
            Coded("TransSubType", AssumedSubType, "Values inquiry"),
            Element("TransExeDate", zoned.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            Element("TransExeTime", zoned.ToString("HH:mm:sszzz", CultureInfo.InvariantCulture)),
        ];
    }

    public string ToXml()
    {
        var policy = Element(
            "Policy",
            new XAttribute("CarrierPartyID", CarrierId),
            Element("PolNumber", Contract),
            Cusip == "" ? null : Element("CusipNum", Cusip)
        );
        var holding = Element("Holding", new XAttribute("id", HoldingId), Coded("HoldingTypeCode", "2"), policy);
        var content = Element(
            "OLifE",
            holding,
            Member(BrokerId, Broker),
            Member(CarrierId, Carrier),
            Relation(BrokerId, TxLifeCodes.Broker),
            Relation(CarrierId, TxLifeCodes.Carrier)
        );
        var request = Element("TXLifeRequest", Head($"{Reference}", AskedAt), content);
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{Element("TXLife", request)}\n";
    }

    private static XElement Member(string id, string number) =>
        Element("Party", new XAttribute("id", id), Element("Organization", Element("DTCCMemberCode", number)));

    private static XElement Relation(string partyId, string role) =>
        Element(
            "Relation",
            new XAttribute("id", $"Relation_{role}"),
            new XAttribute("OriginatingObjectID", HoldingId),
            new XAttribute("RelatedObjectID", partyId),
            Coded("OriginatingObjectType", "4", "Holding"),
            Coded("RelatedObjectType", "6", "Party"),
            Coded("RelationRoleCode", role)
        );
}
