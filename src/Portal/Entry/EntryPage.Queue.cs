using Portal.Data.Entry;
using Portal.Data.WorkItems;
using Portal.Desk;
using Portal.Shell;
using Portal.Ui;

namespace Portal.Entry;

// A form that was opened from the work queue can go straight on to the next piece of work.
public sealed partial class EntryPage
{
    private bool _goesNext;

    [Inject]
    private WorkQueue Queue { get; set; } = null!;

    [Inject]
    private BusinessClock Clock { get; set; } = null!;

    // It comes from the address, so only its query is taken.
    private string? QueueAddress => Query["queue"] is null ? null : QueueQuery.Path + QueueFilter;

    private string QueueFilter => Query["queue"]?.Split('?', 2) is [_, var filter] ? "?" + filter : "";

    private string BackAddress => _editing is null ? QueueAddress ?? "/" : Links.Pending(_form.Product);

    private async Task GoToNextAsync(SaveResult saved)
    {
        var filter = QueueQuery.Read(new Query(Navigation.ToAbsoluteUri(QueueAddress).AbsoluteUri), Clock);
        var next = await Queue.NextAsync(Actor, filter, Query["control"]);
        var warned = saved.Problems.Count > 0 ? "&warned=1" : "";
        Navigation.NavigateTo(
            next is null ? QueueAddress! : $"{QueueQuery.Link(next, QueueFilter)}&saved={saved.Item!.Item.Id}{warned}"
        );
    }
}
