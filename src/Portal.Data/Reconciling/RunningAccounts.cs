using Portal.Data.Cases;
using Portal.Data.Entry;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Reconciling;

/// <summary>Reads the running accounts of a firm's delivered accounts, and keeps them up with its credits.</summary>
internal sealed class RunningAccounts(Encryptor encryptor, Transfers transfers)
{
    /// <summary>Notes which arrivals each Residual Credit carries, inside the items' own transaction.</summary>
    public async Task SavedAsync(PortalDb db, IEnumerable<OpenItem> saved)
    {
        var credits = saved.Where(open => open.Transaction.Product == Catalog.ResidualCredit).ToList();
        if (credits.Count == 0)
        {
            return;
        }

        var ids = credits.Select(open => (long?)open.Item.Id).ToArray();
        foreach (
            var task in await db
                .CaseTasks.AsTracking()
                .Where(task => EF.Parameter(ids).Contains(task.ForwardedBy))
                .ToListAsync()
        )
        {
            task.ForwardedBy = null;
        }

        await db.SaveChangesAsync();
        var delivered = await DeliveriesAsync(
            db,
            credits[0].Item.Participant,
            credits.ConvertAll(open => open.Transaction)
        );
        foreach (var (item, input) in credits)
        {
            if (delivered.GetValueOrDefault(input)?.ControlNumber is { } control && control != item.FollowsFrom)
            {
                await db
                    .Items.Where(row => row.Id == item.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.FollowsFrom, control));
            }
        }

