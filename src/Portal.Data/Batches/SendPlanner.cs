using Portal.Data.Access;
using Portal.Data.Checks;
using Portal.Data.Entry;
using Portal.Data.GoingLive;
using Portal.Data.Papers;
using Portal.Data.Proposals;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Batches;

/// <summary>
/// The first step of sending: checks pending items again, and says which can go and what the sender must know.
/// </summary>
internal sealed class SendPlanner(
    Store store,
    PendingItemReader reader,
    TransactionValidator validator,
    ProposalChecks proposalChecks,
    SignedFormRule signedForms,
    RuntimeSettings runtimeSettings,
    Attestations attestations,
    BusinessClock clock,
    PortalSettings settings
)
{
    /// <summary>The firm's pending items as they stand now, by product.</summary>
    public async Task<ILookup<string, ItemVersion>> PendingAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var items = await store.ReadAsync(db =>
            db.PendingItems(actor.Firm)
                .Select(item => new
                {
                    item.Product,
                    item.Id,
                    item.Version,
                })
                .ToListAsync()
        );
        return items.ToLookup(item => item.Product, item => new ItemVersion(item.Id, item.Version));
    }

    public async Task<SendPlan> PlanAsync(Actor actor, IReadOnlyList<ItemVersion> items)
    {
        actor.Demand(Permission.Enter);
        var cycle = clock.NextCycle;
        var plan = new SendPlan(actor.Firm, cycle.Date)
        {
            RequiresSecondPerson = await runtimeSettings.NeedsSecondPersonAsync(),
            GoodUntil = NextCutoff(cycle),
        };
        var whyLayoutIsBarred = await attestations.LoadSendBlockerAsync();

        var chunks = PendingItemReader.Chunks(items).TwoAtATimeAsync(chunk => CheckAsync(actor, chunk));
        await foreach (var (open, problems) in chunks.SelectMany(chunk => chunk))
        {
            var obstacles = ObstaclesOf(open, problems, whyLayoutIsBarred);
            if (plan.RequiresSecondPerson && open.Item.Authors.Contains(actor.Name))
            {
                obstacles.Add("You keyed or changed it, so someone else must send it.");
            }

            if (obstacles.Count > 0)
            {
                plan.HeldBack.Add(new Remark(open.Item.Id, string.Join(" ", obstacles)));
            }
            else
            {
                plan.Add(open, problems);
            }
        }

        plan.Notices.AddRange(NoticesOf(plan));
        return plan;
    }

    /// <summary>
    /// Some of a plan's items for the sender to read, unmasked. It is refused if one has changed since.
    /// </summary>
    public Task<List<OpenItem>> ReadAsync(Actor actor, IReadOnlyCollection<ItemVersion> items)
    {
        actor.Demand(Permission.Enter);
        return reader.ReadAsync(actor.Firm, [.. items.OrderBy(item => item.Id)]);
    }

    private static List<string> ObstaclesOf(
        OpenItem open,
        List<Problem> problems,
        Func<Transaction, string?> whyLayoutIsBarred
    )
    {
        var obstacles = problems
            .Where(problem => problem.Level == Level.Error || problem.HoldsBack)
            .Select(problem => problem.Message)
            .ToList();
        if (obstacles.Count == 0 && whyLayoutIsBarred(open.Transaction) is { } reason)
        {
            obstacles.Add(reason);
        }

        return obstacles;
    }

    private async Task<IEnumerable<(OpenItem Open, List<Problem> Problems)>> CheckAsync(
        Actor actor,
        ItemVersion[] chunk
    )
    {
        var opened = await reader.ReadAsync(actor.Firm, chunk);
        var inputs = opened.ConvertAll(open => (open.Transaction, (long?)open.Item.Id));
        var problems = await validator.CheckAsync(actor, inputs);
        var ofProposals = await proposalChecks.CheckAsync(actor, opened);
        var ofPapers = await signedForms.CheckAsync(actor, opened);
        foreach (var (open, found) in opened.Zip(problems))
        {
            found.AddRange(ofPapers[open.Item.Id]);
            found.AddRange(
                ofProposals[open.Item.Id]
                    .Select(warning => new Problem(DuplicateChecks.SlotOf(open.Transaction), warning, Level.Warning))
            );
        }

        return opened.Zip(problems);
    }

    private DateTime NextCutoff(Cycle cycle)
    {
        var schedule = clock.Schedule;
        TimeOnly[] cutoffs =
        [
            schedule.ReviewCutoff,
            schedule.CleanupCutoff,
            schedule.PositionTransferCutoff,
            schedule.LastCycle,
        ];
        return cutoffs.Select(cycle.Date.ToDateTime).Where(cutoff => cutoff >= cycle.Closes).Min();
    }

    private IEnumerable<string> NoticesOf(SendPlan plan)
    {
        // A zip of documents has no header, and so waits for no date.
        var documents = plan.Items.Count(planned => planned.Product == Catalog.AipDocument);
        var hasOnlyDocuments = documents > 0 && documents == plan.Items.Count;
        if (plan.Date != clock.Now.Day() && !hasOnlyDocuments)
        {
            var waits = settings.IsSandbox ? "" : ", and waits in the outbox until then";
            yield return $"NSCC takes no more input today. The batch is dated {MessageText.Date(plan.Date)}{waits}.";
        }

        if (documents == 0)
        {
            yield break;
        }

        var fee = MessageText.Decimal(plan.ChargedDocuments * settings.Aip.Fee, 2);
        yield return $"AIP's fee is USD {fee}, for {MessageText.Count(plan.ChargedDocuments, "document")}. "
            + "Resubmissions are free.";

        if (ServiceHours.Closed(clock.Now) is { } closed)
        {
            yield return closed;
        }
    }
}
