using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Sections;
using Portal.Validation.Statuses;

namespace Portal.Data.Desk;

/// <summary>Whose account is moving, and between which firms. The control number is blank for a transfer not yet sent.</summary>
internal sealed record Subject(string ControlNumber, string Receiver, string Deliverer, string Name, string TaxIdHash, string ReceiverAccount, string DelivererAccount)
{
    public static Subject Of(Transfer transfer) =>
        new(transfer.ControlNumber, transfer.Receiver, transfer.Deliverer, transfer.CustomerName, transfer.TaxIdHash, transfer.ReceiverAccount, transfer.DelivererAccount);

    public static Subject Of(TransferSection given, Vault vault) =>
        new("", given.Receiver, given.Deliverer, given.CustomerName, vault.Hash(given.PrimaryTaxId), given.ReceiverAccount.ToUpperInvariant(), given.DelivererAccount.ToUpperInvariant());
}

/// <summary>The firm's transfers that share a customer or an account with some subjects, and what they suggest. It blocks nothing.</summary>
internal sealed class Neighbours
{
    // FINRA names the signs but no periods, so these are our own.
    private const int RejectDays = 90;
    private const int SoonDays = 30;

    private ILookup<string, Transfer> _byKey = null!;
    private ILookup<string, (string Code, Subject Sent)> _rejects = null!;
    private DateOnly _today;

    public static async Task<Neighbours> LoadAsync(PortalDb db, Vault vault, LayoutSet layouts, string firm, IReadOnlyCollection<Subject> subjects, DateOnly today)
    {
        string[] Distinct(Func<Subject, string> value) => [.. subjects.Select(value).Where(each => each != "").Distinct()];
        var (hashes, delivering) = (Distinct(subject => subject.TaxIdHash), Distinct(subject => subject.DelivererAccount));
        var receiving = Distinct(subject => subject.ReceiverAccount).Union(delivering).ToArray();
        var (own, since) = (db.Transfers.Where(row => row.Participant == firm && row.Status != Status.SystemPurge), today.AddDays(-RejectDays));
        List<Transfer> found = subjects.Count == 0 ? [] :
        [
            .. await own.Where(row => EF.Parameter(hashes).Contains(row.TaxIdHash) && row.OpenedOn >= since).ToListAsync(),
            .. await own.Where(row => EF.Parameter(delivering).Contains(row.DelivererAccount) && row.OpenedOn >= since).ToListAsync(),
            .. await own.Where(row => EF.Parameter(receiving).Contains(row.ReceiverAccount) && row.OpenedOn >= since).ToListAsync(),
        ];
        found = [.. found.DistinctBy(transfer => transfer.ControlNumber)];
        var rejected = found.Where(transfer => transfer.RejectCode != "").Select(transfer => transfer.ControlNumber).ToArray();
        var rejects = rejected.Length == 0 ? [] : await db.Postings
            .Where(row => row.Participant == firm && EF.Parameter(rejected).Contains(row.ControlNumber) && row.RejectCode != "" && row.SystemReject == "").ToListAsync();
        return new Neighbours
        {
            _today = today,
            _byKey = found.SelectMany(transfer => Keys(Subject.Of(transfer)).Select(key => (key, transfer))).ToLookup(each => each.key, each => each.transfer),
            _rejects = rejects.ToLookup(row => row.ControlNumber, row => (row.RejectCode, AsRejected(OutputRecord.Read(layouts, new Line(0, vault.OpenRecord(row.Record))).Body, vault))),
        };
    }

    /// <summary>Another transfer out of the same account that has not ended.</summary>
    public Transfer? OpenFromSameAccount(Subject subject) =>
        _byKey[Account(subject.Deliverer, subject.DelivererAccount)].FirstOrDefault(other => other.Deliverer == subject.Deliverer && !Status.IsFinal(other.Status) && other.ControlNumber != subject.ControlNumber);

    /// <summary>Two signs of transfer fraud, each with why it was raised.</summary>
    public IEnumerable<string> FraudSigns(Subject subject, string firm)
    {
        var related = Keys(subject).SelectMany(key => _byKey[key]).Distinct().OrderBy(other => other.ControlNumber, StringComparer.Ordinal).ToList();
        var tries = related.SelectMany(other => _rejects[other.ControlNumber]).ToList();
        if (tries.Count >= 2)
        {
            var versions = tries.Select(each => each.Sent).Append(subject).ToList();
            (string Name, Func<Subject, string> Value)[] details = [("tax id", each => each.TaxIdHash), ("account title", each => each.Name), ("account number", each => each.DelivererAccount)];
            var changed = details.Where(detail => versions.Select(detail.Value).Distinct(StringComparer.OrdinalIgnoreCase).Count() > 1).Select(detail => detail.Name).ToList();
            yield return $"Possible fraud: transfers for this customer were rejected {tries.Count} times in {RejectDays} days (reasons {string.Join(", ", tries.Select(each => each.Code))})"
                + (changed.Count > 0 ? $", and the {string.Join(" and the ", changed)} changed between tries." : ".");
        }

        var opened = related.Find(other => other.ControlNumber == subject.ControlNumber)?.OpenedOn ?? _today;
        if (subject.Deliverer == firm && related.Find(other => other is { IsReceiver: true, Status: Status.SettleClose, Type: "FUL" or "PTD" or "PTR" }
            && other.InstructionDate <= opened && other.SettlementDate >= opened.AddDays(-SoonDays)) is { } incoming)
        {
            yield return $"Possible fraud: assets are leaving within {SoonDays} days of arriving, by transfer {incoming.ControlNumber}, which settled on {Words.Date(incoming.SettlementDate)}.";
        }
    }

    // An account is the same account whichever side of a transfer it is on.
    private static string Account(string firm, string number) => $"{firm} {number}";

    private static IEnumerable<string> Keys(Subject subject) =>
        new[] { subject.TaxIdHash, Account(subject.Deliverer, subject.DelivererAccount), Account(subject.Receiver, subject.ReceiverAccount) }.Where(key => key.Length > 5);

    private static Subject AsRejected(Record record, Vault vault) => new(
        record["Transfer.ControlNumber"], record["Transfer.Receiver"], record["Transfer.Deliverer"], record["Transfer.CustomerName"],
        vault.Hash(record["Transfer.PrimaryTaxId"]), record["Transfer.ReceiverAccount"], record["Transfer.DelivererAccount"]);
}
