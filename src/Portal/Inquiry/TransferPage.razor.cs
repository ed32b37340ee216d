using Portal.Data.Carriers;
using Portal.Data.Cases;
using Portal.Data.Checks;
using Portal.Data.Entry;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Papers;
using Portal.Data.Proposals;
using Portal.Data.Storage;
using Portal.Data.WorkItems;
using Portal.DataTrak.Output;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Inquiry;

/// <summary>Everything about one transfer, and what can be done with it.</summary>
public sealed partial class TransferPage
{
    private List<AvailableAction> _actions = [];
    private List<string> _fraudSigns = [];
    private List<Item> _unanswered = [];
    private List<Transfer> _related = [];
    private List<(TransferNote Note, string Text)> _notes = [];
    private List<(Posting Posting, string Text)> _comments = [];
    private Proposal? _proposal;
    private int _stuckAssets;
    private bool _isRescinded;
    private string _note = "";

    private protected override string[] Watches => [WriteLock.Inbox, WriteLock.Entry];

    [Inject]
    private AvailableActions Actions { get; set; } = null!;

    [Inject]
    private FraudIndicators FraudIndicators { get; set; } = null!;

    [Inject]
    private Proposer Proposer { get; set; } = null!;

    [Inject]
    private CasePapers Papers { get; set; } = null!;

    [Inject]
    private Letters Letters { get; set; } = null!;

    [Inject]
    private CaseExport CaseExport { get; set; } = null!;

    [Inject]
    private Notes Notes { get; set; } = null!;

    [Inject]
    private CarrierCorrections Corrections { get; set; } = null!;

    [Inject]
    private BusinessClock Clock { get; set; } = null!;

    private IReadOnlyList<Column<Transfer>> RelatedColumns => new TransferColumns(Lists).Unsorted();

    private protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        _isRescinded = Actor.May(Permission.Enter) && await Papers.IsRescindedAsync(Actor, Control);
        _actions = await Actions.ForAsync(Actor, File);
        _fraudSigns = await FraudIndicators.OnAsync(Actor, Transfer);
        _unanswered = await Transfers.UnansweredItemsAsync(Actor, Control);
        _related = await Transfers.RelatedAsync(Actor, Transfer);
        _notes = await Notes.ListAsync(Actor, Control);
        _comments = [.. TheirComments()];
        _proposal = await Proposer.FindAsync(Actor, Control);
        var asked = await Letters.QuestionsAsync(Actor, Control);
        _stuckAssets = LetterAsset
            .AllOf(File, _proposal)
            .Count(asset => asset.WhyStuck is not null && !asked.Exists(task => task.Security == asset.Security));
    }

    private IEnumerable<AvailableAction> Offered(string? sequence) =>
        _actions.Where(action => action.Sequence == sequence);

    // The assets are named only where the reason does not hold for them all.
    private string Named(IGrouping<Product, AvailableAction> closed)
    {
        const int MostNamed = 8;
        if (closed.Any(action => action.Sequence is null) || closed.Count() == File.Assets.Count(asset => asset.IsLive))
        {
            return closed.Key.Name;
        }

        var numbers = string.Join(", ", closed.Take(MostNamed).Select(action => action.Sequence!.TrimStart('0')));
        var more = closed.Count() > MostNamed ? " and others" : "";
        return $"{closed.Key.Name} (asset {numbers}{more})";
    }

    private IEnumerable<Fact> Carrier(Asset annuity) =>
        [
            new("Answer", Answers.Describe(annuity.Answer), Tone: AssetFacts.ToneOf(annuity.Answer)),
            new(
                $"The {Answers.CarrierDays}-business-day clock",
                Answers.IsOpen(annuity.Answer) ? TimeLeft(annuity.ClockEnds!.Value) : "Stopped"
            ),
            new(annuity.Answer == Answers.SoftReject ? "What to supply" : "Reason", annuity.AnswerText),
            .. annuity.Correction == "" ? [] : new[] { new Fact("You sent", annuity.Correction) },
        ];

    private string TimeLeft(DateOnly end)
    {
        var days = Clock.Schedule.BusinessDaysBetween(Clock.NextCycle.Date, end);
        return $"{MessageText.Count(days, "day")} left, until {MessageText.Date(end)}";
    }

    private Task ExportAsync() =>
        ActAsync(
            async () =>
                await Browser.DownloadAsync(
                    Actor,
                    $"case-{Transfer.ControlNumber}.zip",
                    await Task.Run(() => CaseExport.ExportAsync(Actor, Control))
                ),
            reloads: false
        );

    private Task AddNoteAsync() =>
        ActAsync(async () =>
        {
            await Notes.AddAsync(Actor, Control, _note);
            _note = "";
        });

    private Task RecordCorrectionAsync(Asset annuity, string kind) =>
        ActAsync(() => Corrections.RecordAsync(Actor, annuity, kind));

    private IEnumerable<(Posting Posting, string Text)> TheirComments()
    {
        foreach (var posting in File.Postings.Where(each => each.Submitter == Transfer.Contra && !each.IsEveningStatus))
        {
            var field = posting.RecordType == RecordType.Asset ? AssetFields.Comments : TransferFields.Comments;
            var text = Transfers.Open(posting).Body[field];
            if (text != "")
            {
                yield return (posting, field.Mask(text));
            }
        }
    }
}
