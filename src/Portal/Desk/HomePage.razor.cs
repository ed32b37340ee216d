using Portal.Data.Storage;
using Portal.Data.WorkItems;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Products;

namespace Portal.Desk;

public sealed partial class HomePage
{
    private const string Search = "/inquiry/position";

    private WorkItemList? _workItems;
    private DashboardCounts? _counts;

    private protected override string[] Watches => [WriteLock.Entry, WriteLock.Inbox, ChangeNotifier.Minute];

    [Inject]
    private WorkQueue Queue { get; set; } = null!;

    [Inject]
    private BusinessClock Clock { get; set; } = null!;

    // An administrator need not act for any firm.
    private protected override async Task LoadAsync()
    {
        if (Actor.May(Permission.Read))
        {
            _workItems = await Queue.ListAsync(Actor);
            _counts = await Queue.CountsAsync(Actor);
        }
    }

    private static string About(WorkItem workItem) =>
        workItem switch
        {
            { ItemId: { } item } => Links.Item(item),
            { BatchId: { } batch } => Links.Batch(batch),
            { ControlNumber: { } control } => Links.Transfer(control),
            { Product: { } product } => Links.Pending(Catalog.Get(product)),
            _ => "/inbox",
        };

    private static IEnumerable<(string Name, string Href)> Steps(WorkItem workItem) =>
        workItem.Kind switch
        {
            WorkItemKind.SystemReject =>
            [
                ("Correct and resubmit", Links.Correct(Catalog.Get(workItem.Product!), workItem.ItemId!.Value)),
            ],
            WorkItemKind.SendBeforeCutoff => [("Send", "/send")],
            _ when workItem.Actions.Count == 0 => [("Open", About(workItem))],
            _ =>
            [
                .. workItem
                    .Actions.Where(action => action.WhyNot is null)
                    .Select(action => (action.Product.Name, Links.Input(action)))
                    .DefaultIfEmpty(("See why nothing is open", About(workItem))),
            ],
        };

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

    private string ToggleLabel(WorkItem workItem) =>
        workItem.TakenBy switch
        {
            null => "Take",
            var holder when holder == Actor.Name => "Give up",
            _ => "Take over",
        };

    private Task ToggleAsync(WorkItem workItem) => ActAsync(() => Queue.ToggleAsync(Actor, workItem));
}
