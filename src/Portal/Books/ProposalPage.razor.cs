using Portal.Data.Masters;
using Portal.Data.Proposals;
using Portal.Data.Storage;
using Portal.Data.WorkItems;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;

namespace Portal.Books;

/// <summary>A transfer beside the firm's books, and the answer that they give.</summary>
public sealed partial class ProposalPage
{
    private static readonly Column<Comparison>[] MatchColumns =
    [
        new("Detail", each => each.Label),
        new("In the transfer", each => each.InTransfer) { Wraps = true },
        new("In your books", each => each.InBooks) { Wraps = true },
        new("Result", each => $"{each.Likeness}") { Tone = each => ToneOf(each.Likeness) },
    ];

    private static readonly Column<ProposedLine>[] LineColumns =
    [
        new("Security", line => line.Security),
        new("Description", line => line.Description) { Wraps = true },
        new("Quantity", line => MessageText.Decimal(line.Quantity)) { IsNumber = true },
        new("Value", line => MessageText.Decimal(line.Value, 2)) { IsNumber = true },
        new("Currency", line => line.Currency),
        new("Flag", line => line.StandsOut ? "Exception" : "") { Tone = _ => Tone.Warn },
        new("Proposed", line => line.Treatment) { Wraps = true },
    ];

    private Proposal? _proposal;
    private List<AvailableAction> _actions = [];

    // The page refreshes itself, and a proposal must not change under a hand that is about to accept it.
    private bool _hasChanged;

    private protected override string[] Watches => [WriteLock.Inbox, WriteLock.Entry];

    [Inject]
    private Proposer Proposer { get; set; } = null!;

    [Inject]
    private ProposalAnswers Answers { get; set; } = null!;

    [Inject]
    private AvailableActions AvailableActions { get; set; } = null!;

    private string? Lead =>
        _proposal is null
            ? null
            : $"{Lists["transfer-types"].Describe(Transfer.Type)} {(Transfer.IsReceiver ? "from" : "to")} "
                + $"{FirmNames.Describe(Transfer.Contra)}.";

    private protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        _actions = await AvailableActions.ForAsync(Actor, File);
        var proposal = await Task.Run(() => Proposer.FindAsync(Actor, Control));
        _hasChanged |= _proposal is not null && proposal is not null && _proposal.Version != proposal.Version;
        _proposal = proposal;
    }

    private static Tone ToneOf(Likeness? likeness) =>
        likeness switch
        {
            Likeness.Same => Tone.Good,
            Likeness.Close => Tone.Warn,
            _ => Tone.Bad,
        };

    private IEnumerable<Comparison> Comparisons(Proposal proposal)
    {
        if (proposal.Account is not { } account)
        {
            return
            [
                new("Account Number", Transfer.OwnAccount, "No such account", Likeness.Different),
                new("Customer Name", Transfer.CustomerName, "", null),
            ];
        }

        var given = proposal.Matches.Where(match => match.InTransfer != "" || match.InBooks != "");
        return
        [
            new("Account Number", Transfer.OwnAccount, account.Number, Likeness.Same),
            .. given.Select(match => new Comparison(
                match.Field.Label,
                match.InTransfer,
                match.InBooks,
                match.InTransfer == "" ? null : match.Likeness
            )),
            new("State", "", $"{account.State}", null),
            new("Opened On", "", MessageText.Date(account.OpenedOn), null),
        ];
    }

    private IEnumerable<(string Name, string Href)> OtherAnswers(Proposal proposal)
    {
        foreach (
            var action in _actions.Where(each =>
                each is { WhyNot: null, Sequence: null } && ProposalFacts.Answering.Contains(each.Product)
            )
        )
        {
            var isFilled = action.Product == Catalog.AddAsset && proposal.Draft is not null;
            yield return isFilled
                ? ("Edit the assets", $"{Links.Input(action)}&books=1")
                : (action.Product.Name, Links.Input(action));
        }
    }

    private Task AcceptAsync(Proposal shown) =>
        ActAsync(async () =>
        {
            var made = await Task.Run(() => Answers.AcceptAsync(Actor, Control, shown.Version));
            Done = $"Keyed {MessageText.Count(made.Count, "item")}.";
        });

    private sealed record Comparison(string Label, string InTransfer, string InBooks, Likeness? Likeness);
}
