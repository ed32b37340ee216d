using System.Globalization;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

/// <summary>Holds the counts and totals that a file states against its records, as they pass.</summary>
internal sealed class SumCheck(KindDescription kind)
{
    private readonly Running[] _sums = [.. kind.Sums.Select(rule => new Running(rule))];

    /// <param name="rule">Null for a record of no known type, which still counts as a record.</param>
    /// <param name="late">Takes the faults of earlier lines.</param>
    public void Take(RecordRule? rule, Record? record, int line, List<Fault> faults, List<Fault> late)
    {
        foreach (var sum in _sums)
        {
            var states = sum.Rule.Layout == rule?.Layout;
            if (states && sum.Rule.Reach == Reach.Below)
            {
                sum.Settle(late);
            }

            if (sum.Rule.Over is null ? rule is not { IsEnvelope: true } : sum.Rule.Over.Contains(rule?.Layout))
            {
                sum.Found += record is not { } known ? (sum.Rule.Summed is null ? 1 : null)
                    : !Holds(sum.Rule.When, known) ? 0
                    : sum.Rule.Summed is { } key ? Figure(known, key, isSigned: true)
                    : 1;
            }

            if (states)
            {
                (sum.Line, sum.Stated) = (line, Figure(record!.Value, sum.Rule.Field.Key, isSigned: sum.Rule.Summed is not null));
                if (sum.Rule.Reach == Reach.Above)
                {
                    sum.Settle(faults);
                }
            }
        }
    }

    public void Finish(List<Fault> late) => Array.ForEach(_sums, sum => sum.Settle(late));

    private static bool Holds(Condition[] conditions, Record record) => conditions.Length == 0 || conditions.All(condition => condition.Holds(record[condition.Key]));

    // Null for bytes that are no number. They have their own fault, and a total without them would mislead.
    private decimal? Figure(Record record, string key, bool isSigned) => (record.Layout.Runs(key) is [var field, ..] ? record.Value(field) : "") switch
    {
        "" => 0,
        var text when decimal.TryParse(text, NumberStyles.Number, CultureInfo.InvariantCulture, out var figure) && Math.Abs(figure) < 1e19m =>
            isSigned && kind.Debit is { } debit && debit.Holds(record[debit.Key]) ? -figure : figure,
        _ => null,
    };

    private sealed class Running(SumRule rule)
    {
        public SumRule Rule => rule;

        public int Line { get; set; }

        public decimal? Stated { get; set; }

        public decimal? Found { get; set; } = 0;

        public void Settle(List<Fault> faults)
        {
            if (Stated is { } stated && Found is { } found && stated != found)
            {
                faults.Add(Fault.In(Line, rule.Field, string.Create(CultureInfo.InvariantCulture, $"is {stated}, but the records {(rule.Summed is null ? "number" : "add up to")} {found}")));
            }

            (Stated, Found) = (null, 0);
        }
    }
}
