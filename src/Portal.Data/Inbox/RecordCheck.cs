using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;

namespace Portal.Data.Inbox;

/// <summary>Says whether a record of an output file can be applied.</summary>
internal sealed class RecordCheck(LayoutSet layouts)
{
    public const string OutOfRange = "must be in the years 1990 to 2199";

    // An evening's file may speak of the next business day, which a weekend and a holiday put off.
    public const int MostDaysAhead = 7;

    public static bool IsPlausible(DateOnly date) => date.Year is >= 1990 and <= 2199;

    /// <summary>Whether the file's records are TIs, ATs, FRs and IRs, which belong together by transfer.</summary>
    public static bool HoldsTransfers(OutputKind kind) =>
        kind is not (OutputKind.Report or OutputKind.AipRecords or OutputKind.Confirmation) && !HoldsAnswers(kind);

    public static bool HoldsAnswers(OutputKind kind) =>
        kind is OutputKind.FundStatistics or OutputKind.InsuranceStatistics or OutputKind.InterfaceRejects;

    /// <summary>Why the record cannot be applied, or null.</summary>
    public Fault? FaultOf(OutputFile file, Line line) =>
        file.Kind switch
        {
            OutputKind.Confirmation => FaultOfConfirmation(line),
            _ when HoldsAnswers(file.Kind) => FaultOfPlain(
                LayoutNames.Answer,
                line,
                AnswerKeys.ControlNumber,
                AnswerKeys.Sequence,
                AnswerKeys.Answer
            ),
            _ => TryRead(line, file.Header, out _),
        };

    /// <summary>Reads a record of a transaction, position or settlement file, or says why it cannot.</summary>
    public Fault? TryRead(Line line, OutputHeader header, out OutputRecord record)
    {
        string firm = header.Participant;
        var fault = OutputRecord.TryRead(layouts, line, out record) ?? FaultOfBytes(line);
        fault ??= record.FirstFault(line.Number) ?? FaultOfDates(record, header, line.Number);
        if (fault is not null)
        {
            return fault;
        }

        var isParty = record.IsRejected || record.Body.Receiver == firm || record.Body.Deliverer == firm;
        return record.Prefix[PrefixKeys.Participant] == firm && isParty
            ? null
            : new Fault(line.Number, $"The record is for another firm than the header's {firm}.");
    }

    // The ledger keeps what is dated latest, so a date in the future would shut out all true news of its transfer.
    private static Fault? FaultOfDates(OutputRecord record, OutputHeader header, int line)
    {
        var prefix = record.Prefix;
        if (
            (FaultOfDate(prefix, PrefixKeys.Date, line) ?? FaultOfDate(prefix, PrefixKeys.SettlementDate, line)) is
            { } fault
        )
        {
            return fault;
        }

        if (record.Date > header.Date.AddDays(MostDaysAhead))
        {
            return Fault.In(line, prefix.Layout.Runs(PrefixKeys.Date)[0], "is later than the date of its file");
        }

        return record.ControlNumber.IssuedOn is { } issued && !record.IsRejected && !IsPlausible(issued)
            ? Fault.In(line, prefix.Layout.Runs(PrefixKeys.ControlNumber)[0], $"starts with a date that {OutOfRange}")
            : null;
    }

    private static Fault? FaultOfDate(Record record, FieldKey key, int line) =>
        record.Date(key) is { } date && !IsPlausible(date)
            ? Fault.In(line, record.Layout.Runs(key)[0], OutOfRange)
            : null;

    // PostgreSQL cannot hold a NUL, and no record has a use for one.
    private static Fault? FaultOfBytes(Line line)
    {
        var at = line.Text.IndexOf('\0', StringComparison.Ordinal);
        return at >= 0 ? new Fault(line.Number, "The record has a NUL byte.", at + 1) : null;
    }

    private Fault? FaultOfConfirmation(Line line)
    {
        var record = new Record(layouts[LayoutNames.Confirmation], line.Text);
        var fault = FaultOfPlain(LayoutNames.Confirmation, line, ConfirmationKeys.Result);
        return
            fault is null
            && record[ConfirmationKeys.Result]
                is not (ConfirmationResults.Accepted or ConfirmationResults.Refused or ConfirmationResults.Duplicate)
            ? Fault.In(line.Number, record.Layout.Runs(ConfirmationKeys.Result)[0], "must be A, R or D")
            : fault;
    }

    private Fault? FaultOfPlain(string layout, Line line, params FieldKey[] needed)
    {
        var record = new Record(layouts[layout], line.Text);
        var blanks = needed
            .Where(key => record[key] == "")
            .Select(key => Fault.In(line.Number, record.Layout.Runs(key)[0], "is blank"));
        return line.Fault
            ?? FaultOfBytes(line)
            ?? record.Faults(line.Number).Concat(blanks).FirstOrDefault()
            ?? FaultOfDate(record, AnswerKeys.EndDate, line.Number);
    }
}
