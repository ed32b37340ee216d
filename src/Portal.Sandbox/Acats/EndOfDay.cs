using Portal.Sandbox.Masters;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Sandbox.Acats;

/// <summary>Plays ACATS at the end of a business day: ages every transfer, and reports where each stands.</summary>
internal sealed class EndOfDay(CycleContext context)
{
    private readonly OutputRecordWriter _output = new(context);

    public void Close()
    {
        foreach (var (firm, records) in context.State.DayRecords)
        {
            records.ForEach(record =>
                context.Send(new ParticipantNumber(firm), OutputKind.EndOfDay, (char)OutputKind.EndOfDay + record[1..])
            );
        }

        foreach (var transfer in context.State.Transfers.Values.Where(transfer => !transfer.IsClosed))
        {
            var before = transfer.State;
            var isAcknowledged = transfer.LiveAssets.All(asset => asset.Answer == Answers.Acknowledged);
            transfer.State = Step(transfer, before, context.Date, isAcknowledged);
            var settles = transfer.State.Status.IsSettling;
            if (settles && before.Status.IsReview)
            {
                EndReview(transfer);
            }

            var settlementDate = SettlementDate(transfer);
            _output.Position(OutputKind.Position, transfer, settlementDate);
            if (settles)
            {
                _output.Position(OutputKind.Settlement, transfer, settlementDate);
            }

            transfer.IsClosed = transfer.State.Status.IsFinal;
            transfer.SettlementDate = transfer.IsClosed ? settlementDate : null;
        }
    }

    private TransferState Step(Transfer transfer, TransferState state, DateOnly date, bool fundAcknowledged)
    {
        var locations = transfer.LiveAssets.Select(asset => context.Read(asset.Record).Settling.Location);
        var holdsFundOrOption = locations.Any(location => location.IsFund || location.IsOption);
        return context.LifeCycle.Evening(state, date, holdsFundOrOption, fundAcknowledged);
    }

    private void EndReview(Transfer transfer)
    {
        foreach (var asset in transfer.LiveAssets)
        {
            // A receiver's delete can carry a transfer past an asset that was never mended.
            var record = asset.IsInError
                ? context.Read(asset.Record).With((AssetFields.Settling, SettlingPlace.Undeliverable))
                : context.Read(asset.Record);
            asset.Record = record.Text;
            if (record.Settling == SettlingPlace.FundServ && asset.RegisteredBy == "")
            {
                asset.RegisteredBy = Registrars.AcatsDefault;
            }

            if (record.Settling == SettlingPlace.Dtc && MasterFiles.Security(record[AssetFields.Isin]) is null)
            {
                _output.Answer(
                    OutputKind.InterfaceRejects,
                    transfer,
                    asset,
                    Answers.HardReject,
                    text: "DTC does not know this security. The deliverer must deliver it outside DTC."
                );
            }
        }
    }

    /// <summary>The day on which it settles if nobody touches it again; null if it is not on its way there.</summary>
    private DateOnly? SettlementDate(Transfer transfer)
    {
        var state = transfer.State;
        var date = context.Date;
        while (state.Status.IsReview || state.Status == TransferStatus.SettlePrep)
        {
            date = context.LifeCycle.Schedule.AddBusinessDays(date, 1);
            state = Step(transfer, state, date, fundAcknowledged: true);
        }

        return state.Status == TransferStatus.SettleClose ? context.LifeCycle.Schedule.NextSettlementDay(date) : null;
    }
}
