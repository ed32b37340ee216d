using Portal.Data.WorkItems;
using Portal.Ui;

namespace Portal.Desk;

public sealed partial class HomePage
{
    private const int MostUrgent = 10;
    private const string Search = "/inquiry/position";

    private DashboardCounts? _counts;

    // An administrator need not act for any firm.
    private protected override async Task LoadAsync()
    {
        if (Actor.May(Permission.Read))
        {
            await ShowAsync(
                await Queue.ListAsync(Actor, new WorkFilter { PutsNewsLast = true }, new Paging(Size: MostUrgent))
            );
            _counts = await Queue.CountsAsync(Actor);
        }
    }

    private static List<Bars.Bar> ByDay(DashboardCounts counts) =>
        [
            .. counts.Volume.Select(each => new Bars.Bar(
                $"{each.Day.Day}",
                each.Count,
                $"{Search}?opened={MessageText.Date(each.Day)}"
            )),
        ];

    private List<Bars.Bar> ByStatus(DashboardCounts counts) =>
        [
            .. counts.Open.Select(each => new Bars.Bar(
                Lists["statuses"].Describe(each.Status),
                each.Count,
                $"{Search}?status={each.Status}"
            )),
        ];

    private List<Bars.Bar> ByReason(DashboardCounts counts) =>
        [
            .. counts.Rejects.Select(each => new Bars.Bar(
                Lists["reject-reasons"].Describe(each.Reason),
                each.Count,
                $"{Search}?rejected={Uri.EscapeDataString(each.Reason.Code)}&since={MessageText.Date(counts.Since)}"
            )),
        ];
}
