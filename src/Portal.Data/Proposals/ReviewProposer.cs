using Portal.Data.Books;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Data.Proposals;

/// <summary>Proposes the receiver's answer in review, by holding each asset against the firm's restrictions.</summary>
internal sealed class ReviewProposer(Transfers transfers)
{
    private static readonly Field[] OfRequestedAsset = FieldCatalog.Many(s => new
    {
        s.Asset.Isin,
        s.Asset.Description,
        s.Asset.Category,
        s.Asset.OptionCategory,
        s.Asset.CashMarginShort,
        s.Asset.Currency,
        s.Option,
        s.Foreign,
    });

    public Proposal Propose(Transfer transfer, ProposalFacts facts)
    {
        var proposal = new Proposal(transfer) { Account = facts.Books.AccountOf(transfer.ReceiverAccount) };
        var incoming = facts
            .Assets[transfer.ControlNumber]
            .Where(asset => !asset.IsRequested && !asset.IsMemo)
            .Select(asset => new Incoming(asset, transfers.SectionOf(asset)))
            .ToList();
        var moving = incoming.FindAll(each => each.Asset.Settling.Location.IsDelivered);
        var doubts = DoubtsOfAccount(proposal, facts).ToList();
        var objections = Objections(moving, facts.Books, facts.Books.PositionsOf(transfer.ReceiverAccount), doubts);
        proposal.Lines.AddRange(incoming.Select(each => LineOf(each, objections.GetValueOrDefault(each))));
        var reasons = objections.Select(each => $"{each.Key.Name}: {each.Value}.").ToList();
        if (doubts.Count > 0)
        {
            return proposal.AskPerson([.. doubts, .. reasons]);
        }

        if (objections.Count == 0)
        {
            return Accept(proposal, facts.Books, incoming.Count - moving.Count);
        }

        proposal.Cautions.Add("Tell the customer what cannot move, and ask what is to become of it.");
        if (objections.Keys.All(each => each.Asset.Category.ReceiverMayDelete))
        {
            return proposal.Decide(
                ProposedAction.DeleteAssets,
                objections.Keys.Select(each => Delete(proposal, each.Asset)),
                reasons
            );
        }

        proposal.Reject(
            RejectReason.AllowedFor(transfer.Type, TransferSide.Receiver)[0],
            [.. reasons, "A receiver may delete only a fund, an annuity or an alternative investment."]
        );
        AskForRest(proposal, moving.FindAll(each => !objections.ContainsKey(each)));
        return proposal;
    }

    private static Proposal Accept(Proposal proposal, FirmBooks books, int staying)
    {
        if (books.LoadOf(BookList.Restrictions) is null)
        {
            proposal.Cautions.Add("No restrictions have been loaded, so nothing was held against the assets.");
        }

        if (staying > 0)
        {
            proposal.Cautions.Add(
                $"The deliverer lists {MessageText.Count(staying, "asset")} that it will not deliver. "
                    + "Tell the customer."
            );
        }

        if (proposal.Transfer.UnregisteredFunds + proposal.Transfer.UnregisteredAnnuities > 0)
        {
            // ACATS registers a fund by default, and an annuity not at all.
            var notes = proposal.Transfer.UnregisteredAnnuities > 0 ? proposal.Cautions : proposal.Reasons;
            notes.Add("Accepting ends the review tonight, so register its funds and annuities today.");
        }

        return proposal.Decide(
            ProposedAction.Accept,
            [proposal.Start(Catalog.AccelerateTransfer)],
            "No asset is against the firm's restrictions."
        );
    }

    private static Dictionary<Incoming, string> Objections(
        List<Incoming> moving,
        FirmBooks books,
        List<Position> held,
        List<string> doubts
    )
    {
        var objections = new Dictionary<Incoming, string>();
        foreach (var each in moving)
        {
            if (books.Find(RestrictionRule.CannotHold, each.Key, each.Asset.Category) is { } restriction)
            {
                objections[each] = $"the firm cannot hold it{restriction.Because}";
            }
            else if (
                !each.Asset.Settling.IsBalance
                && each.Asset.Category == AssetCategory.None
                && books.Restrictions.Count > 0
            )
            {
                doubts.Add($"{each.Name} has no category to hold against the restrictions.");
            }
        }

        // A limit is on the account as it would be: what it holds already, and all that is listed.
        var all = moving
            .Select(each =>
                (each.Key, each.Asset.Category, Value: each.Asset.SignedAmount, Currency: each.Asset.CurrencyCode)
            )
            .Concat(held.Select(each => (each.Key, each.Category, Value: (decimal?)each.Value, each.Currency)))
            .ToList();
        var total = all.Sum(each => each.Value);
        foreach (var limit in books.Restrictions.Where(each => each.Rule == RestrictionRule.AtMost))
        {
            var covered = moving.FindAll(each => limit.Covers(each.Key, each.Asset.Category));
            if (covered.Count == 0)
            {
                continue;
            }

            if (total <= 0 || all.Exists(each => each.Value is null || each.Currency != Holdings.Dollars))
            {
                doubts.Add($"{covered[0].Name} has a limit, and the account's value in dollars cannot be told.");
                continue;
            }

            var percent =
                100
                * all.Where(each => limit.Covers(each.Key, each.Category)).Sum(each => Math.Abs(each.Value!.Value))
                / total!.Value;
            foreach (var each in percent > limit.Percent ? covered : [])
            {
                var subject = limit.Security == "" ? $"category {limit.Category}" : "it";
                objections.TryAdd(
                    each,
                    $"{subject} would be "
                        + $"{MessageText.Decimal(Math.Round(percent, 2, MidpointRounding.ToPositiveInfinity))}% of "
                        + $"the account, and the most is {MessageText.Decimal(limit.Percent)}%{limit.Because}"
                );
            }
        }

        return objections;
    }

