using Portal.Api;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Outbox;
using Portal.Data.Storage;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Products;

namespace Portal.Batches;

public sealed partial class BatchPage
{
    private static readonly Column<Delivery>[] DeliveryColumns =
    [
        new("File", delivery => delivery.FileName),
        new("Queued", delivery => $"{Display.Time(delivery.QueuedAt)} by {delivery.QueuedBy}"),
        new("State", delivery => delivery.State.ToString()) { Tone = delivery => Display.ToneOf(delivery.State) },
        new("Delivered at", delivery => Display.Time(delivery.DeliveredAt)),
        new("Failed tries", delivery => $"{delivery.Failures}") { IsNumber = true },
        new("Note", delivery => delivery.Note) { Wraps = true },
    ];

    private BatchDetail? _detail;
    private string _comment = "";
    private ResendPlan? _resend;
    private string _reason = "";

    [Parameter]
    public long Id { get; set; }

    private protected override string[] Watches => [WriteLock.Entry, WriteLock.Inbox];

    [Inject]
    private SentBatches Batches { get; set; } = null!;

    [Inject]
    private BatchRecovery Recovery { get; set; } = null!;

    private Batch Batch => _detail!.Batch;

    private IEnumerable<Fact> Summary =>
        [
            new("State", Batch.State.ToString(), Tone: Display.ToneOf(Batch.State)),
            new("Sent", $"{Display.Time(Batch.SentAt)} by {Batch.SentBy}"),
            new(
                "Holds",
                $"{MessageText.Count(Batch.ItemCount, "item")}, {MessageText.Count(Batch.RecordCount, "record")}, "
                    + $"{MessageText.Count(Batch.FileLength, "byte")}"
            ),
            new("SYSID and originator", $"{Batch.SysId}, {Batch.Originator}"),
            .. Batch.LacksSecondPerson ? new[] { new Fact("Second-person rule", "Was off", Tone: Tone.Warn) } : [],
            new("SHA-256", Batch.Sha256),
            .. Batch.ResendOfId is { } first
                ? new[] { new Fact("Resend of", "The earlier batch", Links.Batch(first)) }
                : [],
            .. _detail!.Resends.Select(later => new Fact("Sent again as", later.Title, Links.Batch(later.Id))),
        ];

    private IReadOnlyList<Column<IGrouping<Product, ItemCount>>> CountColumns =>
        [
            new("Transaction", group => group.Key.ListName) { Href = group => $"{Links.Batch(Id)}/{group.Key}" },
            new("Count", group => MessageText.Number(group.Sum(each => each.Count))) { IsNumber = true },
            .. Enum.GetValues<Outcome>()
                .Select(outcome => new Column<IGrouping<Product, ItemCount>>(Display.Label(outcome), group =>
                    group.FirstOrDefault(each => each.Outcome == outcome) is { } found
                        ? MessageText.Number(found.Count)
                        : ""
                )
                {
                    IsNumber = true,
                    Href = group => $"{Links.Batch(Id)}/{group.Key}?result={outcome}",
                }),
        ];

    private protected override async Task LoadAsync() => _detail = await Batches.GetAsync(Actor, Id);

    private string Consequence(ResendPlan plan)
    {
        var effect = ResendText.Effect(Batch, plan);
        var isShownAbove = plan.HasArrived && Batch.HasOldLayout;
        return plan.HasOldLayout && !isShownAbove ? $"{effect} {Batch.OldLayoutWarning}" : effect;
    }

    private Task ResendAsync() =>
        ActAsync(async () =>
        {
            var plan = await Recovery.PlanResendAsync(Actor, Id);
            var yes = plan.NeedsNewHeader ? "Resend under a new header" : "Resend";
            if (plan.HasArrived)
            {
                _resend = plan;
                _reason = "";
            }
            else if (await Browser.ConfirmAsync($"Resend {Batch.Title}?", Consequence(plan), yes))
            {
                await QueueAsync(plan, reason: "");
            }
        });

    private Task ResendArrivedAsync() =>
        ActAsync(async () =>
        {
            if (_resend is { } plan)
            {
                await QueueAsync(plan, _reason);
                _resend = null;
            }
        });

    private async Task QueueAsync(ResendPlan plan, string reason)
    {
        var queued = await Recovery.ResendAsync(Actor, plan, reason);
        Done = $"{queued.Title} is queued to be sent{(plan.NeedsNewHeader ? "" : " again")}.";
    }

    private Task ReturnAsync() =>
        AskThenAsync(
            "Return the items to pending?",
            "They can then be changed, and sent in a new batch. This batch can no longer be resent.",
            "Return items",
            Recovery.ReturnItemsAsync
        );

    private Task RecordByHandAsync() =>
        AskThenAsync(
            "Record as sent by hand?",
            "Do this only if the file has reached NSCC some other way. The portal will not try to deliver it again.",
            "Record",
            Recovery.RecordSentByHandAsync
        );

    private Task AskThenAsync(string title, string message, string yes, Func<Actor, long, Task> act) =>
        ActAsync(async () =>
        {
            if (await Browser.ConfirmAsync(title, message, yes))
            {
                await act(Actor, Id);
            }
        });

    private Task SignOffAsync() => ActAsync(() => Recovery.SignOffAsync(Actor, Id, _comment));

    private Task DownloadAsync() =>
        ActAsync(async () =>
        {
            var (name, content) = await Batches.DownloadAsync(Actor, Id);
            await Browser.DownloadAsync(Actor, name, content);
        });
}
