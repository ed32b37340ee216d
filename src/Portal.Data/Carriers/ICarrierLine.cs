namespace Portal.Data.Carriers;

/// <summary>
/// The way to the carriers. DTCC's web service is described only to members, so only the sandbox has one.
/// </summary>
internal interface ICarrierLine
{
    /// <summary>The response's XML, or null if none will come.</summary>
    string? Ask(string requestXml);
}
