using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Statistics;
using Portal.Inquiry;
using Portal.Ui;

namespace Portal.Statistics;

/// <summary>What regulators ask about, as trends whose figures open the transfers behind them.</summary>
public sealed partial class TimelinessPage
{
    private const int UsualWeeks = 8;
    private const string Late = "late";
    private const string InTime = "in-time";
    private const string Settled = "settled";
    private const string Rejected = "rejected";
    private const string Opened = "opened";

    // A fund's reject has no reason of ACATS's.
    private const string ByFund = "fund";

    private static readonly Criterion[] Criteria =
    [
        Criterion.Number("weeks", $"Weeks, up to {Timeliness.MostWeeks}", 2),
    ];

    private static readonly Dictionary<string, (string Heading, Func<TimedTransfer, bool> Includes)> Sets = new()
    {
        [Opened] = ("Transfers opened", _ => true),
        [InTime] = ("Requests answered in time", each => each.Timing == AnswerTiming.InTime),
        [Late] = ("Requests answered late, or never", IsLate),
        [Settled] = ("Transfers settled", each => each.DaysToSettle is not null),
        [Rejected] = ("Transfers rejected", IsRejected),
    };

    private List<TimedTransfer> _all = [];
    private Page<Transfer>? _behind;
    private string _heading = "";
    private int _weeks;

    [Inject]
    private Timeliness Timeliness { get; set; } = null!;

    internal override IReadOnlyList<Criterion> SearchCriteria => Criteria;

    private IEnumerable<Group> Weeks
    {
        get
        {
            var byWeek = _all.ToLookup(each => each.Week);
            var mondays = Enumerable.Range(1 - _weeks, _weeks).Select(back => Timeliness.ThisWeek.AddDays(7 * back));
            return mondays.Select(monday => new Group("week", MessageText.Date(monday), [.. byWeek[monday]]));
        }
    }

    private IEnumerable<Group> Reasons =>
        _all.Where(IsRejected)
            .GroupBy(ReasonOf)
            .Select(same => new Group("reason", same.Key, [.. same]))
            .OrderByDescending(group => group.Transfers.Count);

    private IEnumerable<Group> Contras =>
        _all.GroupBy(each => each.Contra)
            .Select(same => new Group("contra", same.Key, [.. same]))
            .OrderByDescending(group => group.Transfers.Count(IsRejected));

    private IReadOnlyList<Column<Group>> WeekColumns =>
        [
            new("Week of", group => group.Value),
            Count("Opened", Opened),
            Count("Answered in time", InTime),
            Count("Answered late", Late),
            Count("Settled", Settled),
            Figure("Days to settle", AverageDays),
            Count("Rejected", Rejected),
            Figure("Reject rate (%)", each => Percent(each, IsRejected)),
        ];

    private IReadOnlyList<Column<Group>> ReasonColumns =>
        [
            new("Reason", group => NameOfReason(group.Value)) { Wraps = true },
            Count("Rejected", Rejected),
            Figure("By us", each => each.Count(IsRejectedByUs), places: 0),
            Figure("Of all transfers (%)", each => Rounded(100m * each.Count / _all.Count)),
        ];

    private IReadOnlyList<Column<Group>> ContraColumns =>
        [
            new("Contra firm", group => group.Value) { Firm = group => group.Value },
            Count("Opened", Opened),
            Count("Rejected", Rejected),
            Figure("By us", each => each.Count(IsRejectedByUs), places: 0),
            Figure("Reject rate (%)", each => Percent(each, IsRejected)),
        ];

    private IReadOnlyList<Column<Transfer>> ColumnsOfTransfers => new TransferColumns(Lists).Unsorted();

    private protected override async Task LoadAsync()
    {
        _weeks = (int)Math.Min(Query.Number("weeks") ?? UsualWeeks, int.MaxValue);
        _all = await Task.Run(() => Timeliness.ListAsync(Actor, _weeks));
        _behind = Query["show"] is { } show ? await BehindAsync(show) : null;
    }

    private static bool IsLate(TimedTransfer transfer) => transfer.Timing == AnswerTiming.Late;

    private static bool IsRejected(TimedTransfer transfer) => transfer.IsRejected;

    private static bool IsRejectedByUs(TimedTransfer transfer) =>
        transfer.Reason.IsGiven && transfer.Reason.IsReceivers == transfer.IsReceiver;

    private static string ReasonOf(TimedTransfer transfer) => transfer.Reason.IsGiven ? transfer.Reason.Code : ByFund;

    private static decimal? Rounded(decimal? figure) =>
        figure is null ? null : Math.Round(figure.Value, 1, MidpointRounding.AwayFromZero);

    private static decimal? AverageDays(List<TimedTransfer> transfers) =>
        Rounded(transfers.Average(each => (decimal?)each.DaysToSettle));

    private static decimal? Percent(List<TimedTransfer> transfers, Func<TimedTransfer, bool> includes) =>
        transfers.Count == 0 ? null : Rounded(100m * transfers.Count(includes) / transfers.Count);

    private static Column<Group> Figure(string title, Func<List<TimedTransfer>, decimal?> figure, int places = 1) =>
        new(title, group => MessageText.Decimal(figure(group.Transfers), places)) { IsNumber = true };

    private Column<Group> Count(string title, string set) =>
        new(title, group => MessageText.Number(group.Transfers.Count(Sets[set].Includes)))
        {
            IsNumber = true,
            Href = group => group.Transfers.Any(Sets[set].Includes) ? Link(set, group) : null,
        };

    private List<Bars.Bar> Trend(Func<List<TimedTransfer>, decimal> figure, string set) =>
        [.. Weeks.Select(week => new Bars.Bar(week.Value[..5], figure(week.Transfers), Link(set, week)))];

    private string NameOfReason(string code) => code == ByFund ? "By the fund" : Lists["reject-reasons"].Describe(code);

    private string Link(string? set = null, Group? group = null) =>
        group is null
            ? $"/timeliness?weeks={_weeks}"
            : $"{Link()}&show={set}&{group.Name}={Uri.EscapeDataString(group.Value)}";

    private async Task<Page<Transfer>> BehindAsync(string show)
    {
        if (!Sets.TryGetValue(show, out var set))
        {
            throw new RefusedException("The \"show\" in this page's address cannot be read.");
        }

        var week = Query.Date("week");
        var reason = Query["reason"];
        var contra = Query["contra"];
        var matching = _all.Where(set.Includes)
            .Where(each => (week ?? each.Week) == each.Week)
            .Where(each => (reason ?? ReasonOf(each)) == ReasonOf(each))
            .Where(each => (contra ?? each.Contra) == each.Contra)
            .ToList();
        string?[] parts =
        [
            set.Heading,
            week is null ? null : $"week of {MessageText.Date(week)}",
            reason is null ? null : NameOfReason(reason),
            contra is null ? null : FirmNames.Describe(contra),
        ];
        _heading = string.Join(", ", parts.OfType<string>());

        var paging = Query.Paging;
        var controls = matching.Skip(paging.Skip).Take(paging.Size).Select(each => each.ControlNumber);
        return new Page<Transfer>(await Timeliness.ReadAsync(Actor, [.. controls]), paging.Skip, matching.Count);
    }

    /// <summary>The transfers that share one value, and that value's name in an address.</summary>
    private sealed record Group(string Name, string Value, List<TimedTransfer> Transfers);
}
