using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Sandbox.Acats;

/// <summary>What ACATS says of one input record.</summary>
/// <param name="Statuses">Each field's status byte.</param>
internal sealed record RecordResult(
    Record Record,
    SystemAction Action,
    Func<LayoutField, char> Statuses,
    SystemRejectReason? RejectReason = null
);

/// <summary>Writes the records of the transaction, position and settlement files.</summary>
internal sealed class OutputRecordWriter(CycleContext context)
{
    /// <summary>A rejected record goes to its submitter alone, and any other to both firms.</summary>
    /// <param name="transfer">Null where the submitter has no such transfer.</param>
    public void Transaction(RecordResult result, ParticipantNumber submitter, Transfer? transfer, Asset? asset = null)
    {
        var record = result.Record;
        var type = record.RecordType.IsAcats ? record.RecordType : RecordType.Transfer;
        var statuses = new string(' ', record.Layout.Fields.Max(field => field.Status)).ToCharArray();
        foreach (var field in record.Layout.Fields.Where(field => field.Status > 0))
        {
            // The parts of a name share one byte, which says the worst of them.
            statuses[field.Status - 1] = (char)Math.Max(statuses[field.Status - 1], result.Statuses(field));
        }

        var isRejected = result.Action == SystemAction.Rejected;
        var layout = context.Layouts[LayoutNames.TransactionPrefix(type)];
        foreach (var firm in isRejected ? [submitter] : transfer!.Audience)
        {
            var prefix = Prefix(layout, (char)OutputKind.Multicycle, firm, transfer, asset)
                .With(
                    (PrefixKeys.Cycle, context.Cycle.Number),
                    (PrefixKeys.Pass, context.State.Pass),
                    (PrefixKeys.Action, (int)result.Action),
                    (PrefixKeys.RejectReason, result.RejectReason),
                    (PrefixKeys.FieldStatuses, new string(statuses))
                );
            if (isRejected)
            {
                prefix = prefix.With(
                    (
                        PrefixKeys.ControlNumber,
                        transfer?.ControlNumber.Code ?? Digits(record[TransferFields.ControlNumber])
                    ),
                    (PrefixKeys.Sequence, Digits(record[AssetFields.Sequence])),
                    (PrefixKeys.Side, record.Deliverer == firm ? TransferSide.Deliverer : TransferSide.Receiver)
                );
            }

            context.Send(
                firm,
                OutputKind.Multicycle,
                OutputRecord.Join(prefix, type, isRejected ? Echo(record.Text) : AsSeenBy(firm, transfer!, record).Text)
            );
        }
    }

    /// <summary>The transfer with each of its assets and registrations.</summary>
    public void Position(OutputKind kind, Transfer transfer, DateOnly? settlementDate)
    {
        foreach (var firm in transfer.Audience)
        {
            void Send(string text, Asset? asset)
            {
                var record = context.Read(text);
                var isValued = SettlementRules.IsValued(transfer, asset is null ? null : context.Read(asset.Record));
                int? daysToSettle = settlementDate is { } date
                    ? Math.Min(9, context.LifeCycle.Schedule.BusinessDaysBetween(context.Date, date))
                    : null;
                var debitOrCredit = asset is null ? "" : DebitOrCredit(firm, transfer, context.Read(asset.Record));
                var prefix = Prefix(context.Layouts[LayoutNames.Position], (char)kind, firm, transfer, asset)
                    .With(
                        (PrefixKeys.SettlementDate, settlementDate),
                        (PrefixKeys.Timing, daysToSettle),
                        (PrefixKeys.ValueFree, isValued ? "V" : "F"),
                        (PrefixKeys.DebitCredit, debitOrCredit)
                    );
                context.Send(
                    firm,
                    kind,
                    OutputRecord.Join(prefix, record.RecordType, AsSeenBy(firm, transfer, record).Text)
                );
            }

            Send(transfer.Record, null);
            foreach (var asset in transfer.LiveAssets)
            {
                Send(asset.Record, asset);
                if (asset.Registration is { } registration)
                {
                    Send(registration, asset);
                }
            }
        }
    }

    /// <summary>Tells both firms what a fund, a carrier or DTC said of an asset.</summary>
    public void Answer(
        OutputKind kind,
        Transfer transfer,
        Asset asset,
        string answer,
        string reason = "",
        string text = "",
        DateOnly? ends = null
    )
    {
        var record = Record.Write(
            context.Layouts[LayoutNames.Answer],
            (AnswerKeys.Kind, (char)kind),
            (AnswerKeys.ControlNumber, transfer.ControlNumber),
            (AnswerKeys.Sequence, asset.Sequence),
            (AnswerKeys.Date, context.Date),
            (AnswerKeys.Answer, answer),
            (AnswerKeys.Reason, reason),
            (AnswerKeys.Isin, Echo(context.Read(asset.Record)[AssetFields.Isin])),
            (AnswerKeys.StartDate, asset.ClockStarted),
            (AnswerKeys.EndDate, ends),
            (AnswerKeys.Text, text)
        );
        Array.ForEach(transfer.Audience, firm => context.Send(firm, kind, record.Text));
    }

    /// <summary>Text from a sender's file, without the control characters that could end a record of ours.</summary>
    public static string Echo(string text) =>
        string.Concat(text.Take(4000).Select(c => char.IsControl(c) || c > '\u00FF' ? '?' : c));

    private static string Digits(string text) => text.All(char.IsAsciiDigit) ? text : "";

    // An option that the deliverer closes with a sale, the receiver sees as a purchase.
    private static Record AsSeenBy(ParticipantNumber firm, Transfer transfer, Record record)
    {
        var trade = record[OptionFields.BuySell];
        var isOtherSide = firm != record.Submitter && firm == transfer.Receiver;
        if (!isOtherSide || trade is not (OptionTrades.Buy or OptionTrades.Sell))
        {
            return record;
        }

        return record.With((OptionFields.BuySell, trade == OptionTrades.Buy ? OptionTrades.Sell : OptionTrades.Buy));
    }

    private static string DebitOrCredit(ParticipantNumber firm, Transfer transfer, Record asset)
    {
        var isDeliverer = firm == transfer.Deliverer;
        return SettlementRules.DebitsDeliverer(transfer, asset) == isDeliverer ? "D" : "C";
    }

    private Record Prefix(Layout layout, char file, ParticipantNumber firm, Transfer? transfer, Asset? asset) =>
        Record.Write(
            layout,
            (PrefixKeys.File, file),
            (PrefixKeys.Side, firm == transfer?.Deliverer ? TransferSide.Deliverer : TransferSide.Receiver),
            (PrefixKeys.ControlNumber, transfer?.ControlNumber),
            (PrefixKeys.Sequence, asset?.Sequence),
            (PrefixKeys.Date, context.Date),
            (PrefixKeys.Participant, firm),
            (PrefixKeys.Status, transfer?.State.Status),
            (PrefixKeys.Days, transfer?.State.Day),
            (PrefixKeys.Requested, asset?.Requested),
            (PrefixKeys.Registration, asset?.RegisteredBy)
        );
}
