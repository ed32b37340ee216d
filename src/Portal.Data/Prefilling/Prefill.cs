using Portal.Data.Access;
using Portal.Data.Books;
using Portal.Data.Entry;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Storage;
using Portal.DataTrak.Input;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Prefilling;

/// <summary>Fills an entry screen with what the ledger and the masters already hold.</summary>
internal sealed class Prefill(
    Store store,
    Transfers transfers,
    MasterQueries masters,
    ItemQueries items,
    BookReader books,
    Rulebook rulebook
)
{
    /// <summary>
    /// A new transaction of that product for that transfer; null if the ledger does not have the transfer.
    /// </summary>
    public async Task<Transaction?> ForAsync(Actor actor, Product product, string control, string? sequence)
    {
        actor.Demand(Permission.Enter);
        if (await transfers.FindAsync(actor, control) is not { } file)
        {
            return null;
        }

        var input = product.Start(actor.Firm);
        var transfer = file.Transfer;
        var section = input.Transfer;
        section.Receiver = transfer.Receiver;
        section.Deliverer = transfer.Deliverer;
        section.Side = transfer.Side.Code;
        input[product.SubmitterField.At(0)] = actor.Firm;
        if (product.OpensTransfer)
        {
            Copy(Panels.Customer(), file.Record, input);
            section.AssociatedControlNumber = control;
            section.AssociatedSettlementDate = MessageText.Date(transfer.SettlementDate);
        }
        else
        {
            section.ControlNumber = control;
            section.Type = (product.TransferType == TransferType.None ? transfer.Type : product.TransferType).Code;
            if (product == Catalog.AdjustTransfer)
            {
                Copy(transfer.IsReceiver ? Panels.Customer() : [TransferFields.DelivererAccount], file.Record, input);
            }
        }

        var requested = file.Assets.FindAll(asset => asset is { IsLive: true, IsRequested: true });
        var named = file.Assets.Find(asset => asset.IsLive && asset.Sequence == sequence);
        if (product.TakesMoreAssets && requested.Count > 0 && !transfer.IsReceiver)
        {
            input.Assets.Clear();
            requested.ForEach(asset => CopyAsset(input, input.Add(Repeats.PerAsset), asset));
        }
        else if (product.HasAssets && named is not null)
        {
            CopyAsset(input, 0, named);
        }

        Record? assetRecord = named is null ? null : transfers.Open(named);
        if (product == Catalog.FundRegistration)
        {
            var own = await masters.ParticipantAsync(actor, actor.Firm);
            RegistrationPrefill.FillFund(input, own, file.Record, assetRecord, await CustomerInBooksAsync(actor, file));
        }
        else if (product == Catalog.InsuranceRegistration && assetRecord is { } annuity)
        {
            RegistrationPrefill.FillContract(input, actor.Firm, annuity, await CustomerInBooksAsync(actor, file));
        }

        rulebook.Check(input);
        return input.CopyForEditing();
    }

    /// <summary>A new transfer like one that has ended unsettled, with the assets that its opener had listed.</summary>
    public async Task<Transaction> ForRepeatAsync(Actor actor, Product product, string control)
    {
        actor.Demand(Permission.Enter);
        var file = await transfers.GetAsync(actor, control);
        if (!product.OpensTransfer || product.TransferType != file.Transfer.Type)
        {
            throw new RefusedException($"Transfer {control} is not a {product.Name}.");
        }

        // Our own item has all that was keyed. The ledger has the customer as last corrected.
        var itemId = file
            .Postings.Find(posting => posting.RecordType == RecordType.Transfer && posting.Action == RecordAction.Add)
            ?.ItemId;
        var input = itemId is { } id
            ? (await items.GetAsync(actor, id)).Transaction.CopyForEditing()
            : FromLedger(actor, product, file);
        Copy(Panels.Customer(), file.Record, input);
        input.Transfer.Reference = "";
        rulebook.Check(input);
        return input.CopyForEditing();
    }

    /// <summary>A rejected item to mend and send again, without any assets of it that ACATS took.</summary>
    public async Task<Transaction> ForCorrectionAsync(Actor actor, long itemId)
    {
        actor.Demand(Permission.Enter);
        var (item, transaction) = await items.GetAsync(actor, itemId);
        if (item.Outcome != Outcome.Rejected)
        {
            throw new RefusedException($"Item {itemId} was not rejected.");
        }

        if (transaction.Product == Catalog.AddAsset)
        {
            var outcomes = await store.ReadAsync(db =>
                db.Postings.Where(row =>
                        row.Participant == actor.Firm && row.ControlNumber == item.ControlNumber && row.ItemId == itemId
                    )
                    .OrderBy(row => row.Id)
                    .Select(row => row.Outcome)
                    .ToListAsync()
            );
            var taken = transaction
                .Assets.Zip(outcomes)
                .Where(each => each.Second != Outcome.Rejected)
                .Select(each => each.First)
                .ToList();
            transaction.Assets.RemoveAll(taken.Contains);
        }

        transaction.Transfer.Reference = "";
        return transaction.CopyForEditing();
    }

    /// <summary>
    /// Adjust Transfer opens with the present values, to edit in place. ACATS wants only those that change.
    /// </summary>
    public async Task<Transaction> WithoutUnchangedAsync(Actor actor, Transaction given)
    {
        actor.Demand(Permission.Enter);
        if (
            given.Product != Catalog.AdjustTransfer
            || await transfers.FindAsync(actor, given.Transfer.ControlNumber) is not { } file
        )
        {
            return given;
        }

        var changes = given.Copy();
        foreach (var field in Panels.Customer().Where(field => changes[field.At(0)] == file.Record[field]))
        {
            changes[field.At(0)] = "";
        }

        return changes;
    }

    /// <summary>What the masters call a participant or a security; null if they do not have it.</summary>
    public Task<string?> NameAsync(Actor actor, string participantOrIsin)
    {
        actor.Demand(Permission.Read);
        if (participantOrIsin.Length == ParticipantNumber.Length)
        {
            return store.ReadAsync(db =>
                db.Participants.Where(row => row.Number == participantOrIsin)
                    .Select(row => row.Name)
                    .SingleOrDefaultAsync()
            );
        }

        return store.ReadAsync(db =>
            db.Securities.SameAs([participantOrIsin])
                .OrderBy(row => row.Id)
                .Select(row => row.Description)
                .FirstOrDefaultAsync()
        );
    }

    public Task<string?> CustomerAsync(Actor actor, string control)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            db.Transfers.Where(row => row.Participant == actor.Firm && row.ControlNumber == control)
                .Select(row => row.CustomerName)
                .SingleOrDefaultAsync()
        );
    }

    private static void Copy(IEnumerable<Field> fields, Record from, Transaction to)
    {
        foreach (var field in fields)
        {
            to[field.At(0)] = from[field];
        }
    }

    // Where ACATS put it is not always somewhere that a firm may ask for.
    private static SettlingPlace PlaceToAskFor(Product product, Asset asset)
    {
        if (product == Catalog.FailReversal)
        {
            var keepsReason = asset.Settling.IsOneOf(SettlingPlace.RestrictedSecurity, SettlingPlace.Safekeeping);
            return keepsReason ? asset.Settling : SettlingPlace.OutsideSettlement;
        }

        if (asset.Requested != SettlingPlace.None)
        {
            return asset.Requested;
        }

        return asset.Settling.IsOnlyInOutput ? SettlingPlace.At(asset.Settling.Location) : asset.Settling;
    }

    // An account of that number that is someone else's must lend nothing to this customer.
    private async Task<BookAccount?> CustomerInBooksAsync(Actor actor, TransferFile file)
    {
        var account = await books.AccountAsync(actor, file.Transfer.OwnAccount);
        return account?.IsHeldBy(file.Record[TransferFields.PrimaryTaxId]) == true ? account : null;
    }

    private Transaction FromLedger(Actor actor, Product product, TransferFile file)
    {
        var input = product.Start(actor.Firm);
        input.Transfer.Receiver = file.Transfer.Receiver;
        input.Transfer.Deliverer = file.Transfer.Deliverer;
        input.Transfer.Side = file.Transfer.Side.Code;
        input.Transfer.AssociatedControlNumber = file.Transfer.AssociatedControlNumber;
        input.Transfer.AssociatedSettlementDate = file.Record[TransferFields.AssociatedSettlementDate];
        var listed = file.Assets.FindAll(asset => asset.IsRequested == (product == Catalog.PartialReceiver));
        if (product.HasAssets && listed.Count > 0)
        {
            input.Assets.Clear();
            listed.ForEach(asset => CopyAsset(input, input.Add(Repeats.PerAsset), asset));
        }

        return input;
    }

    private void CopyAsset(Transaction input, int index, Asset asset)
    {
        AcatsDecoder.Fill(input, transfers.Open(asset), index, withTransfer: false);
        var section = input.Assets[index];

        section.Settling = PlaceToAskFor(input.Product, asset).Code;

        section.Reason = "";
        section.CreditReason = "";
        if (input.Product == Catalog.PartialReceiver && section.RequestIndicator == "")
        {
            section.RequestIndicator = RequestCodes.WholePosition;
        }

        section.Comments = input.Product == Catalog.AdjustAsset ? section.Comments : "";

        // Output gives a cash balance a quantity of zero and no indicators, and the form wants neither so.
        if (section.Location.IsCash)
        {
            section.Quantity = asset.Quantity is null or 0 ? "" : section.Quantity;
            foreach (var placement in input.Product.Placements.Where(each => each.Field.Repeats == Repeats.PerAsset))
            {
                var at = placement.Field.At(index);
                input[at] = input[at] == "" ? placement.Default : input[at];
            }
        }

        foreach (
            var locked in input.Product.Placements.Where(placement =>
                placement is { IsLocked: true, Field.Repeats: Repeats.PerAsset }
            )
        )
        {
            input[locked.Field.At(index)] = locked.Default;
        }
    }
}
