using Portal.Data.Carriers;
using Portal.Sandbox.Firms;

namespace Portal.Training;

internal sealed class SandboxCarrierLine(BusinessClock clock) : ICarrierLine
{
    public string? Ask(string requestXml) => CarrierValues.Answer(requestXml, clock.Now, clock.Schedule);
}
