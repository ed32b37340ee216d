using Portal.Validation.Identifiers;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Sandbox.Masters;

namespace Portal.Sandbox.Acats;

/// <summary>Plays ACATS at the end of a business day: ages every transfer, and reports where each stands.</summary>
internal sealed class Evening(Run run)
{
    private readonly Reporter _reporter = new(run);

    public void Close()
    {
        foreach (var (firm, records) in run.Books.DayRecords)
        {
            records.ForEach(record => run.Send(new ParticipantNumber(firm), OutputKind.EndOfDay, (char)OutputKind.EndOfDay + record[1..]));
        }

        foreach (var transfer in run.Books.Transfers.Values.Where(transfer => !transfer.IsClosed))
        {
            var before = transfer.Standing;
            var isAcknowledged = transfer.LiveAssets.All(asset => asset.Answer == Answers.Acknowledged);
transfer.Standing = Step(transfer, before, run.Date, isAcknowledged);
            var settles = transfer.Standing.Status.IsSettling;
            if (settles && before.Status.IsReview)
            {
                EndReview(transfer);
            }

            var settlementDate = SettlementDate(transfer);
            _reporter.Position(OutputKind.Position, transfer, settlementDate);
            if (settles)
            {
                _reporter.Position(OutputKind.Settlement, transfer, settlementDate);
            }

            transfer.IsClosed = transfer.Standing.Status.IsFinal;
            transfer.SettlementDate = transfer.IsClosed ? settlementDate : null;
        }
    }

    private Standing Step(Transfer transfer, Standing standing, DateOnly date, bool fundAcknowledged)
{
var locations = transfer.LiveAssets.Select(asset => run.Read(asset.Record).Settling.Location);
var holdsFundOrOption = locations.Any(location => location.IsFund || location.IsOption);
return run.Life.Evening(standing, date, holdsFundOrOption, fundAcknowledged);
}

    private void EndReview(Transfer transfer)
    {
        foreach (var asset in transfer.LiveAssets)
        {
            // A receiver's delete can carry a transfer past an asset that was never mended.
            var record = asset.IsInError ? run.Read(asset.Record).With((AssetFields.Settling, SettlingPlace.Undeliverable)) : run.Read(asset.Record);
            asset.Record = record.Text;
            if (record.Settling == SettlingPlace.FundServ && asset.RegisteredBy == "")
            {
                asset.RegisteredBy = Registrars.AcatsDefault;
            }

            if (record.Settling == SettlingPlace.Dtc && MasterFiles.Security(record[AssetFields.Isin]) is null)
            {
                _reporter.Answer(OutputKind.InterfaceRejects, transfer, asset, Answers.HardReject, text: "DTC does not know this security. Deliver it outside DTC.");
            }
        }
    }

    /// <summary>The day on which it settles if nobody touches it again; null if it is not on its way there.</summary>
    private DateOnly? SettlementDate(Transfer transfer)
    {
        var standing = transfer.Standing;
var date = run.Date;
        while (standing.Status.IsReview || standing.Status == TransferStatus.SettlePrep)
        {
            date = run.Life.Schedule.AddBusinessDays(date, 1);
            standing = Step(transfer, standing, date, fundAcknowledged: true);
        }

        return standing.Status == TransferStatus.SettleClose ? run.Life.Schedule.NextSettlementDay(date) : null;
    }
}
