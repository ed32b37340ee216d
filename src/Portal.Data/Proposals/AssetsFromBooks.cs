using Portal.Data.Books;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Data.Proposals;

/// <summary>
/// Makes the assets that answer one request from the account's positions, and notes what is in doubt.
/// </summary>
internal sealed class AssetsFromBooks
{
    private readonly Proposal _proposal;
    private readonly FirmBooks _books;
    private readonly List<Position> _positions;

    public AssetsFromBooks(Proposal proposal, FirmBooks books)
    {
        _proposal = proposal;
        _books = books;
        var lots = books.PositionsOf(proposal.Transfer.DelivererAccount);
        var twice = lots.GroupBy(lot => (lot.Key, lot.Quantity, lot.Value, lot.Row[BookColumns.CashMarginShort]))
            .Where(same => same.Count() > 1);
        proposal.Cautions.AddRange(
            twice.Select(same => $"{same.First().Name} is in the books more than once, with the same figures.")
        );
        _positions =
        [
            .. lots.GroupBy(lot => (lot.Key, lot.IsOwed, lot.Row[BookColumns.CashMarginShort]))
                .SelectMany(WithFractionsAdded),
        ];
        Answer = proposal.Start(Catalog.AddAsset);
        Answer.Assets.Clear();
        if (books.LoadOf(BookList.Positions) is null)
        {
            Doubts.Add("No positions have been loaded.");
        }
    }

    public Transaction Answer { get; }

    public List<string> Doubts { get; } = [];

    /// <summary>Of what is asked for.</summary>
    public bool HoldsAnything { get; private set; }

    public void AddAll()
    {
        _positions.ForEach(position => Add(position, isWhole: true));
        NoteOnlyFractions();
    }

    public void AddRequested(List<AssetSection> requested)
    {
        var held = _positions.ToLookup(position => position.Key);
        var missing = new List<string>();
        foreach (var same in requested.GroupBy(SecurityKeys.Of))
        {
            var asked = same.First();
            var name = asked.Description == "" ? asked.Isin : asked.Description;
            if (same.Key == "" || same.Count() > 1)
            {
                Doubts.Add(
                    same.Key == ""
                        ? $"The request for {name} names no security."
                        : $"{name} is asked for more than once."
                );
            }
            else if (!held.Contains(same.Key))
            {
                missing.Add($"{name} is asked for, and the account does not hold it.");
            }
            else
            {
                AddRequested(asked, [.. held[same.Key]]);
            }
        }

        if (requested.Count == 0)
        {
            Doubts.Add("The request lists no assets.");
        }

        (HoldsAnything ? Doubts : _proposal.Reasons).AddRange(missing);
        if (HoldsAnything && _positions.Exists(position => position.IsOwed))
        {
            _proposal.Cautions.Add("The account has a debit or a short position, which these assets may secure.");
        }

        NoteOnlyFractions();
    }

    // Two half shares are a whole one, which moves.
    private static IEnumerable<Position> WithFractionsAdded(IEnumerable<Position> lots) =>
        lots.All(lot => lot.Category.IsInShares) && lots.Count(lot => lot.Quantity % 1 != 0) > 1
            ? [lots.First() with { Quantity = lots.Sum(lot => lot.Quantity), Value = lots.Sum(lot => lot.Value) }]
            : lots;

    private static decimal ShareOf(Position position, decimal quantity) =>
        Math.Round(position.Value * (quantity / position.Quantity!.Value), 2, MidpointRounding.AwayFromZero);

    private static Position PartOf(Position position, decimal size) =>
        position.IsCash
            ? position with
            {
                Value = size,
                Quantity = null,
            }
            : position with
            {
                Quantity = size,
                Value = ShareOf(position, size),
            };

    private void AddRequested(AssetSection asked, List<Position> lots)
    {
        var first = lots[0];
        if (
            lots.Exists(lot =>
                lot.IsOwed != (asked.Position == PositionCodes.Short || asked.Place == SettlingPlace.CashDebit)
            )
        )
        {
            Doubt(first, "is not held on the side, long or short, that is asked for");
            return;
        }

        if (asked.RequestIndicator != RequestCodes.PartOfPosition)
        {
            lots.ForEach(lot => Add(lot, isWhole: true));
            return;
        }

        var size = NumberAttribute.Parse(first.IsCash ? asked.Amount : asked.Quantity);
        var most = Math.Abs(first.IsCash ? first.Value : first.Quantity ?? 0);
        var cause = size switch
        {
            _ when lots.Count > 1 => "is held in several lots, and only a part is asked for",
            _ when !first.IsCash && asked.RequestType == RequestCodes.InMoney => "is asked for by value, not in shares",
            null or 0 => "is asked for in part, without saying how much",
            _ when size > most =>
                $"is asked for as {MessageText.Decimal(size)}, and the account holds {MessageText.Decimal(most)}",
            _ => null,
        };
        if (cause is not null)
        {
            Doubt(first, cause);
        }
        else
        {
            Add(size == most ? first : PartOf(first, first.IsOwed ? -size!.Value : size!.Value), isWhole: size == most);
        }
    }

