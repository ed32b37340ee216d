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
            if (states && sum.Rule.Scope == SumScope.Below)
            {
                sum.Settle(late);
            }

            if (Covers(sum.Rule, rule))
            {
                sum.Found += ShareOf(sum.Rule, record);
            }

            if (states)
            {
                sum.Line = line;
                sum.Stated = Figure(record!.Value, sum.Rule.Field, isSigned: sum.Rule.Summed is not null);
                if (sum.Rule.Scope == SumScope.Above)
                {
                    sum.Settle(faults);
                }
            }
        }
    }

    public void Finish(List<Fault> late) => Array.ForEach(_sums, sum => sum.Settle(late));

    private static bool Covers(SumRule sum, RecordRule? rule) =>
        sum.Over is null ? rule is not { IsEnvelope: true } : sum.Over.Contains(rule?.Layout);

    private static bool Holds(Condition[] conditions, Record record) =>
        conditions.Length == 0 || conditions.All(condition => condition.Holds(record[condition.Key]));

    // Null for bytes that are no number. They have their own fault, and a total without them would mislead.
    private decimal? Figure(Record record, FieldKey key, bool isSigned)
    {
        const decimal TooLarge = 1e19m;
        var text = record.Layout.Runs(key) is [var field, ..] ? record.Value(field) : "";
        if (text == "")
        {
            return 0;
        }

        if (
            !decimal.TryParse(text, NumberStyles.Number, CultureInfo.InvariantCulture, out var figure)
            || Math.Abs(figure) >= TooLarge
        )
        {
            return null;
        }

        var isDebit = isSigned && kind.Debit is { } debit && debit.Holds(record[debit.Key]);
        return isDebit ? -figure : figure;
    }

    /// <summary>What the record adds to a count or a total; null where that cannot be known.</summary>
    private decimal? ShareOf(SumRule sum, Record? record)
    {
        if (record is not { } known)
        {
            return sum.Summed is null ? 1 : null;
        }

        if (!Holds(sum.When, known))
        {
            return 0;
        }

        return sum.Summed is { } key ? Figure(known, key, isSigned: true) : 1;
    }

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
                var verb = rule.Summed is null ? "number" : "add up to";
                var cause = FormattableString.Invariant($"is {stated}, but the records {verb} {found}");
                faults.Add(Fault.In(Line, rule.Field, cause));
            }

            Stated = null;
            Found = 0;
        }
    }
}
