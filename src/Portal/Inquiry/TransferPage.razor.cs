using Portal.Data.Desk;
using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Output;
using Portal.Ui;
using Portal.Validation.Products;

namespace Portal.Inquiry;

/// <summary>Everything about one transfer, and what can be done with it.</summary>
public sealed partial class TransferPage
{
    private List<Offer> _offers = [];
    private List<string> _fraudSigns = [];
    private List<Item> _inFlight = [];
    private List<Transfer> _related = [];
    private List<(TransferNote Note, string Text)> _notes = [];
    private string _note = "";

    private protected override string[] Watches => [Latch.Inbox, Latch.Entry];

    [Inject]
    private Offers Offers { get; set; } = null!;

    [Inject]
    private Flags Flags { get; set; } = null!;

    [Inject]
    private Notes Notes { get; set; } = null!;

    [Inject]
    private BusinessClock Clock { get; set; } = null!;

    private IReadOnlyList<Column<Transfer>> RelatedColumns => [.. new TransferColumns(Lists).Identity(sorts: false), .. new TransferColumns(Lists).Standing(sorts: false)];

    private protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        (_offers, _fraudSigns) = (await Offers.ForAsync(Actor, File), await Flags.OnAsync(Actor, Transfer));
        (_inFlight, _related, _notes) = (await Transfers.InFlightAsync(Actor, Control), await Transfers.RelatedAsync(Actor, Transfer), await Notes.ListAsync(Actor, Control));
    }

    private IEnumerable<Offer> Offered(string? sequence) => _offers.Where(offer => offer.Sequence == sequence);

    // The assets are named only where the reason does not hold for them all.
    private string Named(IGrouping<Product, Offer> closed) => closed.Any(offer => offer.Sequence is null) || closed.Count() == File.Assets.Count(asset => asset.IsLive)
        ? closed.Key.Name
        : $"{closed.Key.Name} (asset {string.Join(", ", closed.Take(8).Select(offer => offer.Sequence!.TrimStart('0')))}{(closed.Count() > 8 ? " and others" : "")})";

    private IEnumerable<List<Posting>> Timeline() =>
        File.Postings.GroupBy(posting => (posting.Stamp, posting.Kind(), posting.Submitter, posting.SystemReject)).Select(run => run.ToList());

    private IEnumerable<Fact> Carrier(Asset annuity) =>
    [
        new("Answer", Answers.Describe(annuity.Answer), Tone: AssetFacts.ToneOf(annuity.Answer)),
        new($"The {Answers.CarrierDays}-business-day clock", Answers.IsOpen(annuity.Answer)
            ? $"{Words.Count(Clock.Schedule.BusinessDaysBetween(Clock.NextCycle.Date, annuity.ClockEnds!.Value), "day")} left, until {Words.Date(annuity.ClockEnds)}"
            : "Stopped"),
        new(annuity.Answer == Answers.SoftReject ? "What to supply" : "Reason", annuity.AnswerText),
    ];

    private Task AddNoteAsync() => ActAsync(async () =>
    {
        await Notes.AddAsync(Actor, Control, _note);
        _note = "";
    });

    private Task RecordCorrectionAsync(Asset annuity, string kind) => ActAsync(() => Notes.AddAsync(Actor, Control, $"Sent a {kind} through IPS for asset {annuity.Sequence}."));
}
