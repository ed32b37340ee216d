using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Statuses;

namespace Portal.Data.Ledger;

/// <summary>
/// The ledger's rows for a few thousand transfers of one firm: read in one go, changed in memory, and written back
/// in one go. An output file of any size is applied a page at a time.
/// </summary>
internal sealed class LedgerPage(PortalDb db, string firm, Duties duties)
{
    private readonly HashSet<string> _stored = [];
    private readonly HashSet<string> _changedTransfers = [];
    private readonly HashSet<string> _changedAssets = [];
    private readonly Dictionary<string, List<string>> _words = [];
    private Dictionary<string, Transfer> _transfers = [];
    private Dictionary<string, Dictionary<string, Asset>> _assets = [];
    private HashSet<long> _fingerprints = [];

    public List<Posting> Postings { get; } = [];

    public async Task LoadAsync(string[] controls, DateOnly from, DateOnly to)
    {
        _transfers = await db
            .Transfers.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .ToDictionaryAsync(row => row.ControlNumber);
        var assets = await db
            .Assets.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .ToListAsync();
        _assets = assets
            .GroupBy(asset => asset.ControlNumber)
            .ToDictionary(group => group.Key, group => group.ToDictionary(asset => asset.Sequence));
        _stored.UnionWith(_transfers.Keys.Concat(_assets.Keys));
        var first = Stamps.Of(from, 0);
        var last = Stamps.Of(to.AddDays(1), 0);
        _fingerprints = await db
            .Postings.Where(row =>
                row.Participant == firm
                && EF.Parameter(controls).Contains(row.ControlNumber)
                && row.Stamp >= first
                && row.Stamp < last
            )
            .Select(row => row.Fingerprint)
            .ToHashSetAsync();
    }

    /// <summary>False if the ledger already has it.</summary>
    public bool Add(Posting posting)
    {
        var isNew = _fingerprints.Add(posting.Fingerprint);
        if (isNew)
        {
            Postings.Add(posting);
        }

        return isNew;
    }

    public Transfer? Find(string control) => _transfers.GetValueOrDefault(control);

    public Transfer TransferToChange(string control)
    {
        _changedTransfers.Add(control);
        if (!_transfers.TryGetValue(control, out var transfer))
        {
            transfer = new Transfer { Participant = firm, ControlNumber = control };
            _transfers[control] = transfer;
        }

        return transfer;
    }

    public Asset AssetToChange(string control, string sequence)
    {
        _changedAssets.Add(control);
        _assets.TryAdd(control, []);
        var assets = _assets[control];
        if (!assets.TryGetValue(sequence, out var asset))
        {
            asset = new Asset
            {
                Participant = firm,
                ControlNumber = control,
                Sequence = sequence,
            };
            assets[sequence] = asset;
        }

        return asset;
    }

    public void SetWords(string control, IEnumerable<string> words) => _words[control] = [.. words];

    // Deleting and inserting takes two statements for the page, where updating would take one for each row.
    public async Task SaveAsync()
    {
        foreach (var control in _changedTransfers)
        {
            Summarize(_transfers[control]);
        }

        var transfers = Stored(_changedTransfers);
        var assets = Stored(_changedAssets);
        var words = Stored(_words.Keys);
        if (_stored.Count > 0)
        {
            await db
                .Transfers.Where(row => row.Participant == firm && EF.Parameter(transfers).Contains(row.ControlNumber))
                .ExecuteDeleteAsync();
            await db
                .Assets.Where(row => row.Participant == firm && EF.Parameter(assets).Contains(row.ControlNumber))
                .ExecuteDeleteAsync();
            await db
                .SearchWords.Where(row => row.Participant == firm && EF.Parameter(words).Contains(row.ControlNumber))
                .ExecuteDeleteAsync();
        }

        await BulkInsert<Transfer>.RunAsync(db, _changedTransfers.Select(control => _transfers[control]));
        await BulkInsert<Asset>.RunAsync(db, _changedAssets.SelectMany(control => _assets[control].Values));
        await BulkInsert<SearchWord>.RunAsync(
            db,
            _words.SelectMany(each =>
                each.Value.Select(word => new SearchWord
                {
                    Participant = firm,
                    ControlNumber = each.Key,
                    Text = word,
                })
            )
        );
        await BulkInsert<Posting>.RunAsync(db, Postings);
        if (!_stored.IsSupersetOf(_changedTransfers))
        {
            await CloseReplacedEndingsAsync();
        }
    }