    private void Add(Position position, bool isWhole)
    {
        HoldsAnything = true;
        var hasExpired = position.Option?.Expiration < _books.LoadOf(BookList.Positions)?.AsOf;
        if ((hasExpired ? "has expired" : PositionAssets.FaultOf(position)) is { } fault)
        {
            Doubt(position, fault);
            PositionAssets.Add(Answer, position);
        }
        else if (WhyUndeliverable(position) is { } why)
        {
            PositionAssets.Add(Answer, position).Settling = SettlingPlace.Undeliverable.Code;
            _proposal.Reasons.Add($"{position.Name} is listed as undeliverable: {why}.");
            Note(position, $"Listed as undeliverable: {why}", standsOut: true, cannotMove: true);
        }
        else if (
            position.Quantity % 1 is null or 0
            || position.IsCash
            || position.Category.IsFund
            || position.Category == AssetCategory.Annuity
        )
        {
            Deliver(position, isWhole);
            Note(position, "Moves");
        }
        else if (position.Category.IsInShares && !position.IsOwed)
        {
            DeliverWholeShares(position);
        }
        else
        {
            Doubt(position, "has a fraction that can be neither delivered nor simply sold");
            PositionAssets.Add(Answer, position);
        }
    }

    private string? WhyUndeliverable(Position position)
    {
        if (
            !position.IsCash
            && _books.Find(RestrictionRule.CannotDeliver, position.Key, position.Category) is { } restriction
        )
        {
            return $"the firm cannot deliver it{restriction.Because}";
        }

        return position.Entry is { IsNonTransferable: true } ? "the asset master has it as non-transferable" : null;
    }

    private void DeliverWholeShares(Position position)
    {
        var whole = PartOf(position, decimal.Truncate(position.Quantity!.Value));
        var fraction = position with
        {
            Quantity = position.Quantity - whole.Quantity,
            Value = position.Value - whole.Value,
        };
        if (whole.Quantity > 0)
        {
            Deliver(whole, isWhole: true);
        }

        var sale = $"{MessageText.Decimal(fraction.Quantity)} of a share is to be sold, and the cash forwarded";
        _proposal.Fractions.Add(fraction);
        _proposal.Reasons.Add($"{position.Name}: {sale}.");
        Note(
            position,
            whole.Quantity > 0
                ? $"{MessageText.Decimal(whole.Quantity)} move, worth {MessageText.Decimal(whole.Value, 2)}; {sale}"
                : sale,
            standsOut: true
        );
    }

    private void Deliver(Position position, bool isWhole)
    {
        var asset = PositionAssets.Add(Answer, position);
        if (asset.Location.IsFund)
        {
            asset.Fund.FullPartial = isWhole ? "1" : "2";
        }
        else if (asset.Location.IsAnnuity)
        {
            CompleteAnnuity(asset);
        }
        else if (asset.Location.IsOption && position.Row[BookColumns.OptionCategory] == "")
        {
            _proposal.Reasons.Add($"{position.Name} is taken to be an equity option.");
        }
    }

    private void CompleteAnnuity(AssetSection asset)
    {
        var annuity = asset.Annuity;
        annuity.Account = annuity.Account == "" ? _proposal.Transfer.DelivererAccount : annuity.Account;
        annuity.AssociatedFirm = annuity.AssociatedFirm == "" ? _proposal.Transfer.Deliverer : annuity.AssociatedFirm;
        if (annuity.ContractValue == "")
        {
            annuity.ContractValue = asset.Amount;
            annuity.ValueDate = MessageText.Date(_books.LoadOf(BookList.Positions)?.AsOf);
        }
    }

    private void NoteOnlyFractions()
    {
        if (Answer.Assets.Count == 0 && _proposal.Fractions.Count > 0)
        {
            Doubts.Add("There are only fractions of a share, which must be sold before anything can move.");
        }
    }

    private void Doubt(Position position, string cause)
    {
        HoldsAnything = true;
        Doubts.Add($"{position.Name} {cause}.");
        Note(position, $"It {cause}", standsOut: true);
    }

    private void Note(Position position, string treatment, bool standsOut = false, bool cannotMove = false) =>
        _proposal.Lines.Add(
            new ProposedLine(
                position.Security,
                position.Description,
                position.IsCash ? null : position.Quantity,
                position.Value,
                position.Currency,
                treatment,
                standsOut,
                cannotMove
            )
        );
}