    private static ProposedLine LineOf(Incoming each, string? objection)
    {
        var asset = each.Asset;
        var treatment = asset.Settling.Location.IsDelivered ? "Can be held" : "Stays with the deliverer";
        return new ProposedLine(
            asset.Security,
            asset.Description,
            asset.SignedQuantity,
            asset.SignedAmount,
            asset.CurrencyCode,
            objection is null ? treatment : $"Restricted: {objection}",
            StandsOut: objection is not null,
            CannotMove: objection is not null
        );
    }

    private static Transaction Delete(Proposal proposal, Asset asset)
    {
        var delete = proposal.Start(Catalog.DeleteAsset);
        delete.Assets[0].Sequence = asset.Sequence;
        return delete;
    }

    private static void AskFor(Transaction request, Incoming each)
    {
        var index = request.Add(Repeats.PerAsset);
        var listed = new Transaction(request.Product) { Assets = { each.Section } };
        foreach (var field in OfRequestedAsset.Where(field => listed[field.At(0)] != ""))
        {
            request[field.At(index)] = listed[field.At(0)];
        }

        var asset = request.Assets[index];
        var place = each.Asset.Requested == SettlingPlace.None ? each.Asset.Settling : each.Asset.Requested;
        asset.Settling = (place.IsOnlyInOutput ? SettlingPlace.At(place.Location) : place).Code;
        asset.Position = each.Asset.IsOwed ? PositionCodes.Short : PositionCodes.Long;
        asset.RequestIndicator = RequestCodes.WholePosition;

        // The receiver's output shows the opposite trade.
        asset.Option.BuySell = each.Asset.IsOwed ? OptionTrades.Buy : OptionTrades.Sell;
    }

    private IEnumerable<string> DoubtsOfAccount(Proposal proposal, ProposalFacts facts)
    {
        proposal.Cautions.AddRange(
            facts.Related.FraudSignsOf(proposal.Transfer.Parties, proposal.Transfer.Participant)
        );
        if (proposal.Account is not { } account)
        {
            if (facts.Books.LoadOf(BookList.Accounts) is { IsDemo: false })
            {
                proposal.Cautions.Add("The receiving account is not in the books.");
            }

            yield break;
        }

        var record = transfers.Open(proposal.Transfer);
        proposal.Matches.AddRange(AccountMatch.Of(field => record[field], account));
        if (!account.IsHeldBy(record[TransferFields.PrimaryTaxId]))
        {
            yield return "The tax id is not that of a holder of the receiving account.";
        }
        else if (proposal.Matches.Exists(match => match.Likeness != Likeness.Same))
        {
            proposal.Cautions.Add("The customer's details differ from those of the receiving account.");
        }

        if (account.State != AccountState.Open)
        {
            yield return $"The receiving account is {account.State.ToString().ToLowerInvariant()}.";
        }
    }

    // Only after a full transfer: what any other listed is a part of each position, and the customer must say it again.
    private void AskForRest(Proposal proposal, List<Incoming> rest)
    {
        if (proposal.Transfer.Type != TransferType.Full)
        {
            return;
        }

        foreach (var annuity in rest.Where(each => each.Asset.Settling.Location.IsAnnuity))
        {
            proposal.Reasons.Add(
                $"{annuity.Name} stays behind too, because a partial request cannot ask for an annuity."
            );
        }

        var request = Catalog.PartialReceiver.Start(proposal.Transfer.Participant);
        var record = transfers.Open(proposal.Transfer);
        request.Transfer.Deliverer = proposal.Transfer.Deliverer;
        Array.ForEach(Panels.Customer(), field => request[field.At(0)] = record[field]);
        request.Assets.Clear();
        rest.FindAll(each => !each.Asset.Settling.Location.IsAnnuity).ForEach(each => AskFor(request, each));
        if (request.Assets.Count == 0)
        {
            return;
        }

        var unplaced = AccountTypes.IsPlan(request.Transfer.AccountType)
            ? []
            : request.Assets.FindAll(asset => asset.CashMarginShort == "");
        unplaced.ForEach(asset => asset.CashMarginShort = asset.Position == PositionCodes.Short ? "M" : "C");
        proposal.Transactions.Add(request);
        proposal.Reasons.Add(
            $"A partial request asks for the rest: {MessageText.Count(request.Assets.Count, "asset")}."
        );
        if (unplaced.Count > 0)
        {
            proposal.Reasons.Add(
                "Where the deliverer gave no Cash/Margin/Short, it asks in cash, or on margin for what is owed."
            );
        }
    }

    private sealed record Incoming(Asset Asset, AssetSection Section)
    {
        public string Key { get; } = SecurityKeys.Of(Section);

        public string Name => Asset.Description == "" ? Asset.Security : Asset.Description;
    }
}