        await LinkAsync(db, [.. delivered.Values.DistinctBy(transfer => transfer.ControlNumber)]);
    }

    /// <summary>Brings those accounts up to date, in the caller's transaction.</summary>
    public async Task<List<RunningAccount>> LinkAsync(PortalDb db, List<Transfer> delivered)
    {
        var accounts = await LoadAsync(db, db.CaseTasks.AsTracking(), delivered);
        accounts.ForEach(account => account.Link());
        db.AddRange(
            accounts.SelectMany(account => account.Tasks).Select(each => each.Task).Where(task => task.Id == 0)
        );
        await db.SaveChangesAsync();
        return accounts;
    }

    /// <param name="tasks">All tasks, tracked or not.</param>
    /// <param name="settled">Of one firm. One that is no full delivery has its tasks, and no credits.</param>
    public async Task<List<RunningAccount>> LoadAsync(PortalDb db, IQueryable<CaseTask> tasks, List<Transfer> settled)
    {
        if (settled.Count == 0)
        {
            return [];
        }

        var firm = settled[0].Participant;
        var controls = settled.Select(transfer => transfer.ControlNumber).ToArray();
        var states = await TaskState.LoadAsync(
            db,
            tasks.Where(task => task.Participant == firm && EF.Parameter(controls).Contains(task.ControlNumber))
        );
        var byControl = states.ToLookup(each => each.Task.ControlNumber);
        var credits = await CreditsAsync(db, firm, settled.FindAll(transfer => transfer.IsFullDelivery));
        return settled.ConvertAll(transfer => new RunningAccount(
            transfer,
            [.. byControl[transfer.ControlNumber]],
            credits.FindAll(credit => Follows(credit, transfer))
        ));
    }

    /// <summary>For each credit, the full transfer that it names, or else the last out of its account.</summary>
    public async Task<Dictionary<Transaction, Transfer>> DeliveriesAsync(
        PortalDb db,
        string firm,
        List<Transaction> credits
    )
    {
        var named = credits.Select(credit => credit.Transfer.AssociatedControlNumber).Distinct().ToArray();
        var words = credits
            .Select(credit => SearchWords.OfAccount(credit.Transfer.DelivererAccount, encryptor))
            .Distinct()
            .ToArray();
        var ofAccounts = await db
            .SearchWords.Where(row => row.Participant == firm && EF.Parameter(words).Contains(row.Text))
            .Select(row => row.ControlNumber)
            .ToListIfAnyAsync(words);
        var controls = named.Union(ofAccounts).ToArray();
        var found = await db
            .Transfers.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .Where(row =>
                row.Deliverer == firm && row.Type == TransferType.Full && row.Status == TransferStatus.SettleClose
            )
            .OrderBy(row => row.ControlNumber)
            .ToListIfAnyAsync(controls);

        var byControl = found.ToDictionary(transfer => transfer.ControlNumber);
        var byAccount = found.ToLookup(transfer => AccountNumbers.KeyOf(transfer.DelivererAccount));
        var deliveries = new Dictionary<Transaction, Transfer>();
        foreach (var credit in credits)
        {
            var ofAccount = byAccount[AccountNumbers.KeyOf(credit.Transfer.DelivererAccount)].LastOrDefault();
            if ((byControl.GetValueOrDefault(credit.Transfer.AssociatedControlNumber) ?? ofAccount) is { } delivery)
            {
                deliveries[credit] = delivery;
            }
        }

        return deliveries;
    }

    private static bool Follows(ResidualCredit credit, Transfer delivery)
    {
        var named = credit.Item?.FollowsFrom ?? credit.Transfer!.AssociatedControlNumber;
        var account = credit.Item?.DelivererAccount ?? credit.Transfer!.DelivererAccount;
        var isEarlier = credit.Transfer?.OpenedOn < delivery.OpenedOn;
        return delivery.IsFullDelivery
            && (named == delivery.ControlNumber || (account == delivery.DelivererAccount && !isEarlier));
    }

    private async Task<List<ResidualCredit>> CreditsAsync(PortalDb db, string firm, List<Transfer> delivered)
    {
        var controls = delivered.Select(transfer => transfer.ControlNumber).ToArray();
        var accounts = delivered.Select(transfer => transfer.DelivererAccount).ToArray();

        // One query for each key, so that each can use its own index.
        var items = db.Items.Where(item => item.Participant == firm && item.Product == Catalog.ResidualCredit.Slug);
        List<ResidualCredit> keyed =
        [
            .. await ResidualCredit.OfItemsAsync(
                db,
                items.Where(item => EF.Parameter(controls).Contains(item.FollowsFrom)),
                controls
            ),
            .. await ResidualCredit.OfItemsAsync(
                db,
                items.Where(item => EF.Parameter(accounts).Contains(item.DelivererAccount)),
                accounts
            ),
        ];
        var inLedger = db.Transfers.Where(row =>
            row.Participant == firm && row.Deliverer == firm && row.Type == TransferType.ResidualCredit
        );
        List<Transfer> known =
        [
            .. await inLedger
                .Where(row => EF.Parameter(controls).Contains(row.AssociatedControlNumber))
                .ToListIfAnyAsync(controls),
            .. await inLedger
                .Where(row => EF.Parameter(accounts).Contains(row.DelivererAccount))
                .ToListIfAnyAsync(accounts),
        ];

        var ofItems = keyed.Select(credit => credit.Item!.ControlNumber);
        var fromElsewhere = await WithSizesAsync(
            db,
            firm,
            [.. known.ExceptBy(ofItems, transfer => transfer.ControlNumber)]
        );
        var own = keyed
            .DistinctBy(credit => credit.Item!.Id)
            .OrderBy(credit => credit.Item!.Id)
            .Select(credit => credit with { Sizes = ResidualCredit.SizesOf(encryptor.Open(credit.Item!).Transaction) });
        return [.. fromElsewhere.Concat(own).Where(credit => credit.Forwarding != Forwarding.None)];
    }

    private async Task<IEnumerable<ResidualCredit>> WithSizesAsync(PortalDb db, string firm, List<Transfer> credits)
    {
        var controls = credits.Select(transfer => transfer.ControlNumber).ToArray();
        var assets = await db
            .Assets.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .ToListIfAnyAsync(controls);
        var byControl = assets.Where(asset => asset.IsLive).ToLookup(asset => asset.ControlNumber);
        return credits.Select(transfer => new ResidualCredit(null, transfer)
        {
            Sizes = Holding
                .Of(byControl[transfer.ControlNumber], transfers)
                .ToDictionary(each => each.Key, each => each.Value.Size),
        });
    }
}
