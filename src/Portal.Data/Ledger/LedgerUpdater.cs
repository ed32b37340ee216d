using Portal.Data.Storage;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Data.Ledger;

/// <summary>
/// Applies one file's records to the ledger. Each value remembers the stamp that set it, so a late file moves nothing
/// backwards.
/// </summary>
internal sealed class LedgerUpdater(string firm, Encryptor encryptor, Schedule schedule, int layoutsId)
{
    private readonly PostingFactory _postings = new(firm, encryptor, layoutsId);
    private readonly AssetUpdater _assets = new(encryptor, layoutsId);

    /// <summary>Gives the posting if the record is news from a transaction file.</summary>
    public Posting? Apply(LedgerPage page, OutputRecord record, bool isSettlement)
    {
        var stamp = Stamps.Of(record);
        var posting = record.IsOfEvening ? null : _postings.Of(record, stamp);
        if (posting is not null && !page.Add(posting))
        {
            return null;
        }

        // A rejected record changes nothing, unless it is all there ever was of its transfer.
        if (record.IsRejected && !IsPurgedRequest(record))
        {
            return posting;
        }

        var transfer = page.TransferToChange(record.ControlNumber);
        if (transfer.Type == TransferType.None)
        {
            Identify(transfer, record);
        }

        if (stamp >= transfer.AsOf)
        {
            UpdateStatus(transfer, record, stamp);
        }

        if (record.Type == RecordType.Asset && posting is not null)
        {
            transfer.Revision++;
        }

        if (record.Type != RecordType.Transfer)
        {
            _assets.Apply(page.AssetToChange(transfer.ControlNumber, record.Sequence), record, stamp);
            return posting;
        }

        UpdateRejectReason(transfer, record.Body.RejectReason, stamp);
        if (stamp >= transfer.RecordAsOf)
        {
            UpdateCustomer(page, transfer, record.Body, stamp);
        }

        if (record.IsOfEvening)
        {
            NoteEvening(page, transfer, record, isSettlement);
        }

        return posting;
    }

    private static bool IsPurgedRequest(OutputRecord record) =>
        record.Status == TransferStatus.SystemPurge
        && !record.ControlNumber.IsBlank
        && record.Type == RecordType.Transfer
        && record.Body.Action == RecordAction.Add;

    private static void Identify(Transfer transfer, OutputRecord record)
    {
        transfer.Type = record.Body.TransferType;
        transfer.Receiver = record.Body.Receiver;
        transfer.Deliverer = record.Body.Deliverer;
        transfer.OpenedOn = record.ControlNumber.IssuedOn ?? record.Date;
    }

    // A late file may still bring the only reason that there is.
    private static void UpdateRejectReason(Transfer transfer, RejectReason reason, long stamp)
    {
        var isNews = stamp >= transfer.RecordAsOf || !transfer.RejectCode.IsGiven;
        if (reason.IsGiven && isNews && transfer.Status != TransferStatus.SystemPurge)
        {
            transfer.RejectCode = reason;
        }
    }

    private void UpdateStatus(Transfer transfer, OutputRecord record, long stamp)
    {
        if (transfer.Status != record.Status)
        {
            transfer.Revision++;

            // The page takes this back, once it knows the assets, for an ending that needs nobody.
            transfer.AttentionSince = record.Status.IsFinal || !record.Status.IsKnown ? record.Date : null;
        }

        transfer.Status = record.Status;
        transfer.Days = record.Prefix.Number(PrefixKeys.Days) ?? 1;
        transfer.AsOf = stamp;
        if (record.IsOfEvening)
        {
            transfer.StatusDate = schedule.AddBusinessDays(record.Date, 1);
            transfer.SettlementDate = record.Prefix.Date(PrefixKeys.SettlementDate);
            return;
        }

        transfer.StatusDate = record.Date;
        if (transfer.Days == 1)
        {
            // The status is new, so last evening's forecast no longer holds.
            transfer.SettlementDate = null;
        }
    }

    private void UpdateCustomer(LedgerPage page, Transfer transfer, Record body, long stamp)
    {
        transfer.RecordAsOf = stamp;
        var isUnchanged =
            transfer.Record.Length > 0
            && transfer.LayoutsId == layoutsId
            && encryptor.OpenRecord(transfer.Record) == body.Text.TrimEnd(' ');
        if (isUnchanged)
        {
            return;
        }

        transfer.Record = encryptor.SealRecord(body.Text);
        transfer.LayoutsId = layoutsId;
        transfer.CustomerName = body[TransferFields.CustomerName];
        transfer.TaxIdHash = encryptor.Hash(body[TransferFields.PrimaryTaxId]);
        transfer.ReceiverAccount = body[TransferFields.ReceiverAccount].ToUpperInvariant();
        transfer.DelivererAccount = body[TransferFields.DelivererAccount].ToUpperInvariant();
        transfer.AssociatedControlNumber = body[TransferFields.AssociatedControlNumber];
        page.SetWords(transfer.ControlNumber, SearchWords.Of(body, encryptor));
    }

    private void NoteEvening(LedgerPage page, Transfer transfer, OutputRecord record, bool isSettlement)
    {
        var stamp = Stamps.Of(record);
        if (!isSettlement)
        {
            transfer.PositionAsOf = Math.Max(transfer.PositionAsOf, stamp);
        }
        else if (transfer.InstructionDate is null || record.Date < transfer.InstructionDate)
        {
            transfer.InstructionDate = record.Date;
        }

        // A status that is on day 1 after the evening is one that the evening set.
        if (record.Prefix.Number(PrefixKeys.Days) == 1)
        {
            page.Add(_postings.OfEveningStatus(record, stamp));
        }
    }
}
