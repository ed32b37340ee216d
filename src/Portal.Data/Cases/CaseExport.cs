using System.Security.Cryptography;
using System.Text;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Inquiry;
using Portal.Data.Masters;
using Portal.Data.Papers;
using Portal.Data.Storage;
using Portal.Files.Sheets;
using Portal.Validation.Transactions;

namespace Portal.Data.Cases;

/// <summary>Writes a whole case as one zip.</summary>
internal sealed class CaseExport(
    Store store,
    Encryptor encryptor,
    Spool spool,
    StoredFiles files,
    Transfers transfers,
    Notes notes,
    SentBatches batches,
    FirmNames firmNames,
    CaseSummary summary
)
{
    /// <summary>It holds tax ids, so taking it is audited as a reveal.</summary>
    public async Task<Stream> ExportAsync(Actor actor, string control)
    {
        actor.Demand(Permission.Supervise);
        var file = await GatherAsync(actor, control);
        await firmNames.RefreshAsync();
        var stream = spool.Create();
        using (var zip = new HashedZip(stream))
        {
            zip.Add("summary.txt", summary.Lines(file, actor.Name, store.Now));
            await AddRecordsAsync(zip, actor, file);
            foreach (var paper in file.Papers)
            {
                await using var content = files.OpenRead(paper.FileId);
                zip.Add($"papers/{paper.StoredName}", content);
            }

            await AddAuditAsync(zip, file.Audit);
            zip.AddHashes();
        }

        stream.Position = 0;
        var hash = Convert.ToHexStringLower(await SHA256.HashDataAsync(stream));
        await store.AuditAsync(
            actor,
            AuditAction.Reveal,
            $"Exported the case, SHA-256 {hash}.",
            controlNumber: control
        );
        stream.Position = 0;
        return stream;
    }

    private static async Task AddAuditAsync(HashedZip zip, List<AuditEntry> entries)
    {
        using var table = new MemoryStream();
        var rows = entries.Select(
            IEnumerable<string> (entry) =>
                [
                    $"{entry.Sequence}",
                    CaseSummary.Time(entry.At),
                    entry.User,
                    $"{entry.Action}",
                    $"{entry.ItemId}",
                    entry.ControlNumber,
                    entry.Detail,
                    entry.Hash,
                ]
        );
        await Export.WriteCsvAsync(
            table,
            ["Entry", "Time", "User", "Action", "Item", "Control Number", "Detail", "Chain hash"],
            rows.ToAsyncEnumerable()
        );
        table.Position = 0;
        zip.Add("audit.csv", table);
    }

    private static async Task<List<AuditEntry>> AuditAsync(
        PortalDb db,
        string firm,
        string[] controls,
        List<Item> items
    )
    {
        var itemIds = items.Select(item => (long?)item.Id).ToArray();
        var batchIds = items.Select(item => item.BatchId).Where(id => id is not null).Distinct().ToArray();
        var own = db.AuditEntries.Where(entry => entry.Participant == firm);
        var entries = await own.Where(entry => EF.Parameter(controls).Contains(entry.ControlNumber))
            .Concat(own.Where(entry => EF.Parameter(itemIds).Contains(entry.ItemId)))
            .Concat(own.Where(entry => entry.ItemId == null && EF.Parameter(batchIds).Contains(entry.BatchId)))
            .ToListAsync();

        // A batch's warnings are about other customers too.
        bool IsOwn(string line) => items.Exists(item => line.StartsWith($"Item {item.Id}:", StringComparison.Ordinal));
        foreach (var entry in entries.Where(each => each.Action == AuditAction.Acknowledge))
        {
            entry.Detail = string.Join('\n', entry.Detail.Split('\n').Where(IsOwn));
        }

        return
        [
            .. entries
                .Where(entry => entry.Detail != "")
                .DistinctBy(entry => entry.Sequence)
                .OrderBy(entry => entry.Sequence)
                .Select(AuditTrail.Masked),
        ];
    }

    private static IEnumerable<string> Versions(OpenItem open, List<AuditEntry> audit)
    {
        var (item, input) = open;
        var changes = audit.Where(entry =>
            entry.ItemId == item.Id && entry.Action is AuditAction.Enter or AuditAction.Change or AuditAction.Delete
        );
        return
        [
            $"Item {item.Id}: {input.Product.Name}, as it last stood",
            .. input
                .Slots()
                .Where(slot => input[slot] != "")
                .Select(slot => $"  {Differences.Name(input, slot)}: {slot.Field.Mask(input[slot])}"),
            "",
            "Its versions",
            .. changes.Select(entry =>
                $"  {CaseSummary.Time(entry.At)}, {entry.User}, {entry.Action}: "
                + $"{entry.Detail.ReplaceLineEndings("\n    ")}"
            ),
        ];
    }

    private async Task AddRecordsAsync(HashedZip zip, Actor actor, CaseFile file)
    {
        foreach (var transfer in file.Transfers)
        {
            var records = transfer
                .Postings.Where(posting => posting.Record.Length > 0)
                .Select(posting => encryptor.OpenRecord(posting.Record));
            zip.Add($"received/{transfer.Transfer.ControlNumber}.dat", records, Encoding.Latin1);
        }

        foreach (var open in file.Items)
        {
            zip.Add($"items/item-{open.Item.Id}.txt", Versions(open, file.Audit));
            if (open.Item.State == ItemState.Sent)
            {
                zip.Add($"sent/item-{open.Item.Id}.dat", await batches.RecordsAsync(actor, open.Item), Encoding.Latin1);
            }
        }
    }

    private async Task<CaseFile> GatherAsync(Actor actor, string control)
    {
        var firm = actor.Firm;
        await using var db = store.Open();
        var later = await db
            .Transfers.Where(row =>
                row.Participant == firm && row.AssociatedControlNumber == control && row.ControlNumber != control
            )
            .OrderBy(row => row.ControlNumber)
            .Select(row => row.ControlNumber)
            .ToListAsync();
        string[] controls = [control, .. later];
        var items = await db
            .Items.Where(item => item.Participant == firm && EF.Parameter(controls).Contains(item.ControlNumber))
            .OrderBy(item => item.Id)
            .ToListAsync();
        var batchIds = items.Select(item => item.BatchId).OfType<long>().ToArray();
        var sent = await db
            .Batches.Where(batch => EF.Parameter(batchIds).Contains(batch.Id))
            .ToListIfAnyAsync(batchIds);
        var tasks = await TaskState.LoadAsync(
            db,
            db.CaseTasks.Where(task => task.Participant == firm && EF.Parameter(controls).Contains(task.ControlNumber))
        );
        var file = new CaseFile(
            [],
            items.ConvertAll(encryptor.Open),
            sent,
            [],
            [],
            tasks.ConvertAll(each => each.Task),
            await AuditAsync(db, firm, controls, items)
        );
        foreach (var each in controls)
        {
            file.Transfers.Add(await transfers.GetAsync(actor, each));
            file.Papers.AddRange(await db.PapersOfTransfer(firm, each).OrderBy(paper => paper.Id).ToListAsync());
            file.Notes.AddRange(await notes.ListAsync(actor, each));
        }

        return file;
    }
}
