using Portal.Data.Ledger;
using Portal.DataTrak.Output;
using Portal.Validation.Codes;

namespace Portal.Data.Statistics;

/// <summary>A table of a report. In each row the first cell names it, and the second is what a chart shows.</summary>
internal sealed record StatisticTable(string Title, string[] Headings, List<object?[]> Rows);

internal sealed record Statistic(Category Category, List<StatisticTable> Tables);

/// <summary>Adds up one category, a transfer at a time.</summary>
internal sealed class CategoryTotals(Category category)
{
    private readonly Sums _all = new();
    private readonly SortedDictionary<string, Sums> _byType = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, Sums> _byContra = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, int> _byReason = new(StringComparer.Ordinal);
    private readonly SortedDictionary<int, int> _byDays = [];
    private readonly SortedDictionary<string, (int Count, decimal Value)> _byCurrency = new(StringComparer.Ordinal);

    public void Add(TransferFacts transfer)
    {
        if (!category.Includes(transfer))
        {
            return;
        }

        // What its fund or its carrier has rejected does not move, though the rest of the transfer settles.
        var counted = transfer
            .Assets.Where(asset => asset.IsFund || !category.CountsOnlyFunds)
            .ToLookup(asset => asset.Answer == Answers.HardReject);
        var holdings = Holdings.Of(counted[false]);
        if (category.CountsOnlyFunds && counted.Contains(true))
        {
            transfer = transfer with { IsRejected = true };
        }

        // What a reversal, a reclaim or a cleanup moves goes back, against the way that it first went.
        var sign = transfer.Type.TakesBack ? -1 : 1;
        var dollars = sign * holdings.Where(each => each.Currency == Holdings.Dollars).Sum(each => each.Net);
        _all.Add(transfer, dollars);
        In(_byType, $"{transfer.Type} {transfer.Direction}".TrimEnd()).Add(transfer, dollars);
        In(_byContra, transfer.Contra).Add(transfer, dollars);
        if (transfer.IsRejected)
        {
            _byReason[transfer.RejectCode.Code] = _byReason.GetValueOrDefault(transfer.RejectCode.Code) + 1;
        }

        if (transfer.DaysToSettle is { } days)
        {
            _byDays[days] = _byDays.GetValueOrDefault(days) + 1;
            foreach (var other in holdings.Where(each => each.Currency != Holdings.Dollars))
            {
                var (count, value) = _byCurrency.GetValueOrDefault(other.Currency);
                _byCurrency[other.Currency] = (count + 1, value + (sign * other.Net));
            }
        }
    }

    /// <param name="isAggregate">Leaves out whatever names a firm.</param>
    public Statistic Finish(CodeLists lists, bool isAggregate)
    {
        string[] sums =
        [
            "Transfers",
            "Settled",
            "Value settled (USD)",
            "Rejected",
            "Reject rate (%)",
            "Average days to settle",
        ];
        StatisticTable[] tables =
        [
            new(
                "Totals",
                ["Transfer type", .. sums],
                [.. _byType.Select(each => each.Value.Row(each.Key)), _all.Row("All")]
            ),
            new(
                "Rejects by reason",
                ["Reason", "Rejected", "Share of transfers (%)"],
                [
                    .. _byReason.Select(each =>
                        new object?[]
                        {
                            each.Key == "" ? "By the fund" : lists["reject-reasons"].Describe(each.Key),
                            each.Value,
                            Percent(each.Value, _all.Count),
                        }
                    ),
                ]
            ),
            new(
                "By contra firm",
                ["Contra firm", .. sums],
                isAggregate ? [] : [.. _byContra.Select(each => each.Value.Row(each.Key))]
            ),
            new(
                "Days to settle",
                ["Business days", "Transfers"],
                [.. _byDays.Select(each => new object?[] { MessageText.Count(each.Key, "day"), each.Value })]
            ),
            new(
                "Other currencies",
                ["Currency", "Settled transfers", "Value settled"],
                [.. _byCurrency.Select(each => new object?[] { each.Key, each.Value.Count, each.Value.Value })]
            ),
        ];
        return new Statistic(category, [.. tables.Where(table => table.Rows.Count > 0)]);
    }

    private static Sums In(SortedDictionary<string, Sums> table, string key)
    {
        if (!table.TryGetValue(key, out var sums))
        {
            sums = new Sums();
            table[key] = sums;
        }

        return sums;
    }

    private static decimal? Percent(int part, int whole) =>
        whole == 0 ? null : Math.Round(100m * part / whole, 1, MidpointRounding.AwayFromZero);

    private sealed class Sums
    {
        private int _settled;
        private int _rejected;
        private int _days;
        private decimal _value;

        public int Count { get; private set; }

        public void Add(TransferFacts transfer, decimal dollars)
        {
            Count++;
            _rejected += transfer.IsRejected ? 1 : 0;
            if (transfer.DaysToSettle is { } days)
            {
                _settled++;
                _days += days;
                _value += dollars;
            }
        }

        public object?[] Row(string name) =>
            [
                name,
                Count,
                _settled,
                _value,
                _rejected,
                Percent(_rejected, Count),
                _settled == 0 ? null : Math.Round((decimal)_days / _settled, 1, MidpointRounding.AwayFromZero),
            ];
    }
}
