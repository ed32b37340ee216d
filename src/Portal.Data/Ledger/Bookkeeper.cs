using Portal.Data.Entry;
using Portal.Data.Storage;
using Portal.DataTrak.Input;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Calendar;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Statuses;

namespace Portal.Data.Ledger;

/// <summary>Applies one file's records to the ledger. Each value remembers the stamp that set it, so a late file moves nothing backwards.</summary>
internal sealed class Bookkeeper(string firm, Vault vault, Schedule schedule)
{
    // Two rejected records can be alike to the byte, and each is still an answer.
    private readonly Dictionary<long, int> _rejects = [];

    /// <summary>Gives the posting if the record is news from a transaction file.</summary>
    public Posting? Apply(LedgerPage page, OutputRecord record, bool isSettlement)
    {
        var prefix = record.Prefix;
        var (control, date, status) = (prefix["ControlNumber"], prefix.Date("Date")!.Value, prefix["Status"]);
        var isEvening = record.Action is null;
        var stamp = isEvening ? Stamps.Of(date, Stamps.EveningCycle) : Stamps.Of(date, prefix.Number("Cycle") ?? 0, prefix.Number("Pass") ?? 0);
        var posting = isEvening ? null : Post(record, control, date, stamp);
        if (posting is not null && !page.Add(posting))
        {
            return null;
        }

        // A rejected record changes nothing, unless it is all there ever was of its transfer.
        if (record.Action == SystemAction.Rejected && (status != Status.SystemPurge || control == "" || record.Type != "TI" || record.Body.Action() != 'A'))
        {
            return posting;
        }

        var transfer = page.TransferToChange(control);
        if (stamp >= transfer.AsOf)
        {
            (transfer.Status, transfer.Days, transfer.AsOf) = (status, prefix.Number("Days") ?? 1, stamp);
            transfer.StatusDate = isEvening ? schedule.AddBusinessDays(date, 1) : date;
            transfer.SettlementDate = isEvening ? prefix.Date("SettlementDate") : transfer.Days == 1 ? null : transfer.SettlementDate;
        }

        if (transfer.Type == "")
        {
            (transfer.Type, transfer.Receiver, transfer.Deliverer) = (record.Body["Transfer.Type"], record.Body["Transfer.Receiver"], record.Body["Transfer.Deliverer"]);
            transfer.OpenedOn = ControlNumberAttribute.DateOf(control) ?? date;
        }

        if (record.Type == "TI")
        {
            Describe(page, transfer, record.Body, stamp);
        }
        else
        {
            Describe(page.AssetToChange(control, prefix["Sequence"]), record, stamp);
        }

        if (isEvening && record.Type == "TI")
        {
            NoteEvening(page, transfer, prefix, date, isSettlement);
        }

        return posting;
    }

    /// <summary>Applies what a fund, a carrier or an interface said of an asset.</summary>
    public static void Answer(LedgerPage page, OutputKind kind, Record answer, string text, long stamp, bool isReceiver)
    {
        var asset = page.AssetToChange(answer["ControlNumber"], answer["Sequence"]);
        if (kind == OutputKind.InterfaceRejects)
        {
            asset.NeedsAttention |= asset.InterfaceReject == "";
            asset.InterfaceReject = text == "" ? "Rejected by the settling interface." : text;
        }
        else if (stamp >= asset.AnswerAsOf && (asset.Answer, asset.AnswerText) != (answer["Answer"], text))
        {
            (asset.Answer, asset.AnswerText, asset.AnswerAsOf, asset.ClockEnds) = (answer["Answer"], text, stamp, answer.Date("EndDate"));
            asset.NeedsAttention = asset.Answer != Answers.Acknowledged && (isReceiver || kind == OutputKind.FundStatistics);
        }
    }

    private static string SecurityOf(Record body) => body["Option.Symbol"] is { Length: > 0 } symbol ? symbol : body["Asset.Isin"] switch
    {
        // ACATS lets a US security go without its check digit.
        { Length: 11 } isin when isin.All(char.IsAsciiLetterOrDigit) => isin + CheckDigits.Isin(isin),
        var isin => isin,
    };

    // A number that cannot be read is absent, never zero. Seven places and seventeen whole digits is what the column holds.
    private static decimal? Figure(Record body, string key) =>
        body.Value(body.Layout.Runs(key)[0]) is { } value && NumberAttribute.Shape(value).Places <= 7 ? NumberAttribute.Parse(value) : null;

    private static void NoteRegistration(Asset asset, OutputRecord record, string cusip, long stamp)
    {
        var isOtherSecurity = asset.Record.Length > 0 && cusip != asset.Cusip;
        if (isOtherSecurity && stamp < asset.AsOf)
        {
            // A late file speaks of a security that has since been replaced.
            return;
        }

        var by = record.Prefix["Registration"];
        if (record.Type != "AT")
        {
            asset.Register(by == "D" ? "D" : "P", cusip);
        }
        else if (isOtherSecurity && asset.RegisteredFor != cusip)
        {
            asset.ForgetRegistration(stamp);
        }
        else if (by != "")
        {
            asset.Register(by, cusip);
        }
    }

