using Portal.Data.Books;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Data.Reconciling;

/// <summary>Gathers what the ledger knows of some settled transfers.</summary>
internal sealed class SettledCases(Transfers transfers, RunningAccounts runningAccounts, BusinessClock clock)
{
    /// <summary>Their tasks are tracked.</summary>
    /// <param name="positions">By the key of their account.</param>
    public async Task<List<SettledCase>> LoadAsync(
        PortalDb db,
        BookLoad load,
        List<Transfer> settled,
        ILookup<string, Position> positions
    )
    {
        var firm = load.Participant;
        var controls = settled.Select(each => each.ControlNumber).ToArray();
        var followUps = await db
            .Transfers.Where(row =>
                row.Participant == firm && EF.Parameter(controls).Contains(row.AssociatedControlNumber)
            )
            .ToListAsync();
        string[] withAssets = [.. controls, .. followUps.Select(each => each.ControlNumber)];
        var assets = await db
            .Assets.Where(row =>
                row.Participant == firm && EF.Parameter(withAssets).Contains(row.ControlNumber) && !row.IsRequested
            )
            .OrderBy(row => row.Sequence)
            .ToListAsync();
        var byControl = assets
            .Where(asset => asset.Record.Length > 0 && !asset.IsMemo)
            .ToLookup(asset => asset.ControlNumber);
        var accounts = await runningAccounts.LoadAsync(db, db.CaseTasks.AsTracking(), settled);

        bool HasSettled(Transfer each) => each.Status == TransferStatus.SettleClose && each.SettlementDate <= load.AsOf;
        bool TakesBack(Transfer each) =>
            each.Type.IsOneOf(TransferType.FailReversal, TransferType.Reclaim) && HasSettled(each);
        Dictionary<string, Holding> MovedBy(IEnumerable<Transfer> some) =>
            Holding.Of(some.SelectMany(each => byControl[each.ControlNumber]).Where(Moves), transfers);

        return accounts.ConvertAll(account =>
        {
            var transfer = account.Transfer;
            var later = followUps.FindAll(each => each.AssociatedControlNumber == transfer.ControlNumber);
            var moved = MovedBy([transfer]);

            // A deleted asset that was listed again has moved after all.
            var staying = Holding
                .Of(byControl[transfer.ControlNumber].Where(asset => !Moves(asset)), transfers)
                .Where(each => !each.Value.Asset!.IsGone || !moved.ContainsKey(each.Key));
            return new SettledCase(account, load.AsOf, clock.Now.Day())
            {
                Held = Holding.Of(positions[AccountNumbers.KeyOf(transfer.OwnAccount)]),
                Moved = moved,
                Staying = staying.ToDictionary(),
                TakenBack = MovedBy(later.Where(TakesBack)),
            };
        });
    }

    private static bool Moves(Asset asset) => !asset.IsGone && asset.Settling.Location.IsDelivered;
}
