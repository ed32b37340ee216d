using System.Text;
using Portal.Data.Access;
using Portal.Data.Batches;
using Portal.Data.Books;
using Portal.Data.Checks;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Proposals;

/// <summary>Works out the proposals for a firm's transfers, from the books as they are now. None is stored.</summary>
internal sealed class Proposer(
    Store store,
    Encryptor encryptor,
    LayoutHistory layouts,
    BookReader reader,
    RequestProposer requests,
    ReviewProposer reviews,
    TransactionValidator validator,
    BusinessClock clock
)
{
    private const int AtOnce = 250;

    /// <summary>Null if the firm has no books, or the transfer asks for no answer that they could give.</summary>
    public async Task<Proposal?> FindAsync(Actor actor, string control) =>
        (await ListAsync(actor, [control])).SingleOrDefault();

    /// <summary>For those of the transfers that have one, in their order.</summary>
    public async Task<List<Proposal>> ListAsync(Actor actor, IEnumerable<string> controls)
    {
        actor.Demand(Permission.Read);
        if ((await reader.ListAsync(actor)).Count == 0)
        {
            return [];
        }

        var chunks = controls.Distinct().Chunk(AtOnce).TwoAtATimeAsync(chunk => ProposeAsync(actor, chunk));
        return await chunks.SelectMany(proposals => proposals).ToListAsync();
    }

    private static bool IsRequest(Transfer transfer) => !transfer.IsReceiver && transfer.Status.IsRequest;

    private static bool IsReview(Transfer transfer) =>
        transfer.IsReceiver
        && transfer.Status.AwaitsApproval
        && transfer.Type.IsOneOf(
            TransferType.Full,
            TransferType.PartialReceiver,
            TransferType.PartialDeliverer,
            TransferType.ResidualCredit
        );

    private static string Describe(Transaction input, Problem problem)
    {
        var isOfAsset = problem.Slot.Field.Repeats == Repeats.PerAsset && input.Product.DescribesAssets;
        var asset = isOfAsset ? input.Assets[problem.Slot.Index] : null;
        return asset is null
            ? problem.Message
            : $"{(asset.Description == "" ? asset.Isin : asset.Description)}: {problem.Message}";
    }

    private async Task<List<Proposal>> ProposeAsync(Actor actor, string[] controls)
    {
        await using var db = store.Open();
        var found = await db
            .Transfers.Where(row => row.Participant == actor.Firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .ToListAsync();
        var asking = found
            .Where(each => each.Record.Length > 0 && (IsRequest(each) || IsReview(each)))
            .OrderBy(each => Array.IndexOf(controls, each.ControlNumber))
            .ToList();
        if (asking.Count == 0)
        {
            return [];
        }

        var books = await reader.ReadAsync(
            db,
            actor.Firm,
            asking.Select(each => each.OwnAccount),
            Enum.GetValues<BookList>()
        );
        var related = await RelatedTransfers.LoadAsync(
            db,
            encryptor,
            layouts,
            actor.Firm,
            [.. asking.Select(each => each.Parties)],
            clock.Now.Day()
        );
        var unmatched = asking.Where(each =>
            IsRequest(each)
            && (books.AccountOf(each.OwnAccount) is null || books.PositionsOf(each.OwnAccount).Count == 0)
        );
        var nearly = await reader.ReadAsync(
            db,
            actor.Firm,
            unmatched.SelectMany(each => AccountNumbers.WithOtherZeros(each.OwnAccount)),
            BookList.Accounts,
            BookList.Positions
        );
        var facts = await ProposalFacts.LoadAsync(db, encryptor, books, related, asking) with
        {
            WithOtherZeros = nearly,
        };
        asking.RemoveAll(each => IsRequest(each) && books.LoadOf(BookList.Accounts) is null);
        var proposals = asking.ConvertAll(each =>
            IsRequest(each) ? requests.Propose(each, facts) : reviews.Propose(each, facts)
        );
        await ValidateAsync(actor, proposals);
        proposals.ForEach(proposal => Stamp(proposal, facts));
        return proposals;
    }

    // A draft is checked too, so that the person who is asked sees all that is wrong at once.
    private async Task ValidateAsync(Actor actor, List<Proposal> proposals)
    {
        static List<Transaction> InputsOf(Proposal proposal) =>
            proposal is { Action: ProposedAction.NeedsPerson, Draft: { } draft } ? [draft] : proposal.Transactions;

        var inputs = proposals.SelectMany(InputsOf, (proposal, input) => (Proposal: proposal, Input: input)).ToList();
        var results = await validator.CheckAsync(actor, inputs.ConvertAll(each => (each.Input, (long?)null)));
        foreach (var ((proposal, input), problems) in inputs.Zip(results))
        {
            var byLevel = problems.ToLookup(problem => problem.Level, problem => Describe(input, problem));
            if (byLevel.Contains(Level.Error))
            {
                proposal.AskPerson(byLevel[Level.Error]);
            }
            else if (proposal.Action != ProposedAction.NeedsPerson)
            {
                proposal.Warnings.AddRange(byLevel[Level.Warning]);
            }
        }
    }

    private void Stamp(Proposal proposal, ProposalFacts facts)
    {
        var transfer = proposal.Transfer;
        var sent = proposal.Transactions.Select(input => Encoding.UTF8.GetString(TransactionJson.Write(input)));
        proposal.Loads = facts.Books.Loads;
        proposal.AnsweredBy = facts.Answers.TryGetValue(transfer.ControlNumber, out var item) ? item : null;
        proposal.Substance = encryptor.Hash($"{proposal.Action} {string.Concat(sent)}");
        proposal.Version = encryptor.Hash(
            $"{proposal.Substance} {facts.Books.Version} {transfer.Revision} {transfer.Parties} "
                + $"{string.Concat(proposal.Cautions)}"
        );
    }
}
