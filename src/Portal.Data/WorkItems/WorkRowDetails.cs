using Portal.Data.Checks;
using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Products;

namespace Portal.Data.WorkItems;

/// <summary>
/// Completes one page of the queue: whose each transfer is, what exactly it needs, and what has been keyed for it.
/// </summary>
internal sealed class WorkRowDetails(
    Encryptor encryptor,
    LayoutHistory layouts,
    TransferNeeds needs,
    RejectComments comments,
    FirmNames firmNames,
    BusinessClock clock
)
{
    public async Task<List<WorkRow>> AddAsync(PortalDb db, string firm, IReadOnlyList<WorkRow> rows)
    {
        var controls = rows.Select(row => row.ControlNumber).OfType<string>().Distinct().ToArray();
        var found = await db
            .Transfers.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .ToListIfAnyAsync(controls);
        if (found.Count == 0)
        {
            return [.. rows];
        }

        var transfers = found.ToDictionary(row => row.ControlNumber);
        var assets = await AssetsAsync(db, firm, found);
        var keyed = await KeyedAsync(db, firm, controls);
        var repeats = await RepeatsAsync(db, firm, found.FindAll(row => row.Status.HasEndedUnsettled));
        var rejected = found.Where(row =>
            row.Status == TransferStatus.RequestReject || row.Status == TransferStatus.Reject
        );
        var said = await comments.LoadAsync(db, firm, [.. rejected.Select(row => row.ControlNumber)]);
        var banks = found.Exists(row => row.Status.IsLate) ? await db.BankNumbersAsync() : [];
        var related = await RelatedTransfers.LoadAsync(
            db,
            encryptor,
            layouts,
            firm,
            [.. found.Select(row => row.Parties)],
            clock.Now.Day()
        );
        await firmNames.RefreshAsync();

        WorkRow Complete(WorkRow row)
        {
            if (!transfers.TryGetValue(row.ControlNumber ?? "", out var transfer))
            {
                return row;
            }

            var control = transfer.ControlNumber;
            var described = row.Needs.SelectMany(need => needs.Describe(need, transfer, [.. assets[control]]));
            return row with
            {
                Needs =
                [
                    .. described.Select(need =>
                        need with
                        {
                            Answer = need.Answer ?? AnswerTo(need, keyed[control]) ?? RepeatOf(need, repeats[control]),
                        }
                    ),
                ],
                Subject = transfer.CustomerName == "" ? "Customer not yet known" : transfer.CustomerName,
                Account = transfer.OwnAccount,
                Comment = said.GetValueOrDefault(control, ""),
                IsReportable =
                    transfer.Status.IsLate && !banks.Contains(transfer.Receiver) && !banks.Contains(transfer.Deliverer),
                FraudSigns = [.. related.FraudSignsOf(transfer.Parties, firm)],
            };
        }

        return [.. rows.Select(Complete)];
    }

    // A reject answers all that the transfer needs. Anything else answers the need that offers it.
    private static KeyedAnswer? AnswerTo(WorkItem need, IEnumerable<KeyedItem> keyed)
    {
        bool Answers(KeyedItem item) =>
            item.Product == Catalog.RejectTransfer.Slug
            || need.Actions.Any(action =>
                action.Product.Slug == item.Product && (action.Sequence ?? item.Sequence) == item.Sequence
            );

        var answer = need.IsDuty ? keyed.FirstOrDefault(Answers) : null;
        return answer is null ? null : new KeyedAnswer(answer.Id, answer.Product, answer.State == ItemState.Sent);
    }

    private static KeyedAnswer? RepeatOf(WorkItem need, IEnumerable<Item> repeats) =>
        need.Kind == WorkItemKind.TransferEnded
        && repeats.FirstOrDefault(item => item.Product == need.Product) is { } repeat
            ? new KeyedAnswer(repeat.Id, repeat.Product, repeat.State == ItemState.Sent)
            : null;

    // A new request names no earlier one, so it is known by its firms and its account.
    private static async Task<ILookup<string, Item>> RepeatsAsync(PortalDb db, string firm, List<Transfer> ended)
    {
        var accounts = ended.Select(row => row.DelivererAccount).ToArray();
        var items = await db.UnansweredItems(firm)
            .Where(item => EF.Parameter(accounts).Contains(item.DelivererAccount))
            .ToListIfAnyAsync(accounts);
        var pairs =
            from transfer in ended
            join item in items
                on (transfer.Receiver, transfer.Deliverer, transfer.DelivererAccount) equals (
                    item.Receiver,
                    item.Deliverer,
                    item.DelivererAccount
                )
            select (transfer.ControlNumber, item);
        return pairs.ToLookup(pair => pair.ControlNumber, pair => pair.item);
    }

    private static async Task<ILookup<string, Asset>> AssetsAsync(PortalDb db, string firm, List<Transfer> transfers)
    {
        var controls = transfers
            .Where(row => row.Due is not null && row.Status.IsReview)
            .Select(row => row.ControlNumber)
            .ToArray();
        var assets = await db
            .Assets.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .ToListIfAnyAsync(controls);
        return assets
            .Where(asset => asset.IsLive)
            .OrderBy(asset => asset.Sequence, StringComparer.Ordinal)
            .ToLookup(asset => asset.ControlNumber);
    }

    private static async Task<ILookup<string, KeyedItem>> KeyedAsync(PortalDb db, string firm, string[] controls)
    {
        var items = await db.UnansweredItems(firm)
            .Where(item => EF.Parameter(controls).Contains(item.ControlNumber))
            .Select(item => new KeyedItem(item.Id, item.Product, item.State, item.ControlNumber, item.AssetSequence))
            .ToListAsync();
        return items.OrderBy(item => item.Id).ToLookup(item => item.ControlNumber);
    }

    private sealed record KeyedItem(long Id, string Product, ItemState State, string ControlNumber, string Sequence);
}
