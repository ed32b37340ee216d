using Portal.Data.Books;
using Portal.Data.Entry;
using Portal.Data.Proposals;
using Portal.Data.Reconciling;
using Portal.Data.Storage;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Entry;

// A form that answers a request or a review is held against the proposal from the firm's books.
public sealed partial class EntryPage
{
    private const string DepartureId = "departure";

    // Set once a Submit has found that the form departs from it.
    private Proposal? _departsFrom;
    private string _departure = "";

    [Inject]
    private Proposer Proposer { get; set; } = null!;

    [Inject]
    private ProposalAnswers ProposalAnswers { get; set; } = null!;

    [Inject]
    private Reconciliation Reconciliation { get; set; } = null!;

    [Inject]
    private BookReader Books { get; set; } = null!;

    private async Task<Transaction?> AssetsFromBooksAsync(Product product, string control)
    {
        if (Query["books"] is null)
        {
            return null;
        }

        if (product == Catalog.ResidualCredit)
        {
            return await Reconciliation.ResidualCreditAsync(Actor, control);
        }

        return product == Catalog.AddAsset ? (await Proposer.FindAsync(Actor, control))?.Draft : null;
    }

    /// <summary>What is to be stored with the item; null if there is no proposal.</summary>
    /// <exception cref="RefusedException">
    /// It departs from the proposal, and no reason has been given for that.
    /// </exception>
    private async Task<Func<UnitOfWork, SaveResult, Task>?> HoldAgainstProposalAsync(Transaction input)
    {
        var proposal = ProposalFacts.Answering.Contains(input.Product)
            ? await Proposer.FindAsync(Actor, input.Transfer.ControlNumber)
            : null;
        if (proposal is null)
        {
            return null;
        }

        // A reason that was given against another proposal does not count for this one.
        _departure = _departsFrom?.Substance == proposal.Substance ? _departure : "";
        _departsFrom = ProposalAnswers.Departs(proposal, input) ? proposal : null;
        if (_departsFrom is not null)
        {
            Focus("#" + DepartureId);
        }

        var departure = _departsFrom is null ? "" : ProposalAnswers.DescribeDeparture(proposal, _departure);
        return (work, saved) => ProposalAnswers.RecordAsync(work, proposal, saved.Item!, departure);
    }
}