    private Posting Post(OutputRecord record, string control, DateOnly date, long stamp)
    {
        var (prefix, body) = record;
        var fingerprint = vault.Fingerprint(prefix.Text.AsSpan(1).TrimEnd(' '));
        if (record.Action == SystemAction.Rejected)
        {
            fingerprint += _rejects[fingerprint] = _rejects.GetValueOrDefault(fingerprint) + 1;
        }

        return new Posting
        {
            Participant = firm,
            ControlNumber = control,
            Stamp = stamp,
            Fingerprint = fingerprint,
            Date = date,
            Cycle = prefix.Number("Cycle") ?? 0,
            RecordType = record.Type,
            Action = body["Record.Action"],
            Submitter = body["Record.Submitter"],
            Sequence = prefix["Sequence"],
            Security = record.Type == "TI" ? "" : SecurityOf(body),
            Outcome = record.Action switch
            {
                SystemAction.Rejected => Outcome.Rejected,
                SystemAction.Modified => Outcome.Modified,
                SystemAction.AcceptedWithError => Outcome.AcceptedWithError,
                _ => Outcome.Accepted,
            },
            SystemReject = prefix["RejectReason"],
            RejectCode = body.Action() == 'R' ? body["Transfer.RejectReason"] : "",
            Status = prefix["Status"],
            Record = vault.SealRecord(prefix.Text),
        };
    }

    private void Describe(LedgerPage page, Transfer transfer, Record body, long stamp)
    {
        var isLatest = stamp >= transfer.RecordAsOf;
        if (body["Transfer.RejectReason"] is not "" and var code && transfer.Status != Status.SystemPurge && (isLatest || transfer.RejectCode == ""))
        {
            transfer.RejectCode = code;
        }

        if (!isLatest)
        {
            return;
        }

        var before = transfer.Record.Length == 0 ? null : vault.OpenRecord(transfer.Record);
        transfer.RecordAsOf = stamp;
        if (before != body.Text.TrimEnd(' '))
        {
            (transfer.Record, transfer.CustomerName, transfer.TaxIdHash) = (vault.SealRecord(body.Text), body["Transfer.CustomerName"], vault.Hash(body["Transfer.PrimaryTaxId"]));
            (transfer.ReceiverAccount, transfer.DelivererAccount) = (body["Transfer.ReceiverAccount"].ToUpperInvariant(), body["Transfer.DelivererAccount"].ToUpperInvariant());
            transfer.AssociatedControlNumber = body["Transfer.AssociatedControlNumber"];
            page.SetWords(transfer.ControlNumber, SearchWords.Of(body, vault));
        }
    }

    private void Describe(Asset asset, OutputRecord record, long stamp)
    {
        var (prefix, body) = record;
        var cusip = SecurityIds.CusipOf(body["Asset.Isin"]);
        NoteRegistration(asset, record, cusip, stamp);
        if (record.Type != "AT")
        {
            return;
        }

        // Only a transaction file says whether an asset is in error, so that has a stamp of its own.
        if (record.Action is { } action && stamp >= asset.ErrorAsOf)
        {
            (asset.IsInError, asset.ErrorAsOf) = (action == SystemAction.AcceptedWithError, stamp);
        }

        if (stamp >= asset.AsOf)
        {
            (asset.Record, asset.AsOf, asset.IsGone) = (vault.SealRecord(body.Text), stamp, body.Action() == 'D');
            (asset.Security, asset.Description, asset.Category, asset.OptionCategory) = (SecurityOf(body), body["Asset.Description"], body["Asset.Category"], body["Asset.OptionCategory"]);
            asset.Cusip = cusip;
            (asset.Requested, asset.Settling, asset.Currency) = (prefix["Requested"], body["Asset.Settling"], body["Asset.Currency"]);
            var quantity = Figure(body, "Asset.Quantity");
            var isCash = asset.Settling.StartsWith("40", StringComparison.Ordinal);
            asset.Quantity = isCash && quantity == 0 ? null : quantity;
            asset.Amount = Figure(body, "Asset.Amount");
            asset.IsOwed = body["Asset.Position"] == "S" || asset.Settling == "40 DEB";
            asset.IsRequested = body["Transfer.Type"] == "PTR" && body.Action() == 'A' && body["Record.Submitter"] == body["Transfer.Receiver"];
            (asset.ValueFree, asset.DebitCredit) = (prefix["ValueFree"], prefix["DebitCredit"]);
        }
    }

    private void NoteEvening(LedgerPage page, Transfer transfer, Record prefix, DateOnly date, bool isSettlement)
    {
        var stamp = Stamps.Of(date, Stamps.EveningCycle);
        if (isSettlement)
        {
            transfer.InstructionDate = transfer.InstructionDate < date ? transfer.InstructionDate : date;
        }
        else
        {
            transfer.PositionAsOf = Math.Max(transfer.PositionAsOf, stamp);
        }

        // A status that is on day 1 after the evening is one that the evening set.
        if (prefix.Number("Days") == 1)
        {
            page.Add(new Posting
            {
                Participant = firm,
                ControlNumber = transfer.ControlNumber,
                Stamp = stamp,
                Fingerprint = vault.Fingerprint($"{transfer.ControlNumber} {stamp} {prefix["Status"]}"),
                Date = date,
                RecordType = Posting.Evening,
                Status = prefix["Status"],
            });
        }
    }
}
