using Portal.Data.Entry;
using Portal.Data.Storage;
using Portal.DataTrak.Output;
using Portal.Validation.Codes;

namespace Portal.Data.Ledger;

/// <summary>Makes the rows of a transfer's history from one file's records.</summary>
internal sealed class PostingFactory(string firm, Encryptor encryptor, int layoutsId)
{
    // Two rejected records can be alike to the byte, and each is still an answer.
    private readonly Dictionary<long, int> _timesRejected = [];

    public Posting Of(OutputRecord record, long stamp) =>
        new()
        {
            Participant = firm,
            ControlNumber = record.ControlNumber,
            Stamp = stamp,
            Fingerprint = FingerprintOf(record),
            Date = record.Date,
            Cycle = record.Cycle,
            RecordType = record.Type,
            Action = record.Body.Action,
            Submitter = record.Body.Submitter,
            Sequence = record.Sequence,
            Security = record.Type == RecordType.Transfer ? "" : AssetUpdater.SecurityOf(record.Body),
            Outcome = OutcomeOf(record.Action),
            SystemReject = record.SystemReject,
            RejectCode = record.Body.Action == RecordAction.Reject ? record.Body.RejectReason : RejectReason.None,
            Status = record.Status,
            Record = encryptor.SealRecord(record.Prefix.Text),
            LayoutsId = layoutsId,
        };

    public Posting OfEveningStatus(OutputRecord record, long stamp) =>
        new()
        {
            Participant = firm,
            ControlNumber = record.ControlNumber,
            Stamp = stamp,
            Fingerprint = encryptor.Fingerprint($"{record.ControlNumber} {stamp} {record.Status}"),
            Date = record.Date,
            RecordType = RecordType.EveningStatus,
            Status = record.Status,
        };

    private static Outcome OutcomeOf(SystemAction? action) =>
        action switch
        {
            SystemAction.Rejected => Outcome.Rejected,
            SystemAction.Modified => Outcome.Modified,
            SystemAction.AcceptedWithError => Outcome.AcceptedWithError,
            _ => Outcome.Accepted,
        };

    private long FingerprintOf(OutputRecord record)
    {
        // Only the first byte differs in the end-of-day file's copy.
        var fingerprint = encryptor.Fingerprint(record.Prefix.Text.AsSpan(1).TrimEnd(' '));
        if (!record.IsRejected)
        {
            return fingerprint;
        }

        var times = _timesRejected.GetValueOrDefault(fingerprint) + 1;
        _timesRejected[fingerprint] = times;
        return fingerprint + times;
    }
}
