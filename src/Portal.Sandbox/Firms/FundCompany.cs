using Portal.Sandbox.Acats;

namespace Portal.Sandbox.Firms;

/// <summary>Plays every fund: answers each registration, and each position transfer, once.</summary>
internal sealed class FundCompany(Run run)
{
    public void Answer()
    {
        foreach (var transfer in run.Books.Transfers.Values.Where(transfer => transfer.Standing.Status is not (Status.Reject or Status.SystemPurge)))
        {
            foreach (var asset in transfer.LiveAssets.Where(asset => asset.Answer == "" && (asset.RegisteredBy != "" || transfer.Standing.Type == "PTF")))
            {
                var record = run.Read(transfer.Record);
                string[] accounts = [record["Transfer.DelivererAccount"], record["Transfer.ReceiverAccount"], asset.Registration is null ? "" : run.Read(asset.Registration)["Registration.FundAccount"]];
                var endings = accounts.Select(Endings.Of).ToList();
                if (run.Read(asset.Record)["Asset.Settling"] == "10" && !endings.Contains(Endings.Silent))
                {
                    var rejects = endings.Contains(Endings.FundRejects);
                    asset.Answer = rejects ? Answers.HardReject : Answers.Acknowledged;
                    new Reporter(run).Answer(OutputKind.FundStatistics, transfer, asset, asset.Answer, text: rejects ? "The fund has no such account." : "");
                }
            }
        }
    }
}
