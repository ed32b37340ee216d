using FluentValidation;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>Decides whether a transaction is valid, by the same rules however it came in.</summary>
internal sealed class Rulebook(CodeLists lists)
{
    private static readonly Field OptionSymbol = OptionFields.Symbol;
    private static readonly Field[] OptionSeries = FieldCatalog.Many(s => new
    {
        s.Option.Expiration,
        s.Option.PutCall,
        s.Option.StrikeInteger,
        s.Option.StrikeDecimal,
    });
    private static readonly Field[] NotCarriedByCash = FieldCatalog.Many(s => new
    {
        s.Asset.Category,
        s.Asset.Quantity,
        s.Asset.Isin,
    });

    private static readonly Field Side = TransferFields.Side;

    private readonly FormatRules _formats = new(lists);
    private readonly TransferRules _transfer = new();

    // Each is built on first use, since building compiles every rule's property.
    private readonly Lazy<AllowedAssetRules> _allowedAssets = new(() => new AllowedAssetRules(lists));
    private readonly Lazy<AssetRules> _asset = new();
    private readonly Lazy<OptionRules> _option = new();
    private readonly Lazy<AnnuityRules> _annuity = new();
    private readonly Lazy<RegistrationRules> _registration = new();
    private readonly Lazy<PayableRules> _payable = new();
    private readonly Lazy<ContractRules> _contract = new();
    private readonly Lazy<ManifestRules> _manifest = new();

    public CodeLists Lists { get; } = lists;

    /// <summary>
    /// Puts every value in its stored form, then runs every rule. What tidying changed is reported as a warning.
    /// </summary>
    public Review Check(Transaction transaction)
    {
        // Slots() is lazy, so a tidied location or side decides which of the later fields apply.
        var notices = new List<Problem>();
        foreach (var slot in transaction.Slots())
        {
            if (transaction[slot].Length > 0 && Set(transaction, slot, transaction[slot]) is { } notice)
            {
                notices.Add(notice);
            }
        }

        notices.AddRange(DropWhatCashDoesNotCarry(transaction));
        var review = Review(transaction);
        review.Problems.AddRange(notices);
        return review;
    }

    /// <summary>
    /// Sets one field from what was typed, with whatever follows from it. Gives the notice, if tidying needs one.
    /// </summary>
    public Problem? Set(Transaction transaction, Slot slot, string text)
    {
        if (slot.Field == OptionSymbol && OccSymbol.Parse(text) is { } series)
        {
            return SetSeries(transaction, slot, series);
        }

        var tidied = slot.Field.Kind.Tidy(text, Lists);
        transaction[slot] = tidied.Value;
        if (slot.Field == Side)
        {
            transaction.Transfer.FillOwnSide();
        }

        return tidied.Notice is null ? null : Describe(transaction, slot, tidied.Notice, Level.Warning);
    }

    /// <summary>Runs the rules without changing anything.</summary>
    public Review Review(Transaction transaction)
    {
        var review = new Review();
        Run(_formats, transaction.At(0), review);
        Run(_transfer, transaction.At(0), review);
        for (var index = 0; transaction.Product.DescribesAssets && index < transaction.Assets.Count; index++)
        {
            Run(_allowedAssets.Value, transaction.At(index), review);
            Run(_asset.Value, transaction.At(index), review);
            Run(_option.Value, transaction.At(index), review);
            if (transaction.Assets[index].Location.IsAnnuity)
            {
                Run(_annuity.Value, transaction.At(index), review);
            }
        }

        if (transaction.HasRegistration)
        {
            Run(_registration.Value, transaction.At(0), review);
            for (var index = 0; index < transaction.Payables.Count; index++)
            {
                Run(_payable.Value, transaction.At(index), review);
            }
        }

        if (transaction.Product.RecordType == RecordType.InsuranceRegistration)
        {
            Run(_contract.Value, transaction.At(0), review);
        }

        if (transaction.Product.Channel != Channel.Acats)
        {
            Run(_manifest.Value, transaction.At(0), review);
        }

        foreach (var (slot, cause) in transaction.Cautions.Current())
        {
            if (!review.Errors.Any(error => error.Slot == slot))
            {
                review.Problems.Add(Warn(transaction, slot, cause));
            }
        }

        SortIntoScreenOrder(transaction, review.Problems);
        return review;
    }

