using Portal.Data.Storage;
using Portal.DataTrak.Output;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Entry;

/// <summary>
/// Takes a fund's reject off the queue when its shares are asked for again, or their value is undone.
/// </summary>
internal static class FundRejectLinks
{
    public static async Task SavedAsync(UnitOfWork work, IReadOnlyList<Transaction> transactions)
    {
        var followUps = transactions
            .Where(each => each.Product == Catalog.PartialReceiver || each.Product == Catalog.MutualFundCleanup)
            .ToList();
        if (followUps.Count == 0)
        {
            return;
        }

        var rejects = await (
            from asset in work.Db.Assets.AsTracking()
            where
                asset.Participant == work.Actor.Firm
                && asset.NeedsAttention == EF.Parameter(true)
                && asset.Answer == Answers.HardReject
            join transfer in work.Db.Transfers
                on new { asset.Participant, asset.ControlNumber } equals new
                {
                    transfer.Participant,
                    transfer.ControlNumber,
                }
            select new
            {
                asset,
                transfer.Deliverer,
                transfer.DelivererAccount,
            }
        ).ToListAsync();
        var asked = followUps
            .SelectMany(
                each => each.Assets,
                (each, asset) =>
                    (
                        each.Transfer.Deliverer,
                        each.Transfer.DelivererAccount.ToUpperInvariant(),
                        SecurityIds.CusipOf(asset.Isin)
                    )
            )
            .ToHashSet();
        foreach (
            var reject in rejects.Where(each =>
                asked.Contains((each.Deliverer, each.DelivererAccount, each.asset.Cusip))
            )
        )
        {
            reject.asset.NeedsAttention = false;
        }
    }
}
