using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

/// <summary>
/// Places and checks the records of one file. A kind with rules that its <c>.kind</c> file cannot say extends it.
/// </summary>
internal class KindCheck
{
    /// <summary>The faults of a record's formats and codes.</summary>
    public static IEnumerable<Fault> FieldFaults(Record record, int line)
    {
        var unlisted = record.Layout.Fields.Where(field =>
            field.Codes is { IsOpen: false } codes
            && record.Value(field) is { Length: > 0 } code
            && !codes.Words.ContainsKey(code)
        );
        return record
            .Faults(line)
            .Concat(
                unlisted.Select(field =>
                    Fault.In(line, field, $"must be one of {string.Join(", ", field.Codes!.Words.Keys)}")
                )
            );
    }

    /// <summary>The rule to read a line by, or null if it cannot be placed. Called for each line in turn.</summary>
    /// <param name="matched">The rule that the kind file gives it.</param>
    public virtual RecordRule? Place(Line line, RecordRule? matched) => matched;

    public virtual IEnumerable<Fault> FaultsOf(Record record, int line) => FieldFaults(record, line);

    /// <summary>Called after each line is placed, and at the end of the file.</summary>
    public virtual List<Fault> TakeLateFaults(bool isAtEnd) => [];
}