    /// <summary>The errors that come from an asset which this transfer type may not carry.</summary>
    public IEnumerable<Problem> CarriageErrors(Transaction transaction, int index)
    {
        var review = new Review();
        Run(_allowedAssets.Value, transaction.At(index), review);
        return review.Errors;
    }

    public static Problem Describe(Transaction transaction, Slot slot, string cause, Level level = Level.Error) =>
        new(slot, $"{transaction.Product.PlacementOf(slot.Field)?.Column ?? slot.Field.Label} {cause}.", level);

    public static Problem Warn(Transaction transaction, Slot slot, string cause) =>
        Describe(transaction, slot, cause, Level.Warning);

    private static List<Problem> DropWhatCashDoesNotCarry(Transaction transaction)
    {
        var notices = new List<Problem>();
        for (var index = 0; transaction.Product.DescribesAssets && index < transaction.Assets.Count; index++)
        {
            if (!transaction.Assets[index].Location.IsCash)
            {
                continue;
            }

            foreach (var slot in NotCarriedByCash.Select(field => field.At(index)))
            {
                // Exports write 0 for the quantity that a cash balance does not have.
                if (transaction[slot] is not ("" or "0"))
                {
                    notices.Add(Describe(transaction, slot, AssetRules.NotSentForCash, Level.Warning));
                }

                transaction[slot] = "";
            }
        }

        return notices;
    }

    private static void Run(AbstractValidator<Scope> rules, Scope scope, Review review)
    {
        foreach (var failure in rules.Validate(ReviewContext.Start(scope, review)).Errors)
        {
            var slot = failure.CustomState as Slot? ?? FieldCatalog.Get(failure.PropertyName).At(scope.Index);
            var level = failure.Severity == Severity.Error ? Level.Error : Level.Warning;

            // One fault a field: the first says what to mend. But a warning never hides an error.
            if (level == Level.Error)
            {
                review.Problems.RemoveAll(problem => problem.Slot == slot && problem.Level == Level.Warning);
            }

            if (!review.Problems.Exists(problem => problem.Slot == slot))
            {
                review.Problems.Add(Describe(scope.Transaction, slot, failure.ErrorMessage, level));
            }
        }
    }

    private static void SortIntoScreenOrder(Transaction transaction, List<Problem> problems)
    {
        if (problems.Count > 1)
        {
            var order = transaction
                .Product.Placements.Index()
                .ToDictionary(pair => pair.Item.Field, pair => pair.Index);
            problems.Sort((a, b) => (a.Slot.Index, order[a.Slot.Field]).CompareTo((b.Slot.Index, order[b.Slot.Field])));
        }
    }

    private Problem? SetSeries(Transaction transaction, Slot slot, OccSymbol series)
    {
        string[] values =
        [
            DateAttribute.Format(series.Expiration),
            series.PutCall,
            series.StrikeInteger,
            series.StrikeDecimal,
        ];
        var replaced = false;
        transaction[slot] = series.Root;
        foreach (var (field, value) in OptionSeries.Zip(values))
        {
            var before = field.Kind.Tidy(transaction[field.At(slot.Index)], Lists).Value;
            replaced |= before != "" && before != value;
            transaction[field.At(slot.Index)] = value;
        }

        return replaced
            ? Describe(
                transaction,
                slot,
                "was a whole OCC symbol, whose expiry, put or call and strike replace the ones that were given",
                Level.Warning
            )
            : null;
    }
}
