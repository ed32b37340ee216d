namespace Portal.Sandbox.Acats;

/// <summary>What ACATS says of one input record.</summary>
/// <param name="Statuses">Each field's status byte.</param>
internal sealed record Verdict(Record Record, SystemAction Action, Func<LayoutField, char> Statuses, string RejectReason = "");

/// <summary>Writes the records of the transaction, position and settlement files.</summary>
internal sealed class Reporter(Run run)
{
    /// <summary>A rejected record goes to its submitter alone, and any other to both firms.</summary>
    /// <param name="transfer">Null where the submitter has no such transfer.</param>
    public void Transaction(Verdict verdict, string submitter, Transfer? transfer, Asset? asset = null)
    {
        var record = verdict.Record;
        var type = record.Type() is "AT" or "FR" or "IR" ? record.Type() : "TI";
        var statuses = new string(' ', record.Layout.Fields.Max(field => field.Status)).ToCharArray();
        foreach (var field in record.Layout.Fields.Where(field => field.Status > 0))
        {
            // The parts of a name share one byte, which says the worst of them.
            statuses[field.Status - 1] = (char)Math.Max(statuses[field.Status - 1], verdict.Statuses(field));
        }

        var isRejected = verdict.Action == SystemAction.Rejected;
        var layout = run.Layouts["transaction-" + type];
        foreach (var firm in isRejected ? [submitter] : transfer!.Audience)
        {
            var prefix = Prefix(layout, 'M', firm, transfer, asset).With(
                ("Cycle", run.Cycle.Number), ("Pass", run.Books.Pass), ("Action", (int)verdict.Action), ("RejectReason", verdict.RejectReason), ("FieldStatuses", new string(statuses)));
            if (isRejected)
            {
                prefix = prefix.With(
                    ("ControlNumber", transfer?.ControlNumber ?? Digits(record["Transfer.ControlNumber"])),
                    ("Sequence", Digits(record["Asset.Sequence"])),
                    ("Side", record["Transfer.Deliverer"] == firm ? "D" : "R"));
            }

            run.Send(firm, OutputKind.Multicycle, OutputRecord.Join(prefix, type, isRejected ? Echo(record.Text) : AsSeenBy(firm, transfer!, record).Text));
        }
    }

    /// <summary>The transfer with each of its assets and registrations.</summary>
    public void Position(OutputKind kind, Transfer transfer, DateOnly? settlementDate)
    {
        foreach (var firm in transfer.Audience)
        {
            void Send(string text, Asset? asset)
            {
                var record = run.Read(text);
                var isValued = Settling.IsValued(transfer, asset is null ? null : run.Read(asset.Record));
                var prefix = Prefix(run.Layouts["position"], (char)kind, firm, transfer, asset).With(
                    ("SettlementDate", settlementDate),
                    ("Timing", settlementDate is { } date ? Math.Min(9, run.Life.Schedule.BusinessDaysBetween(run.Date, date)) : null),
                    ("ValueFree", isValued ? "V" : "F"),
                    ("DebitCredit", asset is null ? "" : Settling.DebitsDeliverer(transfer, run.Read(asset.Record)) == (firm == transfer.Deliverer) ? "D" : "C"));
                run.Send(firm, kind, OutputRecord.Join(prefix, record.Type(), AsSeenBy(firm, transfer, record).Text));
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
    public void Answer(OutputKind kind, Transfer transfer, Asset asset, string answer, string reason = "", string text = "", DateOnly? ends = null)
    {
        var record = Record.Write(
            run.Layouts["answer"],
            ("Kind", (char)kind), ("ControlNumber", transfer.ControlNumber), ("Sequence", asset.Sequence), ("Date", run.Date), ("Answer", answer), ("Reason", reason),
            ("Isin", Echo(run.Read(asset.Record)["Asset.Isin"])), ("StartDate", asset.ClockStarted), ("EndDate", ends), ("Text", text));
        Array.ForEach(transfer.Audience, firm => run.Send(firm, kind, record.Text));
    }

    /// <summary>Text from a sender's file, without the control characters that could end a record of ours.</summary>
    public static string Echo(string text) => string.Concat(text.Take(4000).Select(c => char.IsControl(c) || c > '\u00FF' ? '?' : c));

    private static string Digits(string text) => text.All(char.IsAsciiDigit) ? text : "";

    // An option that the deliverer closes with a sale, the receiver sees as a purchase.
    private static Record AsSeenBy(string firm, Transfer transfer, Record record) =>
        firm != record["Record.Submitter"] && firm == transfer.Receiver && record["Option.BuySell"] is "B" or "S"
            ? record.With(("Option.BuySell", record["Option.BuySell"] == "B" ? "S" : "B"))
            : record;

    private Record Prefix(Layout layout, char file, string firm, Transfer? transfer, Asset? asset) => Record.Write(
        layout,
        ("File", file), ("Side", firm == transfer?.Deliverer ? "D" : "R"), ("ControlNumber", transfer?.ControlNumber), ("Sequence", asset?.Sequence), ("Date", run.Date), ("Participant", firm),
        ("Status", transfer?.Standing.Status), ("Days", transfer?.Standing.Day), ("Requested", asset?.Requested), ("Registration", asset?.RegisteredBy));
}
