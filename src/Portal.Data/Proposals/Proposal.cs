using Portal.Data.Books;
using Portal.Data.Ledger;
using Portal.Validation.Codes;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Proposals;

internal enum ProposedAction
{
    AddAssets,
    Reject,
    Accept,
    DeleteAssets,
    NeedsPerson,
}

/// <summary>A position or an asset, and what the proposal does with it.</summary>
internal sealed record ProposedLine(
    string Security,
    string Description,
    decimal? Quantity,
    decimal? Value,
    string Currency,
    string Treatment,
    bool StandsOut = false,
    bool CannotMove = false
);

/// <summary>How the firm's books would answer one transfer, and why.</summary>
internal sealed class Proposal(Transfer transfer)
{
    private const int LongestDoubts = 400;

    public Transfer Transfer { get; } = transfer;

    public ProposedAction Action { get; private set; } = ProposedAction.NeedsPerson;

    public RejectReason RejectReason { get; private set; } = RejectReason.None;

    public List<string> Reasons { get; } = [];

    /// <summary>Why it may be accepted only on its own page, and never among many or unasked.</summary>
    public List<string> Cautions { get; } = [];

    /// <summary>What Send will ask to have acknowledged.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The items that accepting it makes; none when it needs a person.</summary>
    public List<Transaction> Transactions { get; } = [];

    /// <summary>The account's assets as far as they could be made out, for a person to finish.</summary>
    public Transaction? Draft { get; set; }

    /// <summary>The fractions of a share that stay behind, to be sold.</summary>
    public List<Position> Fractions { get; } = [];

    public List<AccountMatch> Matches { get; } = [];

    public List<ProposedLine> Lines { get; } = [];

    /// <summary>Null if the books lack it.</summary>
    public BookAccount? Account { get; set; }

    public IReadOnlyList<BookLoad> Loads { get; set; } = [];

    /// <summary>An item that answers the transfer already, and that ACATS has yet to act on.</summary>
    public long? AnsweredBy { get; set; }

    /// <summary>A keyed hash of what it would send.</summary>
    public string Substance { get; set; } = "";

    /// <summary>Changes whenever the books, the transfer or the proposal does.</summary>
    public string Version { get; set; } = "";

    public bool IsClean => Action != ProposedAction.NeedsPerson && Cautions.Count == 0 && AnsweredBy is null;

    /// <summary>What is said of another answer.</summary>
    public string Departure =>
        Action == ProposedAction.NeedsPerson
            ? "Goes ahead where the books need a person: "
                + $"{MessageText.Within(string.Join(' ', Reasons), LongestDoubts)}"
            : $"Departs from the proposal ({Summary}).";

    public string Summary =>
        Action switch
        {
            ProposedAction.AddAssets => $"Add {MessageText.Count(Transactions[0].Assets.Count, "asset")}",
            ProposedAction.Reject => $"Reject {RejectReason}",
            ProposedAction.Accept => "Accept the assets",
            ProposedAction.DeleteAssets => $"Delete {MessageText.Count(Transactions.Count, "asset")}",
            _ => "Needs a person",
        };

    /// <summary>An input of that product for this transfer, from the firm's side of it.</summary>
    public Transaction Start(Product product)
    {
        var input = product.Start(Transfer.Participant);
        input.Transfer.Receiver = Transfer.Receiver;
        input.Transfer.Deliverer = Transfer.Deliverer;
        input.Transfer.Side = Transfer.Side.Code;
        input.Transfer.Type = Transfer.Type.Code;
        input.Transfer.ControlNumber = Transfer.ControlNumber;
        return input;
    }

    public Proposal Decide(
        ProposedAction action,
        IEnumerable<Transaction> transactions,
        params IEnumerable<string> reasons
    )
    {
        Action = action;
        Transactions.AddRange(transactions);
        Reasons.InsertRange(0, reasons);
        return this;
    }

    // It carries no comment, because what the books hold is not for a firm that may have the wrong customer.
    public Proposal Reject(RejectReason reason, params IEnumerable<string> reasons)
    {
        var reject = Start(Catalog.RejectTransfer);
        reject.Transfer.RejectReason = reason.Code;
        RejectReason = reason;
        return Decide(ProposedAction.Reject, [reject], reasons);
    }

    public Proposal AskPerson(params IEnumerable<string> reasons)
    {
        Transactions.Clear();
        RejectReason = RejectReason.None;
        return Decide(ProposedAction.NeedsPerson, [], reasons);
    }
}
