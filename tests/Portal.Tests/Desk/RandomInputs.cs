using Portal.Data.Ledger;
using Portal.Validation.Codes;

namespace Portal.Tests.Desk;

/// <summary>Well-formed inputs that take little notice of what their transfer allows.</summary>
internal sealed class RandomInputs(SandboxFixture fixture, Random random)
{
    private const string Firm = "0123";
    private const string Fund = "9003";
    private static readonly Product[] Actions =
    [
        .. Catalog.Acats.Where(product => !product.OpensTransfer),
        Catalog.AddAsset,
        Catalog.AddAsset,
        Catalog.FundRegistration,
    ];
    private static readonly Product[] Openings =
    [
        .. Catalog.Acats.Where(product => product.OpensTransfer),
        .. Enumerable.Repeat(Catalog.FullTransfer, 8),
    ];

    /// <summary>
    /// One cycle's worth: new transfers, and at most one input for each known one, so that none collide.
    /// </summary>
    public async Task<List<Transaction>> NextAsync()
    {
        var known = await fixture.Portal.QueryAsync(db =>
            db.Transfers.Where(row => row.Participant == Firm && row.Status != TransferStatus.SystemPurge)
                .OrderByDescending(row => row.ControlNumber)
                .Take(110)
                .ToListAsync()
        );
        var inputs = Enumerable.Range(0, 12).Select(_ => Examples.Of(One(Openings).Slug)).ToList();
        inputs.ForEach(ChooseParties);
        foreach (var transfer in known)
        {
            var action = ActionOn(transfer);

            // Only for a firm whose ledger has the transfer: for any other the checks can only warn.
            var isParty = action.Submitter == transfer.Receiver || action.Submitter == transfer.Deliverer;
            if (Examples.Rulebook.Check(action).IsValid && isParty && action.Submitter != Fund)
            {
                inputs.Add(action);
            }
        }

        inputs.ForEach(input => input.Transfer.Reference = $"REF{random.NextInt64(1L << 50):X13}");
        return inputs;
    }

    private void ChooseParties(Transaction opening)
    {
        var contra =
            opening.TransferType == TransferType.PositionTransferFund
                ? One(Fund, Fund, "0122")
                : One("0122", "0122", "0122", "0122", "0124", "7777");
        var receives = opening.Side == TransferSide.Receiver;
        opening.Transfer.Receiver = receives ? Firm : contra;
        opening.Transfer.Deliverer = receives ? contra : Firm;
    }

    private Transaction ActionOn(Transfer transfer)
    {
        var product = One(Actions);
        var side = product.Side ?? One(TransferSide.Receiver, TransferSide.Deliverer);
        var type = random.Next(15) == 0 ? TransferType.Full : transfer.Type;
        var deliverer = random.Next(25) == 0 ? "0124" : transfer.Deliverer;
        type = product.TransferType == TransferType.None ? type : product.TransferType;

        var action = SandboxDriver.Action(
            product.Slug,
            transfer.ControlNumber,
            side.Code,
            "",
            type.Code,
            transfer.Receiver,
            deliverer
        );
        action.Transfer.RejectReason = One([.. RejectReason.AllowedFor(type, side).AsText().DefaultIfEmpty("01")]);
        action.Transfer.CustomerName = One("", "SAMPLE");
        action.Transfer.DelivererAccount = One("", "", "NEW-1", transfer.DelivererAccount);
        action.Transfer.Comments = One("", "Note");
        action.Assets.ForEach(asset => asset.Sequence = One("000001", "000001", "000002", "000004", "000009"));
        return product == Catalog.AddAsset && transfer.Type == TransferType.PartialReceiver
            ? action.OnlyAsset(0)
            : action;
    }

    private T One<T>(params T[] values) => values[random.Next(values.Length)];
}
