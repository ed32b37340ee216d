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
            records.ForEach(record => run.Send(firm, OutputKind.EndOfDay, (char)OutputKind.EndOfDay + record[1..]));
        }

        foreach (var transfer in run.Books.Transfers.Values.Where(transfer => !transfer.IsClosed))
        {
            var before = transfer.Standing;
            transfer.Standing = Step(transfer, before, run.Date, transfer.LiveAssets.All(asset => asset.Answer == Answers.Acknowledged));
            var settles = transfer.Standing.Status is Status.SettlePrep or Status.SettleClose;
            if (settles && Status.IsReview(before.Status))
            {
                EndReview(transfer);
            }

            var settlementDate = SettlementDate(transfer);
            _reporter.Position(OutputKind.Position, transfer, settlementDate);
            if (settles)
            {
                _reporter.Position(OutputKind.Settlement, transfer, settlementDate);
            }

            transfer.IsClosed = Status.IsFinal(transfer.Standing.Status);
            transfer.SettlementDate = transfer.IsClosed ? settlementDate : null;
        }
    }

    private Standing Step(Transfer transfer, Standing standing, DateOnly date, bool fundAcknowledged) => run.Life.Evening(
        standing, date, transfer.LiveAssets.Any(asset => run.Read(asset.Record)["Asset.Settling"].Split(' ')[0] is "10" or "35"), fundAcknowledged);

    private void EndReview(Transfer transfer)
    {
        foreach (var asset in transfer.LiveAssets)
        {
            // A receiver's delete can carry a transfer past an asset that was never mended.
            var record = asset.IsInError ? run.Read(asset.Record).With(("Asset.Settling", "30")) : run.Read(asset.Record);
            asset.Record = record.Text;
            if (record["Asset.Settling"] == "10" && asset.RegisteredBy == "")
            {
                asset.RegisteredBy = "D";
            }

            if (record["Asset.Settling"] == "25" && MasterFiles.Security(record["Asset.Isin"]) is null)
            {
                _reporter.Answer(OutputKind.InterfaceRejects, transfer, asset, Answers.HardReject, text: "DTC does not know this security. Deliver it outside DTC.");
            }
        }
    }

    /// <summary>The day on which it settles if nobody touches it again; null if it is not on its way there.</summary>
    private DateOnly? SettlementDate(Transfer transfer)
    {
        var (standing, date) = (transfer.Standing, run.Date);
        while (Status.IsReview(standing.Status) || standing.Status == Status.SettlePrep)
        {
            date = run.Life.Schedule.AddBusinessDays(date, 1);
            standing = Step(transfer, standing, date, fundAcknowledged: true);
        }

        return standing.Status == Status.SettleClose ? run.Life.Schedule.NextSettlementDay(date) : null;
    }
}
