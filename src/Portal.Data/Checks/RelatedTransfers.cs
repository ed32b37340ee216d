using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Fraud;
using Portal.Validation.Identifiers;
using Portal.Validation.Transactions;

namespace Portal.Data.Checks;

/// <summary>The firm's recent transfers that share a customer or an account with some others.</summary>
internal sealed class RelatedTransfers(
    ILookup<string, Transfer> byKey,
    ILookup<string, RejectedRequest> rejectsByControl,
    DateOnly today
)
{
    public static TransferParties PartiesOf(Transaction input, Encryptor encryptor) =>
        new(
            new ControlNumber(""),
            input.Receiver,
            input.Deliverer,
            input.Transfer.CustomerName,
            encryptor.Hash(input.Transfer.PrimaryTaxId),
            input.Transfer.ReceiverAccount.ToUpperInvariant(),
            input.Transfer.DelivererAccount.ToUpperInvariant()
        );

    public static async Task<RelatedTransfers> LoadAsync(
        PortalDb db,
        Encryptor encryptor,
        LayoutHistory layouts,
        string firm,
        IReadOnlyCollection<TransferParties> parties,
        DateOnly today
    )
    {
        var found = parties.Count == 0 ? [] : await FindAsync(db, firm, parties, today);
        var byKey = found
            .SelectMany(transfer => KeysOf(transfer.Parties), (transfer, key) => (transfer, key))
            .ToLookup(pair => pair.key, pair => pair.transfer);

        var rejected = found
            .Where(transfer => transfer.RejectCode.IsGiven)
            .Select(transfer => transfer.ControlNumber)
            .ToArray();
        var rejects = await db
            .Postings.Where(row => row.Participant == firm && EF.Parameter(rejected).Contains(row.ControlNumber))
            .Where(row => row.RejectCode != RejectReason.None && row.SystemReject == SystemRejectReason.None)
            .ToListIfAnyAsync(rejected);
        var rejectsByControl = rejects.ToLookup(row => row.ControlNumber, row => AsRejected(row, encryptor, layouts));
        return new RelatedTransfers(byKey, rejectsByControl, today);
    }

    /// <summary>Another transfer out of the same account that has not ended.</summary>
    public Transfer? OpenFromSameAccount(TransferParties parties) =>
        byKey[AccountKey(parties.Deliverer, parties.DelivererAccount)]
            .FirstOrDefault(other =>
                other.Deliverer == parties.Deliverer
                && !other.Status.IsFinal
                && other.ControlNumber != parties.ControlNumber
            );

    public IEnumerable<string> FraudSignsOf(TransferParties parties, string firm)
    {
        var related = KeysOf(parties)
            .SelectMany(key => byKey[key])
            .Distinct()
            .OrderBy(other => other.ControlNumber, StringComparer.Ordinal)
            .ToList();
        var rejects = related.SelectMany(other => rejectsByControl[other.ControlNumber]).ToList();
        if (FraudSigns.OfRepeatedRejects(parties, rejects) is { } repeated)
        {
            yield return repeated;
        }

        var openedOn = related.Find(other => other.ControlNumber == parties.ControlNumber)?.OpenedOn ?? today;
        var arrivals = related
            .Where(HasBroughtAssets)
            .Select(other => new Arrival(
                new ControlNumber(other.ControlNumber),
                other.InstructionDate,
                other.SettlementDate
            ));
        if (parties.Deliverer == firm && FraudSigns.OfQuickDeparture(openedOn, arrivals) is { } quick)
        {
            yield return quick;
        }
    }

    private static bool HasBroughtAssets(Transfer transfer) =>
        transfer.IsReceiver
        && transfer.Status == TransferStatus.SettleClose
        && transfer.Type.IsOneOf(TransferType.Full, TransferType.PartialDeliverer, TransferType.PartialReceiver);

    private static async Task<List<Transfer>> FindAsync(
        PortalDb db,
        string firm,
        IReadOnlyCollection<TransferParties> parties,
        DateOnly today
    )
    {
        string[] Distinct(Func<TransferParties, string> value) =>
            [.. parties.Select(value).Where(each => each != "").Distinct()];

        var hashes = Distinct(each => each.TaxIdHash);
        var delivering = Distinct(each => each.DelivererAccount);
        var receiving = Distinct(each => each.ReceiverAccount).Union(delivering).ToArray();
        var since = today.AddDays(-FraudSigns.RejectDays);
        var recent = db.Transfers.Where(row =>
            row.Participant == firm && row.Status != TransferStatus.SystemPurge && row.OpenedOn >= since
        );

        // Three queries, so that each can use its own index.
        var found = await recent.Where(row => EF.Parameter(hashes).Contains(row.TaxIdHash)).ToListAsync();
        found.AddRange(
            await recent.Where(row => EF.Parameter(delivering).Contains(row.DelivererAccount)).ToListAsync()
        );
        found.AddRange(await recent.Where(row => EF.Parameter(receiving).Contains(row.ReceiverAccount)).ToListAsync());
        return [.. found.DistinctBy(transfer => transfer.ControlNumber)];
    }

    // An account is the same account whichever side of a transfer it is on.
    private static string AccountKey(ParticipantNumber firm, string account) =>
        account == "" ? "" : $"{firm} {account}";

    private static IEnumerable<string> KeysOf(TransferParties parties)
    {
        string[] keys =
        [
            parties.TaxIdHash,
            AccountKey(parties.Deliverer, parties.DelivererAccount),
            AccountKey(parties.Receiver, parties.ReceiverAccount),
        ];
        return keys.Where(key => key != "");
    }

    private static RejectedRequest AsRejected(Posting reject, Encryptor encryptor, LayoutHistory layouts)
    {
        var record = OutputRecord
            .Read(layouts[reject.LayoutsId], new Line(0, encryptor.OpenRecord(reject.Record)))
            .Body;
        var parties = new TransferParties(
            record.ControlNumber,
            record.Receiver,
            record.Deliverer,
            record[TransferFields.CustomerName],
            encryptor.Hash(record[TransferFields.PrimaryTaxId]),
            record[TransferFields.ReceiverAccount],
            record[TransferFields.DelivererAccount]
        );
        return new RejectedRequest(reject.RejectCode, parties);
    }
}
