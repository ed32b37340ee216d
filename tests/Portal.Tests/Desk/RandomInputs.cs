using Portal.Validation.Rules;

namespace Portal.Tests.Desk;

/// <summary>Well-formed inputs that take little notice of what their transfer allows.</summary>
internal static class RandomInputs
{
    private static readonly Product[] Actions = [.. Catalog.Acats.Where(product => !product.OpensTransfer), Catalog.AddAsset, Catalog.AddAsset, Catalog.FundRegistration];
    private static readonly Product[] Openings = [.. Catalog.Acats.Where(product => product.OpensTransfer), .. Enumerable.Repeat(Catalog.FullTransfer, 8)];

    /// <summary>One cycle's worth: new transfers, and at most one input for each known one, so that none collide.</summary>
    public static async Task<List<Transaction>> NextAsync(Loop loop, Random random)
    {
        T One<T>(params T[] values) => values[random.Next(values.Length)];
        var known = await loop.Office.QueryAsync(db => db.Transfers.Where(row => row.Participant == "0123" && row.Status != "900").OrderByDescending(row => row.ControlNumber).Take(110).ToListAsync());
        var inputs = Enumerable.Range(0, 12).Select(_ => Examples.Of(One(Openings).Slug)).ToList();
        foreach (var opening in inputs)
        {
            var contra = opening.Transfer.Type == "PTF" ? One("9003", "9003", "0122") : One("0122", "0122", "0122", "0122", "0124", "7777");
            (opening.Transfer.Receiver, opening.Transfer.Deliverer) = opening.Side == "R" ? ("0123", contra) : (contra, "0123");
        }

        foreach (var transfer in known)
        {
            var product = One(Actions);
            var side = product.Side ?? One("R", "D");
            var action = Street.Action(product.Slug, transfer.ControlNumber, side, "", random.Next(15) == 0 ? "FUL" : transfer.Type, transfer.Receiver, random.Next(25) == 0 ? "0124" : transfer.Deliverer);
            action.Transfer.Type = product.TransferType == "" ? action.Transfer.Type : product.TransferType;
            action.Transfer.RejectReason = One([.. TransferRules.RejectReasons(action.Transfer.Type, side).DefaultIfEmpty("01")]);
            (action.Transfer.CustomerName, action.Transfer.DelivererAccount, action.Transfer.Comments) = (One("", "SAMPLE"), One("", "", "NEW-1", transfer.DelivererAccount), One("", "Note"));
            action.Assets.ForEach(asset => asset.Sequence = One("000001", "000001", "000002", "000004", "000009"));
            _ = product == Catalog.AddAsset && transfer.Type == "PTR" ? action.OnlyAsset(0) : null;

            // Only for a firm whose ledger has the transfer: for any other the checks can only warn.
            if (Examples.Rulebook.Check(action).IsValid && action.Submitter != "9003" && (action.Submitter == transfer.Receiver || action.Submitter == transfer.Deliverer))
            {
                inputs.Add(action);
            }
        }

        inputs.ForEach(input => input.Transfer.Reference = $"REF{random.NextInt64(1L << 50):X13}");
        return inputs;
    }
}
