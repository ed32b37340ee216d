using Portal.Data.Books;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.DataTrak.Records;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Data.Proposals;

/// <summary>Proposes the deliverer's answer to a request. The first test that applies decides.</summary>
internal sealed class RequestProposer(
    Transfers transfers,
    BookReader reader,
    BusinessClock clock,
    PortalSettings settings
)
{
    public Proposal Propose(Transfer transfer, ProposalFacts facts)
    {
        var books = facts.Books;
        var proposal = new Proposal(transfer) { Account = books.AccountOf(transfer.DelivererAccount) };
        var stale = books
            .Loads.Where(load => load.List != BookList.Restrictions && reader.IsStale(load))
            .Select(load => $"The books are stale: the {load.List} list is as of {MessageText.Date(load.AsOf)}.")
            .ToList();
        if (DoubtOfZeros(proposal, facts) is { } doubt)
        {
            return proposal.AskPerson(doubt);
        }

        if (RejectOfCustomer(proposal) is not null || RejectOfDuplicate(proposal, facts) is not null)
        {
            proposal.Cautions.AddRange(stale);
            return proposal;
        }

        var delivery = new AssetsFromBooks(proposal, books);
        var requested = facts
            .Assets[transfer.ControlNumber]
            .Where(asset => asset.IsRequested)
            .Select(transfers.SectionOf)
            .ToList();
        if (transfer.Type == TransferType.Full)
        {
            delivery.AddAll();
        }
        else
        {
            delivery.AddRequested(requested);
        }

        proposal.Draft = delivery.Answer.Assets.Count > 0 ? delivery.Answer : null;
        List<string> doubts =
        [
            .. DoubtsOfAccount(proposal, delivery.HoldsAnything),
            .. DoubtsOfOthers(transfer, facts),
            .. facts.Related.FraudSignsOf(transfer.Parties, transfer.Participant),
            .. stale,
            .. delivery.Doubts,
            .. DoubtsOfPositions(proposal, facts),
        ];
        if (doubts.Count > 0)
        {
            return proposal.AskPerson(doubts);
        }

        if (!delivery.HoldsAnything)
        {
            return proposal.Reject(
                RejectReason.AccountFlat,
                transfer.Type == TransferType.Full
                    ? "The account holds nothing."
                    : "The account holds nothing that is asked for."
            );
        }

        return proposal.Decide(
            ProposedAction.AddAssets,
            [delivery.Answer],
            "The account number, tax id, title and type agree with the books."
        );
    }

    private static bool IsAhead(Transfer other, Transfer transfer) =>
        !other.Status.IsRequest || string.CompareOrdinal(other.ControlNumber, transfer.ControlNumber) < 0;

    // A request that has been rejected, or that names another tax id, may well come to nothing.
    private static bool IsSound(Transfer other, Proposal proposal, Record record) =>
        other.Status != TransferStatus.RequestReject && proposal.Account!.IsHeldBy(record[TransferFields.PrimaryTaxId]);

    private static IEnumerable<Transfer> OpenAhead(Transfer transfer, ProposalFacts facts) =>
        facts
            .OthersOfAccount(transfer)
            .Where(other =>
                !other.IsReceiver && !other.Status.IsFinal && other.Type.IsCustomerRequest && IsAhead(other, transfer)
            );

    private static IEnumerable<string> DoubtsOfOthers(Transfer transfer, ProposalFacts facts)
    {
        foreach (var other in OpenAhead(transfer, facts))
        {
            yield return $"Request {other.ControlNumber} for this account is open, though it may come to nothing.";
        }

        var positionsAsOf = facts.Books.LoadOf(BookList.Positions)?.AsOf;
        foreach (var other in facts.OthersOfAccount(transfer))
        {
            if (other.IsReceiver && !other.Status.IsFinal)
            {
                yield return $"Transfer {other.ControlNumber} is bringing assets into this account.";
            }
            else if (other.Status == TransferStatus.SettleClose && other.SettlementDate > positionsAsOf)
            {
                yield return $"Transfer {other.ControlNumber} of this account settles after the day of the books, "
                    + "which cannot show it.";
            }
        }
    }

    private static IEnumerable<string> DoubtsOfPositions(Proposal proposal, ProposalFacts facts)
    {
        var positions = facts.Books.PositionsOf(proposal.Transfer.DelivererAccount);
        if (
            positions.Count == 0
            && AccountNumbers
                .WithOtherZeros(proposal.Transfer.DelivererAccount)
                .Any(other =>
                    facts.WithOtherZeros.PositionsOf(other).Count > 0 && facts.WithOtherZeros.AccountOf(other) is null
                )
        )
        {
            yield return "The account is empty, but its number with other leading zeros has positions and no account.";
        }

        if (
            AccountTypes.IsPlan(proposal.Account!.Type)
            && positions.Exists(position => position is { IsOwed: true, IsCash: false, Option: null })
        )
        {
            yield return "The account is a plan, and yet is short of a security.";
        }
    }

    private string? DoubtOfZeros(Proposal proposal, ProposalFacts facts)
    {
        var others = proposal.Account is null ? AccountNumbers.WithOtherZeros(proposal.Transfer.DelivererAccount) : [];
        var near = others.Select(facts.WithOtherZeros.AccountOf).OfType<BookAccount>();
        return near.Any(account => account.IsHeldBy(transfers.Open(proposal.Transfer)[TransferFields.PrimaryTaxId]))
            ? "The books have this customer under the same number with other leading zeros."
            : null;
    }

    private Proposal? RejectOfCustomer(Proposal proposal)
    {
        if (proposal.Account is not { } account)
        {
            return proposal.Reject(RejectReason.InvalidAccountNumber, "The books have no such account.");
        }

        var request = transfers.Open(proposal.Transfer);
        proposal.Matches.AddRange(AccountMatch.Of(field => request[field], account));
        bool Differs(Field field) =>
            proposal.Matches.Exists(match => match.Field == field && match.Likeness == Likeness.Different);

        if (Differs(TransferFields.PrimaryTaxId))
        {
            return proposal.Reject(RejectReason.TaxIdMismatch, "The tax id is neither holder's.");
        }

        return Differs(TransferFields.CustomerName)
            ? proposal.Reject(RejectReason.TitleMismatch, "The title has no name in common with the account's.")
            : null;
    }

    private Proposal? RejectOfDuplicate(Proposal proposal, ProposalFacts facts)
    {
        var transfer = proposal.Transfer;
        var ahead = OpenAhead(transfer, facts).Where(other => IsSound(other, proposal, transfers.Open(other))).ToList();

        IEnumerable<(string, decimal?, decimal?)> Asked(Transfer each) =>
            facts
                .Assets[each.ControlNumber]
                .Where(_ => each.Type != TransferType.Full)
                .Select(asset =>
                    (asset.Security, asset.Quantity, asset.IsRequested && asset.Quantity is null ? asset.Amount : null)
                );

        if (
            ahead.Find(other =>
                other.Receiver == transfer.Receiver
                && other.Type == transfer.Type
                && Asked(other).SequenceEqual(Asked(transfer))
            ) is
            { } same
        )
        {
            return proposal.Reject(RejectReason.Duplicate, $"The same request is open, as {same.ControlNumber}.");
        }

        return ahead is [var first, ..]
            ? proposal.Reject(
                RejectReason.AccountInDistribution,
                $"Transfer {first.ControlNumber} of this account, to firm {first.Receiver}, is under way."
            )
            : null;
    }

    private IEnumerable<string> DoubtsOfAccount(Proposal proposal, bool holdsAnything)
    {
        foreach (var match in proposal.Matches.Where(match => match.Likeness != Likeness.Same))
        {
            yield return match.Field switch
            {
                var field when field == TransferFields.CustomerName =>
                    "The title is close to the account's, but not the same.",
                var field when field == TransferFields.AccountType =>
                    $"The account type is {match.InTransfer} in the request, and {match.InBooks} in the books.",
                _ => "The second tax id is neither holder's.",
            };
        }

        var account = proposal.Account!;
        if (account.State == AccountState.Frozen)
        {
            yield return "The account is frozen.";
        }
        else if (account.State == AccountState.Closed && holdsAnything)
        {
            yield return "The account is closed, and yet holds something.";
        }

        if (account.OpenedOn > clock.Now.Day().AddDays(-settings.Books.NewAccountDays))
        {
            yield return $"The account is new: it was opened on {MessageText.Date(account.OpenedOn)}.";
        }
    }
}
