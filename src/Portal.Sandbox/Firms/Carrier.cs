using Portal.Sandbox.Acats;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Sandbox.Firms;

/// <summary>
/// Plays the insurance carrier, 9004, and the clock that IPS keeps on it. The contract number's ending chooses the
/// answer.
/// </summary>
internal sealed class Carrier(CycleContext context)
{
    private const string ExpiredReason = "900";
    private const int DaysToCorrect = 3;

    public void Answer()
    {
        foreach (var transfer in context.State.Transfers.Values)
        {
            foreach (var asset in transfer.LiveAssets.Where(IsWithCarrier))
            {
                asset.ClockStarted ??= context.Date;
                var ends = context.LifeCycle.Schedule.AddBusinessDays(asset.ClockStarted.Value, Answers.CarrierDays);
                var (answer, reason, text) = Decide(asset, ends);
                if (answer != asset.Answer)
                {
                    asset.Answer = answer;
                    new OutputRecordWriter(context).Answer(
                        OutputKind.InsuranceStatistics,
                        transfer,
                        asset,
                        answer,
                        reason,
                        text,
                        ends
                    );
                }
            }
        }
    }

    // It takes the registration at once, and answers in the evenings.
    private (string Answer, string Reason, string Text) Decide(Asset asset, DateOnly ends) =>
        Endings.Of(context.Read(asset.Registration!)[ContractFields.Number]) switch
        {
            _ when context.Cycle.Number != 0 => (asset.Answer == "" ? Answers.Waiting : asset.Answer, "", ""),
            _ when context.Date >= ends => (
                Answers.Expired,
                ExpiredReason,
                "Twenty business days have passed, and nothing more can be done through ACATS."
            ),
            Endings.Silent => (Answers.Waiting, "", ""),
            "S01" => (Answers.SoftReject, "", "The representative is not appointed. Send a REP through IPS."),
            "S02"
                when context.LifeCycle.Schedule.BusinessDaysBetween(asset.ClockStarted!.Value, context.Date)
                    < DaysToCorrect => (
                Answers.SoftReject,
                "",
                "More is needed about the beneficiary. Send a BEN through IPS."
            ),
            "H01" => (Answers.HardReject, "", "The contract cannot be moved to this firm."),
            _ => (Answers.Acknowledged, "", ""),
        };

    private static bool IsWithCarrier(Asset asset)
    {
        var isRegistered =
            asset.Registration?.StartsWith(RecordType.InsuranceRegistration.Code, StringComparison.Ordinal) == true;
        return isRegistered && (asset.Answer == "" || Answers.IsOpen(asset.Answer));
    }
}
