using Portal.Sandbox.Acats;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Sandbox.Firms;

/// <summary>Plays every fund: answers each registration, and each position transfer, once.</summary>
internal sealed class FundCompany(CycleContext context)
{
    private const string NoSuchAccount = "716";

    public void Answer()
    {
        foreach (var transfer in context.State.Transfers.Values)
        {
            foreach (var asset in transfer.LiveAssets.Where(asset => IsWithFund(transfer, asset)))
            {
                Answer(transfer, asset);
            }
        }
    }

    private bool IsWithFund(Transfer transfer, Asset asset)
    {
        var isRejected = transfer.State.Status.IsOneOf(TransferStatus.Reject, TransferStatus.SystemPurge);
        var wasAsked = asset.RegisteredBy != "" || transfer.State.Type == TransferType.PositionTransferFund;
        return !isRejected
            && wasAsked
            && asset.Answer == ""
            && context.Read(asset.Record).Settling == SettlingPlace.FundServ;
    }

    private void Answer(Transfer transfer, Asset asset)
    {
        var record = context.Read(transfer.Record);
        var fundAccount = asset.Registration is null
            ? ""
            : context.Read(asset.Registration)[RegistrationFields.FundAccount];
        string[] accounts =
        [
            record[TransferFields.DelivererAccount],
            record[TransferFields.ReceiverAccount],
            fundAccount,
        ];
        var endings = accounts.Select(Endings.Of).ToList();
        if (endings.Contains(Endings.Silent))
        {
            return;
        }

        var rejects = endings.Contains(Endings.FundRejects);
        asset.Answer = rejects ? Answers.HardReject : Answers.Acknowledged;
        var reason = rejects ? NoSuchAccount : "";
        var text = rejects ? "The fund has no such account." : "";
        new OutputRecordWriter(context).Answer(OutputKind.FundStatistics, transfer, asset, asset.Answer, reason, text);
    }
}
