using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Prefilling;
using Portal.Data.Storage;
using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Inquiry;

/// <summary>
/// DTCC's three searches over transfers, and the one search box. They differ in their criteria and in where they lead.
/// </summary>
public sealed partial class InquiryPage
{
    private static readonly Criterion[] Common =
    [
        Criterion.For("control", "ACATS Control Number", s => s.Transfer.ControlNumber),
        Criterion.For("deliverer", "Deliverer Number", s => s.Transfer.Deliverer),
        Criterion.For("receiver", "Receiver Number", s => s.Transfer.Receiver),
        Criterion.For("deliverer-account", "Deliverer Account Number", s => s.Transfer.DelivererAccount),
        Criterion.For("receiver-account", "Receiver Account Number", s => s.Transfer.ReceiverAccount),
        Criterion.For("type", "Transfer Type", s => s.Transfer.Type),
        new("security", "Security") { Kind = new SecurityOrOptionAttribute(), Suggests = SuggestionKind.Security },
    ];

    private static readonly Criterion[] Settles =
    [
        Criterion.Date("settles", "Settlement Date"),
        new("location", "Settling Location") { OptionsFrom = Locations },
        new("reason", "Settling Reason") { OptionsFrom = Reasons },
    ];

    private static readonly Search History = new(
        "Transaction History",
        "Every input that ACATS has taken or rejected, by transfer.",
        [
            .. Common,
            Criterion.Date("processed", "Process Date"),
            Criterion.Number("cycle", "Cycle Number", 2),
            new("action", "System Action")
            {
                Options = [new("accepted", "System Accepted"), new("rejected", "System Rejected")],
            },
        ],
        [("Transaction Summary", "summary"), ("Transaction List", "transactions")]
    );

    private static readonly Search Position = new(
        "Transfer Position",
        "Where each transfer stands now.",
        [
            .. Common,
            .. Settles,
            new("status", "Status") { Kind = new CodeAttribute("", "statuses", 3, "") },
            Criterion.For("rejected", "Reject Reason", s => s.Transfer.RejectReason),
            Criterion.Date("opened", "Opened on"),
            Criterion.Date("since", "Opened since"),
        ],
        [("Transfer Detail", "detail"), ("Asset Transfer List", "assets")]
    );

    private static readonly Search Settlement = new(
        "Transfer Settlement",
        "Transfers that have gone to settlement.",
        [.. Common, .. Settles],
        [("Settlement Asset List", "settlement")]
    );

    private static readonly Search Anything = new(
        "Search",
        "Find a transfer by its control number, an account, the customer's name or a tax id.",
        [],
        [("Transaction List", "transactions")]
    );

    private static readonly Column<Transfer>[] SettlementColumns =
    [
        new("Instruction Sent Date", row => MessageText.Date(row.InstructionDate)) { Sort = "instructed" },
        new("Settlement Date", row => MessageText.Date(row.SettlementDate)) { Sort = "settles" },
    ];

    private Page<Transfer> _page = null!;

    private protected override string[] Watches => [WriteLock.Inbox];

    [Inject]
    private TransferSearch Transfers { get; set; } = null!;

    private Search Kind
    {
        get
        {
            if (IsUnder("history"))
            {
                return History;
            }

            if (IsUnder("position"))
            {
                return Position;
            }

            return IsUnder("settlement") ? Settlement : Anything;
        }
    }

    private protected override async Task LoadAsync() => _page = await FetchAsync(Query.Paging, Cancellation);

    // A location that comes only with reasons is named by the word that their meanings start with.
    private static List<Code> Locations(CodeLists lists)
    {
        var options = new List<Code>();
        foreach (
            var (place, meaning) in SettlingPlace
                .All(lists)
                .Where(each => each.Place != SettlingPlace.None)
                .DistinctBy(each => each.Place.Location)
        )
        {
            var name = place.Reason == SettlingReason.None ? meaning : meaning.Split(' ')[0];
            options.Add(new Code(place.Location.Code, $"{place.Location} - {name}"));
        }

        return options;
    }

    private static List<Code> Reasons(CodeLists lists) =>
        [
            .. SettlingPlace
                .All(lists)
                .Where(each => each.Place.Reason != SettlingReason.None)
                .DistinctBy(each => each.Place.Reason)
                .Select(each => new Code(each.Place.Reason.Code, $"{each.Place.Reason} - {each.Meaning}")),
        ];

    private static string Shown(string words) =>
        string.Join(' ', words.Split(' ').Select(word => SearchWords.IsHash(word) ? "a nine-digit number" : word));

    private Task<Page<Transfer>> FetchAsync(Paging paging, CancellationToken cancellationToken) =>
        Transfers.SearchAsync(
            Actor,
            new TransferCriteria
            {
                ControlNumber = Query["control"],
                Receiver = Query["receiver"],
                Deliverer = Query["deliverer"],
                ReceiverAccount = Query["receiver-account"],
                DelivererAccount = Query["deliverer-account"],
                Type = Query["type"].ToCode<TransferType>(),
                Status = Query["status"].ToCode<TransferStatus>(),
                RejectCode = Query["rejected"].ToCode<RejectReason>(),
                OpenedOn = Query.Date("opened"),
                OpenedSince = Query.Date("since"),
                SettlementDate = Query.Date("settles"),
                IsSettling = Kind == Settlement,
                Security = Query["security"],
                Location = Query["location"].ToCode<SettlingLocation>(),
                Reason = Query["reason"].ToCode<SettlingReason>(),
                ProcessDate = Query.Date("processed"),
                Cycle = (int?)Query.Number("cycle"),
                Rejected = Query["action"] is { } action ? action == "rejected" : null,
                Words = Query["q"],
            },
            paging,
            cancellationToken
        );

    private sealed record Search(
        string Title,
        string Lead,
        IReadOnlyList<Criterion> Criteria,
        (string Name, string View)[] Views
    );

    /// <summary>A CUSIP or an ISIN. Anything short is a ticker and an option's symbol at once, or a category.</summary>
    private sealed class SecurityOrOptionAttribute() : FieldAttribute("Security", 12, "")
    {
        public override string Rule => "A CUSIP, an ISIN, a ticker, an option symbol or an option category.";

        protected override Tidied Read(string text, CodeLists lists) =>
            SecurityIds.TickerOf(text) is { } ticker
                ? new Tidied(ticker)
                : (text.Length <= 6 ? OptionFields.Symbol : AssetFields.Isin).Kind.Tidy(text, lists);
    }
}
