using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Input;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Products;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Data.Inquiry;

/// <summary>A transfer with all that hangs on it.</summary>
/// <param name="Record">Its TI, unmasked.</param>
internal sealed record TransferFile(Transfer Transfer, Record Record, List<Asset> Assets, List<Posting> Postings)
{
    /// <summary>How many of its output records are held, and so are not in any of this.</summary>
    public int HeldRecords { get; init; }
}

/// <summary>
/// Reads one transfer. What it gives is unmasked: whoever shows it masks it, unless <see cref="RevealAsync"/> has been
/// called.
/// </summary>
internal sealed class Transfers(Store store, Encryptor encryptor, LayoutHistory history)
{
    public async Task<TransferFile> GetAsync(Actor actor, string control)
    {
        if (await FindAsync(actor, control) is { } file)
        {
            return file;
        }

        var isHeld = await store.ReadAsync(db =>
            db.HeldRecords.AnyAsync(row => row.Participant == actor.Firm && row.ControlNumber == control)
        );
        throw new NotFoundException(
            "That transfer",
            isHeld ? "Its records have come, and are held in the inbox: tell a supervisor." : ""
        );
    }

    public Task<TransferFile?> FindAsync(Actor actor, string control)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(async db =>
        {
            if (
                await db.Transfers.SingleOrDefaultAsync(row =>
                    row.Participant == actor.Firm && row.ControlNumber == control
                )
                is not { } transfer
            )
            {
                return null;
            }

            var assets = await db
                .Assets.Where(row => row.Participant == actor.Firm && row.ControlNumber == control)
                .OrderBy(row => row.Sequence)
                .ToListAsync();
            var postings = await db
                .Postings.Where(row => row.Participant == actor.Firm && row.ControlNumber == control)
                .ToListAsync();
            var inOrder = postings.OrderBy(row => row.Stamp).ThenBy(row => row.Id).ToList();
            return new TransferFile(transfer, Open(transfer), assets.FindAll(asset => asset.Record.Length > 0), inOrder)
            {
                HeldRecords = await db.HeldRecords.CountAsync(row =>
                    row.Participant == actor.Firm && row.ControlNumber == control
                ),
            };
        });
    }

    /// <summary>The transfer that it follows from, those that follow from it, and the customer's others.</summary>
    public Task<List<Transfer>> RelatedAsync(Actor actor, Transfer transfer)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
        {
            var others = db.Transfers.Where(row => row.Participant == actor.Firm);
            var earlier = others
                .Where(row => row.ControlNumber == transfer.AssociatedControlNumber)
                .Select(row => row.ControlNumber);
            var later = others
                .Where(row => row.AssociatedControlNumber == transfer.ControlNumber)
                .Select(row => row.ControlNumber);
            var sameCustomer = others
                .Where(row => transfer.TaxIdHash != "" && row.TaxIdHash == transfer.TaxIdHash)
                .Select(row => row.ControlNumber);
            var related = earlier.Concat(later).Concat(sameCustomer);
            return others
                .Where(row => row.ControlNumber != transfer.ControlNumber && related.Contains(row.ControlNumber))
                .OrderByDescending(row => row.ControlNumber)
                .Take(50)
                .ToListAsync();
        });
    }

    /// <summary>The firm's items for this transfer that are unsent, or sent and not yet answered.</summary>
    public Task<List<Item>> UnansweredItemsAsync(Actor actor, string control)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            db.Items.Where(item =>
                    item.Participant == actor.Firm
                    && item.ControlNumber == control
                    && item.State != ItemState.Deleted
                    && item.AnsweredRecords == 0
                )
                .OrderBy(item => item.Id)
                .ToListAsync()
        );
    }

    /// <summary>Records that the supervisor is about to be shown the transfer's sensitive fields.</summary>
    public async Task RevealAsync(Actor actor, string control)
    {
        actor.Demand(Permission.Supervise);
        await GetAsync(actor, control);
        await store.AuditAsync(
            actor,
            AuditAction.Reveal,
            "Revealed the sensitive fields of the transfer.",
            controlNumber: control
        );
    }

    public Record Open(Transfer transfer) => Open(transfer.Record, transfer.LayoutsId, RecordType.Transfer);

    public Record Open(Asset asset) => Open(asset.Record, asset.LayoutsId, RecordType.Asset);

    /// <summary>The asset's fields, as a form would hold them.</summary>
    public AssetSection SectionOf(Asset asset)
    {
        var holder = new Transaction(Catalog.AddAsset);
        holder.Assets.Add(new AssetSection());
        AcatsDecoder.Fill(holder, Open(asset), assetIndex: 0, withTransfer: false);
        return holder.Assets[0];
    }

    public OutputRecord Open(Posting posting) =>
        OutputRecord.Read(history[posting.LayoutsId], new Line(0, encryptor.OpenRecord(posting.Record)));

    private Record Open(byte[] bytes, int layoutsId, RecordType type)
    {
        var layouts = history[layoutsId];
        var text = bytes.Length == 0 ? "" : encryptor.OpenRecord(bytes);
        return layouts.RecognizeLoosely(text) ?? new Record(layouts[type], text);
    }
}
