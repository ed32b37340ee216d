using Portal.Data.WorkItems;
using Portal.Data.Storage;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Products;

namespace Portal.Desk;

public sealed partial class HomePage
{
    private const string Search = "/inquiry/position";

    private Chores? _chores;
    private Pulse? _pulse;

    private protected override string[] Watches => [Latch.Entry, Latch.Inbox, Changes.Minute];

    [Inject]
    private WorkQueue Queue { get; set; } = null!;

    [Inject]
    private BusinessClock Clock { get; set; } = null!;

    // An administrator need not act for any firm.
    private protected override async Task LoadAsync()
{
if (Actor.May(Permission.Read))
{
_chores = await Queue.ListAsync(Actor);
_pulse = await Queue.PulseAsync(Actor);
}
}

    private static string About(Chore chore) => chore switch
    {
        { ItemId: { } item } => Links.Item(item),
        { BatchId: { } batch } => Links.Batch(batch),
        { ControlNumber: { } control } => Links.Transfer(control),
        { Product: { } product } => Links.Pending(Catalog.Get(product)),
        _ => "/inbox",
    };

    private static IEnumerable<(string Name, string Href)> Steps(Chore chore) => chore.Kind switch
    {
        ChoreKind.SystemReject => [("Correct and resubmit", Links.Correct(Catalog.Get(chore.Product!), chore.ItemId!.Value))],
        ChoreKind.SendBeforeCutoff => [("Send", "/send")],
        _ when chore.Offers.Count == 0 => [("Open", About(chore))],
        _ => [.. chore.Offers.Where(offer => offer.WhyNot is null).Select(offer => (offer.Product.Name, Links.Input(offer))).DefaultIfEmpty(("See why nothing is open", About(chore)))],
    };

    private static List<Bars.Bar> ByDay(Pulse pulse) => [.. pulse.Volume.Select(each => new Bars.Bar($"{each.Day.Day}", each.Count, $"{Search}?opened={Words.Date(each.Day)}"))];

    private List<Bars.Bar> ByStatus(Pulse pulse) => [.. pulse.Open.Select(each => new Bars.Bar(Lists["statuses"].Describe(each.Status), each.Count, $"{Search}?status={each.Status}"))];

    private List<Bars.Bar> ByReason(Pulse pulse) =>
        [.. pulse.Rejects.Select(each => new Bars.Bar(Lists["reject-reasons"].Describe(each.Reason), each.Count, $"{Search}?rejected={Uri.EscapeDataString(each.Reason.Code)}&since={Words.Date(pulse.Since)}"))];

private string ToggleLabel(Chore chore) => chore.TakenBy switch { null => "Take", var holder when holder == Actor.Name => "Give up", _ => "Take over" };
}
