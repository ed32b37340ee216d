using Portal.Data.Entry;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.Validation.Calendar;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Statuses;
using Portal.Validation.Transactions;
using static Portal.Validation.Rules.Rulebook;

namespace Portal.Data.Desk;

/// <summary>
/// Checks valid transactions against the ledger, the masters and the clock. What ACATS would certainly reject is an
/// error; everything else is a warning.
/// </summary>
internal sealed class DeskChecks(
    Store store,
    Vault vault,
    LayoutSet layouts,
    Transfers transfers,
    LifeCycle life,
    Edits edits,
    CustomerChecks customer,
    BusinessClock clock)
{
    private static readonly Slot Control = FieldCatalog.Of(s => s.Transfer.ControlNumber).At(0);
    private static readonly Slot ReceiverAccount = FieldCatalog.Of(s => s.Transfer.ReceiverAccount).At(0);
    private static readonly Slot DelivererAccount = FieldCatalog.Of(s => s.Transfer.DelivererAccount).At(0);
    private static readonly Field Isin = FieldCatalog.Of(s => s.Asset.Isin);

    /// <param name="inputs">Each with the item that it is, if it is stored, which is no duplicate of itself.</param>
    public Task<List<List<Problem>>> RunAsync(string firm, IReadOnlyList<(Transaction Input, long? ItemId)> inputs) => store.ReadAsync(async db =>
    {
        var (now, cycle) = (clock.Now, clock.NextCycle);
        var known = await Circumstances.LoadAsync(db, firm, [.. inputs.Select(each => each.Input)]);
        var subjects = inputs.Select(each => SubjectOf(each.Input, known)).ToList();
        var neighbours = await Neighbours.LoadAsync(db, vault, layouts, firm, [.. subjects.OfType<Subject>()], now.Day());
        return inputs.Zip(subjects, (each, subject) => (List<Problem>)
        [
            .. AgainstAcats(each.Input, known, now, cycle),
            .. AgainstMasters(each.Input, known),
            .. customer.Check(each.Input, known),
            .. FollowUpDates.Check(each.Input, cycle.Date),
            .. FollowUpChecks.Check(each.Input, known),
            .. AgainstOtherWork(each.Input, each.ItemId, known),
            .. subject is null ? [] : AgainstHistory(each.Input, subject, neighbours, firm),
        ]).ToList();
    });

    /// <summary>Where the transfer will stand on that day if nobody touches it; certain only if no evening lies between.</summary>
    public Standing StandingOn(Transfer transfer, DateOnly date)
    {
        var standing = transfer.Standing;
        for (var day = transfer.StatusDate; day < date && !Status.IsFinal(standing.Status); day = life.Schedule.AddBusinessDays(day, 1))
        {
            standing = life.Evening(standing, day, holdsFundOrOption: false, fundAcknowledged: true);
        }

        return standing;
    }

    private static IEnumerable<Problem> AgainstMasters(Transaction input, Circumstances known)
    {
        var account = input.Side == Sides.Receiver ? DelivererAccount : ReceiverAccount;
        if (input[account] != "" && known.Participants?.GetValueOrDefault(input.Contra) is { } contra && !AccountPatterns.Fits(contra.AccountPattern, input[account]))
        {
            yield return Warn(input, account, $"does not fit the pattern recorded for firm {contra.Number}, {contra.AccountPattern}");
        }

        foreach (var (index, asset) in input.Assets.Index())
        {
            var restrictions = known.SecuritiesByCusip[SecurityIds.CusipOf(asset.Isin)].SelectMany(RestrictionsOn);
            if (string.Join("; ", restrictions.Distinct()) is not "" and var all)
            {
                yield return Warn(input, Isin.At(index), $"{asset.Isin} is restricted, by the asset master: {all}");
            }
        }
    }

    private static IEnumerable<string> RestrictionsOn(Security security)
    {
        var atDtc = (security.Restrictions ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return security.IsNonTransferable ? atDtc.Append("Non-transferable") : atDtc;
    }

    private static IEnumerable<Problem> AgainstOtherWork(Transaction input, long? itemId, Circumstances known)
    {
        var (transfer, product) = (input.Transfer, input.Product);
        var rivals = product.OpensTransfer
            ? known.InFlightByAccount[transfer.DelivererAccount.ToUpperInvariant()].Where(other => other.Deliverer == transfer.Deliverer && Catalog.Get(other.Product).OpensTransfer)
            : known.InFlightByControl[transfer.ControlNumber].Where(other => product == Catalog.RejectTransfer || other.Product == Catalog.RejectTransfer.Slug
                || (other.AssetSequence == "" ? other.Product == product.Slug : other.AssetSequence == input.Assets.FirstOrDefault()?.Sequence));
        if (rivals.FirstOrDefault(other => other.Id != itemId) is { } rival)
        {
            var state = rival.State == ItemState.Pending ? "waiting to be sent" : "sent and not yet answered";
            yield return Warn(input, product.OpensTransfer ? DelivererAccount : Control, $"is also in item {rival.Id} ({Catalog.Get(rival.Product).Name}), which is {state}");
        }
    }

    private static IEnumerable<Problem> AgainstHistory(Transaction input, Subject subject, Neighbours neighbours, string firm)
    {
        if (input.Product.OpensTransfer && neighbours.OpenFromSameAccount(subject) is { } open && open.ControlNumber != input.Transfer.AssociatedControlNumber)
        {
            yield return Warn(input, DelivererAccount, $"already has an open transfer, {open.ControlNumber}");
        }

        foreach (var sign in neighbours.FraudSigns(subject, firm))
        {
            yield return new Problem(input.Product.OpensTransfer ? DelivererAccount : Control, sign, Level.Warning);
        }
    }

    // The inputs by which assets would be asked for, or released.
    private Subject? SubjectOf(Transaction input, Circumstances known) =>
        input.Product.OpensTransfer ? input.Transfer.Type is "FUL" or "PTD" or "PTR" or "PTF" ? Subject.Of(input.Transfer, vault) : null
        : (input.Product == Catalog.AddAsset || input.Product == Catalog.AdjustTransfer) && known.Transfers.TryGetValue(input.Transfer.ControlNumber, out var transfer) ? Subject.Of(transfer)
        : null;

    private Problem Describe(Transaction input, Objection objection, Transfer? stored, Cycle cycle)
    {
        if (input.Product.OpensTransfer && objection.Reason == SystemReject.MissedCutoff)
        {
            var cutoff = Words.Time(life.OpeningCutoff(input.Transfer.Type));
            var nextDay = Words.Date(life.Schedule.AddBusinessDays(cycle.Date, 1));
            var message = $"Today's cutoff for this transfer type was {cutoff}. It is held, and can go in a batch for "
                + $"{nextDay}: send it after {Words.Time(life.Schedule.LastCycle)} today, or by {cutoff} on that day.";
            return new Problem(objection.Slot, message, Level.Warning) { HoldsBack = true };
        }

        // A status that was worked out, for want of last evening's file, is no certainty.
        var isAboutStatus = objection.Reason is SystemReject.WrongStatus or SystemReject.MissedCutoff;
        if (isAboutStatus && stored?.StatusDate < cycle.Date && !Status.IsFinal(stored.Status))
        {
            var judged = $"{objection.Cause}, judging by its status of {Words.Date(stored.StatusDate)}";
            return Warn(input, objection.Slot, judged);
        }

        var level = objection.IsAssumed ? Level.Warning : Level.Error;
        return Rulebook.Describe(input, objection.Slot, objection.Cause, level);
    }

    private IEnumerable<Problem> AgainstAcats(Transaction input, Circumstances known, DateTime now, Cycle cycle)
    {
        var stored = known.Transfers.GetValueOrDefault(input.NamedControlNumber);
        var transfer = stored is null ? null : new KnownTransfer(
            StandingOn(stored, cycle.Date), stored.Receiver, stored.Deliverer, input.Product == Catalog.AdjustTransfer ? transfers.Open(stored)["Transfer.DelivererAccount"] : "",
            sequence => known.Assets.GetValueOrDefault((stored.ControlNumber, sequence)) is { IsLive: true } asset ? new KnownAsset(asset.Category, asset.Settling, asset.Security, asset.RegisteredBy != "") : null);
        var objection = (known.Participants is { } members ? Edits.OfMembers(input, number => members.GetValueOrDefault(number)?.Member) : null)
            ?? (input.Product.OpensTransfer ? edits.OfOpening(input, transfer, cycle) : transfer is null ? null : edits.OfAction(input, transfer, cycle));
        if (objection is not null)
        {
            yield return Describe(input, objection, stored, cycle);
            yield break;
        }

        if (!input.Product.OpensTransfer && transfer is null)
        {
            yield return Warn(input, Control, "is not in the ledger, so its status, parties and assets could not be checked");
        }

        var cutoff = input.Product.OpensTransfer ? life.OpeningCutoff(input.Transfer.Type)
            : transfer is null ? life.Schedule.LastCycle
            : life.Cutoff(transfer.Standing, Moves.Of(input, transfer.DelivererAccount)!.Value);
        if (cycle.Date.ToDateTime(cutoff) - now <= life.Schedule.NearCutoff)
        {
            yield return new Problem(Edits.ContraOf(input), $"The cutoff for this is {Words.Time(cutoff)}, which is near.", Level.Warning);
        }
    }
}
