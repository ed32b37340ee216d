using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Statuses;
using Portal.Validation.Transactions;

namespace Portal.Data.Checks;

/// <summary>
/// Predicts ACATS's answer, by running its <see cref="AcatsEdits"/> on what the ledger and the masters hold.
/// </summary>
internal sealed class AcatsEditChecks(Transfers transfers, LifeCycle lifeCycle, AcatsEdits edits)
{
    public IEnumerable<Problem> Check(Transaction input, ValidationLookups lookups, DateTime now, Cycle cycle)
    {
        var stored = lookups.Transfers.GetValueOrDefault(input.NamedControlNumber);
        var transfer = stored is null ? null : Predict(stored, input, lookups, cycle.Date);
        var failure = OfMembers(input, lookups) ?? OfTransfer(input, transfer, cycle);
        if (failure is not null)
        {
            yield return Describe(input, failure, stored, cycle);
            yield break;
        }

        if (!input.Product.OpensTransfer && transfer is null)
        {
            const string Cause = "is not in the ledger, so its status, parties and assets could not be checked";
            yield return Rulebook.Warn(input, TransferFields.ControlNumber.At(0), Cause);
        }

        var cutoff = CutoffOf(input, transfer);
        var timeLeft = cycle.Date.ToDateTime(cutoff) - now;
        if (timeLeft <= lifeCycle.Schedule.NearCutoff)
        {
            var message = $"The cutoff for this is {MessageText.Time(cutoff)}, which is near.";
            yield return new Problem(AcatsEdits.ContraOf(input), message, Level.Warning);
        }
    }

    private static EditFailure? OfMembers(Transaction input, ValidationLookups lookups) =>
        lookups.Participants is { } master
            ? AcatsEdits.OfMembers(input, number => master.GetValueOrDefault(number)?.Member)
            : null;

    private static KnownAsset? FindAsset(ValidationLookups lookups, string control, string sequence) =>
        lookups.Assets.GetValueOrDefault((control, sequence)) is { IsLive: true } asset
            ? new KnownAsset(asset.Category, asset.Settling, asset.Security, asset.IsRegistered)
            : null;

    private EditFailure? OfTransfer(Transaction input, KnownTransfer? transfer, Cycle cycle)
    {
        if (input.Product.OpensTransfer)
        {
            return edits.OfOpening(input, transfer, cycle);
        }

        return transfer is null ? null : edits.OfAction(input, transfer, cycle);
    }

    /// <summary>The transfer as ACATS will have it on that day.</summary>
    private KnownTransfer Predict(Transfer stored, Transaction input, ValidationLookups lookups, DateOnly date)
    {
        // Only an adjustment is judged by the account number, whose exact form is in the encrypted record.
        var isAdjustment = input.Product == Catalog.AdjustTransfer;
        var account = isAdjustment ? transfers.Open(stored)[TransferFields.DelivererAccount] : "";
        return new KnownTransfer(
            lifeCycle.Predict(stored.State, stored.StatusDate, date),
            new ParticipantNumber(stored.Receiver),
            new ParticipantNumber(stored.Deliverer),
            account,
            sequence => FindAsset(lookups, stored.ControlNumber, sequence)
        );
    }

    private TimeOnly CutoffOf(Transaction input, KnownTransfer? transfer)
    {
        if (input.Product.OpensTransfer)
        {
            return lifeCycle.OpeningCutoff(input.TransferType);
        }

        if (transfer is null)
        {
            return lifeCycle.Schedule.LastCycle;
        }

        var move = Moves.Of(input, transfer.DelivererAccount)!.Value;
        return lifeCycle.Cutoff(transfer.State, move);
    }

    private Problem Describe(Transaction input, EditFailure failure, Transfer? stored, Cycle cycle)
    {
        if (input.Product.OpensTransfer && failure.Reason == SystemRejectReason.MissedCutoff)
        {
            return HoldForNextDay(input, failure, cycle);
        }

        // A status that was worked out, for want of last evening's file, is no certainty.
        if (failure.Reason.IsAboutTiming && stored?.StatusDate < cycle.Date && !stored.Status.IsFinal)
        {
            var judged = $"{failure.Cause}, judging by its status of {MessageText.Date(stored.StatusDate)}";
            return Rulebook.Warn(input, failure.Slot, judged);
        }

        var level = failure.IsAssumed ? Level.Warning : Level.Error;
        return Rulebook.Describe(input, failure.Slot, failure.Cause, level);
    }

    private Problem HoldForNextDay(Transaction input, EditFailure failure, Cycle cycle)
    {
        var cutoff = MessageText.Time(lifeCycle.OpeningCutoff(input.TransferType));
        var nextDay = MessageText.Date(lifeCycle.Schedule.AddBusinessDays(cycle.Date, 1));
        var message =
            $"Today's cutoff for this transfer type was {cutoff}. It is held, and can go in a batch for "
            + $"{nextDay}: send it after {MessageText.Time(lifeCycle.Schedule.LastCycle)} today, "
            + $"or by {cutoff} on that day.";
        return new Problem(failure.Slot, message, Level.Warning) { HoldsBack = true };
    }
}