    // An ending has been dealt with once the same account has been asked for again.
    private async Task CloseReplacedEndingsAsync()
    {
        var own = db.Transfers.Where(row => row.Participant == firm);
        var ended = own.Where(row =>
            row.AttentionSince != null && row.DelivererAccount != "" && row.Status != TransferStatus.SettleClose
        );
        var replaced = ended.Where(old =>
            own.Any(later =>
                later.DelivererAccount == old.DelivererAccount
                && later.Deliverer == old.Deliverer
                && later.Receiver == old.Receiver
                && later.Type == old.Type
                && later.OpenedOn >= old.AttentionSince
                && later.ControlNumber.CompareTo(old.ControlNumber) > 0
                && later.Status != TransferStatus.SystemPurge
            )
        );
        await replaced.ExecuteUpdateAsync(set => set.SetProperty(row => row.AttentionSince, (DateOnly?)null));

        // A partial request also ends when the deliverer answers it with a partial transfer of its own.
        var answered = ended.Where(old =>
            old.Status == TransferStatus.MemoPurge
            && own.Any(later => later.AssociatedControlNumber == old.ControlNumber)
        );
        await answered.ExecuteUpdateAsync(set => set.SetProperty(row => row.AttentionSince, (DateOnly?)null));
    }

    private string[] Stored(IEnumerable<string> controls) => [.. controls.Where(_stored.Contains)];

    private void Summarize(Transfer transfer)
    {
        var assets = _assets
            .GetValueOrDefault(transfer.ControlNumber)
            ?.Values.Where(asset => asset.Record.Length > 0)
            .ToList()
            ?? [];
        var isAnswered = assets.Exists(asset => !asset.IsRequested);
        foreach (
            var asset in assets.Where(asset =>
                !asset.IsGone && (asset.AsOf < transfer.PositionAsOf || (asset.IsRequested && isAnswered))
            )
        )
        {
            AssetToChange(asset.ControlNumber, asset.Sequence).IsGone = true;
        }

        assets.RemoveAll(asset => asset.IsGone);
        var value = assets
            .Where(asset => asset.CurrencyCode == Holdings.Dollars && !asset.IsMemo)
            .Sum(asset => asset.SignedAmount ?? 0);

        // A position file shows a change even if the transaction file that brought it was lost.
        transfer.Revision += transfer.AssetCount != assets.Count || transfer.Value != value ? 1 : 0;
        transfer.AssetCount = assets.Count;
        transfer.Value = value;
        transfer.Funds = assets.Count(asset => asset.IsFund);
        transfer.UnregisteredFunds = assets.Count(asset =>
            asset.Settling == SettlingPlace.FundServ && asset.AwaitsRegistration
        );
        transfer.UnregisteredAnnuities = assets.Count(asset =>
            asset.Settling == SettlingPlace.Ips && asset.AwaitsRegistration
        );
        transfer.AssetErrors = assets.Count(asset => asset.IsInError);
        transfer.Due = duties.Deadline(transfer.DutyFacts)?.Ticks;
        var mustHear = transfer.Status.HasEndedUnsettled
            ? Duties.MustHearOfEnding(transfer.State, transfer.RejectCode, transfer.IsReceiver)
            : transfer.HasSettledUnregistered;
        if (transfer.Status.IsKnown && !mustHear)
        {
            transfer.AttentionSince = null;
        }
    }
}
