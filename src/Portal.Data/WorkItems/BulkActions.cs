using Portal.Data.Access;
using Portal.Data.Checks;
using Portal.Data.Entry;
using Portal.Data.Prefilling;
using Portal.Data.Proposals;
using Portal.Data.Storage;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.WorkItems;

internal enum BulkAction
{
    AcceptProposals,
    Accelerate,
    RegisterFunds,
    MarkReviewed,
    Dismiss,
}

/// <summary>What an action would do for one need of one row.</summary>
/// <param name="Need">Null where the row needs nothing of the kind.</param>
/// <param name="WhyNot">Null if it will be done.</param>
internal sealed record BulkStep(WorkRow Row, WorkItem? Need, string? WhyNot = null)
{
    /// <summary>The item that would be keyed.</summary>
    public Transaction? Input { get; init; }

    public Proposal? Proposal { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <param name="LastItemId">Items after this one were keyed since the preview began.</param>
internal sealed record BulkPreview(BulkAction Action, List<BulkStep> Steps, long LastItemId)
{
    public List<BulkStep> Ready { get; } = Steps.FindAll(step => step.WhyNot is null);

    public bool NeedsReason => Action == BulkAction.Dismiss && Ready.Exists(step => step.Need!.HasDeadline);
}

/// <summary>
/// Does one thing to many rows of the queue: first a preview, then exactly what it showed, or nothing.
/// </summary>
internal sealed class BulkActions(
    Store store,
    WorkQueue queue,
    WorkMarks marks,
    Prefill prefill,
    TransactionValidator validator,
    Items items,
    Proposer proposer,
    ProposalAnswers answers
)
{
    public const int MostRows = 1000;

    /// <param name="filter">By which the rows were found. Only the needs that it selects are dismissed.</param>
    public async Task<BulkPreview> PreviewAsync(
        Actor actor,
        BulkAction action,
        IReadOnlySet<string> keys,
        WorkFilter? filter = null
    )
    {
        actor.Demand(Permission.Enter);
        if (keys.Count > MostRows)
        {
            throw new RefusedException($"Choose up to {MostRows} rows at a time.");
        }

        var lastItemId = await store.ReadAsync(db => db.Items.MaxAsync(item => (long?)item.Id)) ?? 0;
        var rows = await queue.FindAsync(actor, keys);
        var proposed = action is BulkAction.Dismiss or BulkAction.RegisterFunds
            ? []
            : await proposer.ListAsync(actor, rows.Select(row => row.ControlNumber).OfType<string>());
        var proposals = proposed.ToDictionary(each => each.Transfer.ControlNumber);
        var steps = rows.SelectMany(row => StepsOf(row, action, proposals.GetValueOrDefault(row.ControlNumber ?? "")))
            .ToList();
        if (action == BulkAction.Dismiss && filter is not null)
        {
            const string NotSelected = "The search did not ask for this, so it stays in the queue.";
            steps = steps.ConvertAll(step =>
                step.Need is null || filter.Selects(step.Need) ? step : step with { WhyNot = NotSelected }
            );
        }

        if (ProductOf(action) is { } product)
        {
            await PrepareItemsAsync(actor, product, steps);
        }

        return new BulkPreview(action, steps, lastItemId);
    }

    /// <param name="reason">For a dismissal.</param>
    /// <returns>For a dismissal, the moment by which it can be undone.</returns>
    public async Task<DateTime?> ApplyAsync(Actor actor, BulkPreview preview, string reason = "")
    {
        actor.Demand(Permission.Enter);
        var needs = preview.Ready.ConvertAll(step => step.Need!);
        switch (preview.Action)
        {
            case BulkAction.Dismiss:
                return await marks.DismissAsync(actor, needs, reason);
            case BulkAction.AcceptProposals:
                await answers.AcceptCleanAsync(actor, preview.Ready.ConvertAll(step => step.Proposal!));
                break;
            case BulkAction.MarkReviewed:
                await marks.MarkReviewedAsync(actor, needs);
                break;
            default:
                await store.WriteAsync(actor, WriteLock.Entry, work => KeyAsync(work, preview));
                break;
        }

        return null;
    }

    private static Product? ProductOf(BulkAction action) =>
        action switch
        {
            BulkAction.Accelerate => Catalog.AccelerateTransfer,
            BulkAction.RegisterFunds => Catalog.FundRegistration,
            _ => null,
        };

    private static BulkStep StepOf(WorkRow row, Proposal proposal)
    {
        var whyNot = proposal switch
        {
            { AnsweredBy: { } item } => $"Item {item} already answers it.",
            { Action: ProposedAction.NeedsPerson } => string.Join(' ', proposal.Reasons),
            { IsClean: false } => $"Accept it on its own page. {string.Join(' ', proposal.Cautions)}",
            _ => null,
        };
        return new BulkStep(row, row.Needs[0], whyNot) { Proposal = proposal, Warnings = proposal.Warnings };
    }

    private static IEnumerable<BulkStep> StepsOf(WorkRow row, BulkAction action, Proposal? proposal)
    {
        if (action == BulkAction.AcceptProposals)
        {
            return proposal is null ? [] : [StepOf(row, proposal)];
        }

        if (proposal is { Transfer.IsReceiver: true, Action: not ProposedAction.Accept })
        {
            return [new BulkStep(row, null, $"The proposal from your books is: {proposal.Summary}. Open it.")];
        }

        var (applies, otherwise) = action switch
        {
            BulkAction.RegisterFunds => (Is(WorkItemKind.RegisterFund), "It has no fund to register."),
            BulkAction.Dismiss => (need => need.CanBeDismissed, "This leaves the queue only when it is done."),
            _ => (Is(WorkItemKind.ReviewAssets), "It is not waiting for a review."),
        };
        return row
            .Needs.Where(applies)
            .Select(need => new BulkStep(row, need, WhyNot(need, action))
            {
                Warnings = [.. row.FraudSigns, .. Unregistered(row, action)],
            })
            .DefaultIfEmpty(new BulkStep(row, null, otherwise));

        static Func<WorkItem, bool> Is(WorkItemKind kind) => need => need.Kind == kind;
    }

    private static IEnumerable<string> Unregistered(WorkRow row, BulkAction action) =>
        row
            .Needs.Where(need =>
                action == BulkAction.Accelerate
                && need is { Kind: WorkItemKind.RegisterFund or WorkItemKind.RegisterAnnuity, Answer: null }
            )
            .Select(need => $"{need.Detail} is not registered, and the review will end tonight.");

    private static string? WhyNot(WorkItem need, BulkAction action)
    {
        if (ProductOf(action) is not { } product)
        {
            return null;
        }

        if (need.Answer is { } keyed)
        {
            return $"Item {keyed.ItemId} already answers it.";
        }

        return need.Actions.FirstOrDefault(each => each.Product == product)?.WhyNot is { } why
            ? $"Not now: {why}."
            : null;
    }

    private async Task PrepareItemsAsync(Actor actor, Product product, List<BulkStep> steps)
    {
        var prepared = new List<(int Index, Transaction Input)>();
        foreach (var (index, step) in steps.Index().Where(each => each.Item.WhyNot is null))
        {
            var input = await prefill.ForAsync(actor, product, step.Need!.ControlNumber!, step.Need.Sequence);
            prepared.Add((index, input ?? throw new NotFoundException("That transfer")));
        }

        var problems = await validator.CheckAsync(actor, [.. prepared.Select(each => (each.Input, (long?)null))]);
        foreach (var ((index, input), found) in prepared.Zip(problems))
        {
            var errors = found
                .Where(problem => problem.Level == Level.Error)
                .Select(problem => problem.Message)
                .ToList();
            var warnings = found.Where(problem => problem.Level != Level.Error).Select(problem => problem.Message);
            steps[index] = steps[index] with
            {
                Input = input,
                WhyNot = errors.Count == 0 ? null : $"Key it on its own screen. {string.Join(' ', errors)}",
                Warnings = [.. steps[index].Warnings.Union(warnings)],
            };
        }
    }

    private async Task KeyAsync(UnitOfWork work, BulkPreview preview)
    {
        foreach (var step in preview.Ready)
        {
            await RefuseIfChangedAsync(work, step.Need!, preview.LastItemId);
        }

        await items.AddAsync(work, preview.Ready.ConvertAll(step => step.Input!.Copy()));
    }

    // Someone else may have keyed an answer, or the assets may have changed, since the preview.
    private static async Task RefuseIfChangedAsync(UnitOfWork work, WorkItem need, long lastItemId)
    {
        var firm = work.Actor.Firm;

        var isAsShown = await work.Db.Transfers.AnyAsync(row =>
            row.Participant == firm && row.ControlNumber == need.ControlNumber && row.Revision == need.Revision
        );
        var isKeyed = await work.Db.Items.AnyAsync(item =>
            item.Participant == firm
            && item.ControlNumber == need.ControlNumber
            && item.State != ItemState.Deleted
            && item.Id > lastItemId
        );
        if (!isAsShown || isKeyed)
        {
            throw new RefusedException(
                $"{need.ControlNumber} has changed, or been answered, since the preview. Nothing was keyed; look again."
            );
        }
    }
}
