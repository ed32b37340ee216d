using Portal.Data.Access;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Products;
using Portal.Validation.Rules;

namespace Portal.Data.Batches;

/// <summary>Turns pending items into a batch: first a plan to look at, then the send.</summary>
internal sealed class Sender(Store store, Vault vault, Gate gate, Freezer freezer, Packer packer, HouseRules rules, GoingLive.Attestations attestations, BusinessClock clock, PortalSettings settings)
{
    private const int ItemsAtOnce = Gate.AtOnce;

    /// <summary>The firm's pending items as they stand now, by product.</summary>
    public async Task<ILookup<string, Seen>> PendingAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var items = await store.ReadAsync(db => db.Items.Where(item => item.Participant == actor.Firm && item.State == ItemState.Pending)
            .Select(item => new { item.Product, item.Id, item.Version }).ToListAsync());
        return items.ToLookup(item => item.Product, item => new Seen(item.Id, item.Version));
    }

    /// <summary>Checks the items again, and says which can go.</summary>
    public async Task<SendPlan> PlanAsync(Actor actor, IReadOnlyList<Seen> items)
    {
        actor.Demand(Permission.Enter);
        var cycle = clock.NextCycle;
        var plan = new SendPlan(actor.Firm, cycle.Date);
        var (needsSecondPerson, barOf, charged) = (await rules.NeedsSecondPersonAsync(), await attestations.BarAsync(), 0);
        plan.HadSecondPerson = needsSecondPerson;
        await foreach (var chunk in Chunks(items).TwoAtATimeAsync(seen => CheckAsync(actor, seen)))
        {
            foreach (var ((item, transaction), problems) in chunk)
            {
                var obstacles = problems.Where(problem => problem.Level == Level.Error || problem.HoldsBack);
                var errors = obstacles.Select(problem => problem.Message).ToList();
                if (errors.Count == 0 && barOf(transaction) is { } bar)
                {
                    errors.Add(bar);
                }

                if (needsSecondPerson && item.Authors.Contains(actor.Name))
                {
                    errors.Add("You keyed or changed it, so someone else must send it.");
                }

                if (errors.Count > 0)
                {
                    plan.HeldBack.Add(new Remark(item.Id, string.Join(" ", errors)));
                    continue;
                }

                plan.Items.Add((transaction.Product, new Seen(item.Id, item.Version)));
                plan.Warnings.AddRange(problems.Select(problem => new Remark(item.Id, problem.Message)));
                plan.RecordCount += item.RecordCount;
                charged += transaction.Product == Catalog.AipDocument && transaction.Manifest.TransactionType != "06" ? 1 : 0;
            }
        }

        TimeOnly[] cutoffs = [clock.Schedule.ReviewCutoff, clock.Schedule.CleanupCutoff, clock.Schedule.PositionTransferCutoff, clock.Schedule.LastCycle];
        plan.GoodUntil = cutoffs.Select(plan.Date.ToDateTime).Where(cutoff => cutoff >= cycle.Closes).Min();
        plan.Notices.AddRange(Notices(plan, charged));
        return plan;
    }

    /// <summary>Sends what the plan holds. Sending one plan twice gives the same batches, and makes no more.</summary>
    /// <param name="alongside">Commits or fails with the batches.</param>
    public async Task<List<Batch>> SendAsync(Actor actor, SendPlan plan, bool acknowledgesWarnings = false, Func<Work, List<Batch>, Task>? alongside = null)
    {
        actor.Demand(Permission.Enter);
        if (plan.Firm != actor.Firm)
        {
            throw new AccessDeniedException("That batch was prepared for another firm.");
        }

        if (plan.Warnings.Count > 0 && !acknowledgesWarnings)
        {
            throw new RefusedException("Acknowledge the warnings before sending.");
        }

        try
        {
            return await store.ReadAsync(db => SentAsync(db, plan)) is { Count: > 0 } sent ? sent : await FreezeAsync(actor, plan, alongside);
        }
        catch (RefusedException)
        {
            // The twin of a double click may have taken the items a moment ago.
            if (await store.ReadAsync(db => SentAsync(db, plan)) is { Count: > 0 } sent)
            {
                return sent;
            }

            throw;
        }
    }

    private static Task<List<Batch>> SentAsync(PortalDb db, SendPlan plan) =>
        db.Batches.Where(batch => batch.SendToken == plan.Token && batch.Participant == plan.Firm).OrderBy(batch => batch.Id).ToListAsync();

    private static RefusedException Overtaken() =>
        new("Someone sent, changed or deleted some of these items after they were shown to you. Nothing was sent; look at the counts again.");

    private IEnumerable<string> Notices(SendPlan plan, int chargedDocuments)
    {
        var documents = plan.Items.Count(planned => planned.Product == Catalog.AipDocument);
        if (plan.Date != clock.Now.Day() && (documents == 0 || documents < plan.Items.Count))
        {
            yield return $"NSCC takes no more input today. The batch is dated {Words.Date(plan.Date)}{(settings.IsSandbox ? "" : ", and waits in the outbox until then")}.";
        }

        if (documents > 0)
        {
            yield return $"AIP's fee is USD {Words.Decimal(chargedDocuments * settings.Aip.Fee, 2)}, for {Words.Count(chargedDocuments, "document")}. Resubmissions are free.";
        }

        if (documents > 0 && ServiceHours.Closed(clock.Now) is { } closed)
        {
            yield return closed;
        }
    }

    private async Task<List<Batch>> FreezeAsync(Actor actor, SendPlan plan, Func<Work, List<Batch>, Task>? alongside)
    {
        var parcels = new List<Parcel>();
        try
        {
            // Packed before the transaction, so that others wait only for the write. The versions prove that nothing moved meanwhile.
            await packer.PackAsync(Chunks(plan.Items.Select(planned => planned.Item)).TwoAtATimeAsync(seen => OpenAsync(actor, seen)), plan.Date, parcels);
            return await store.WriteAsync(actor, Latch.Entry, async work => await SentAsync(work.Db, plan) is { Count: > 0 } sent ? sent : await FreezeAsync(work, plan, parcels, alongside));
        }
        finally
        {
            parcels.ForEach(parcel => parcel.Content.Dispose());
        }
    }

    private async Task<List<Batch>> FreezeAsync(Work work, SendPlan plan, List<Parcel> parcels, Func<Work, List<Batch>, Task>? alongside)
    {
        if (clock.NextCycle.Closes > plan.GoodUntil)
        {
            throw new RefusedException($"The cutoff of {Eastern.Format(plan.GoodUntil)} passed while you were confirming. Nothing was sent; have the batch checked again.");
        }

        if (!plan.HadSecondPerson && await rules.NeedsSecondPersonAsync(work.Db))
        {
            throw new RefusedException(
                "The second-person rule has just been turned on. Nothing was sent; have the batch checked again.");
        }

        await work.ExpectManyRowsAsync();
        var batches = new List<Batch>();
        foreach (var parcel in parcels)
        {
            var (batch, ids) = (freezer.Begin(work, parcel.Channel, plan.Date, plan.Token), parcel.Items.Select(item => item.Id).ToHashSet());
            (batch.ItemCount, batch.RecordCount, batch.Warnings) = (parcel.Items.Count, parcel.RecordCount, string.Join("\n", plan.Warnings.Where(warning => ids.Contains(warning.ItemId))));
            batch.LacksSecondPerson = !plan.HadSecondPerson;
            await freezer.FreezeAsync(work, batch, parcel.Content);
            await TakeAsync(work, batch, parcel.Items);
            await DocumentLinks.SentAsync(work.Db, parcel.AipInputs, batch.Date);
            batches.Add(batch);
        }

        await (alongside?.Invoke(work, batches) ?? Task.CompletedTask);
        return batches;
    }

    private static async Task TakeAsync(Work work, Batch batch, List<Seen> items)
    {
        foreach (var sameVersion in items.GroupBy(item => item.Version, item => item.Id))
        {
            foreach (var ids in sameVersion.Chunk(ItemsAtOnce))
            {
                var taken = await work.Db.Items.Where(item => EF.Parameter(ids).Contains(item.Id) && item.Version == sameVersion.Key)
                    .ExecuteUpdateAsync(set => set.SetProperty(item => item.State, ItemState.Sent).SetProperty(item => item.BatchId, batch.Id).SetProperty(item => item.Version, item => item.Version + 1));
                if (taken != ids.Length)
                {
                    throw Overtaken();
                }
            }
        }

        var counts = $"{Words.Count(batch.ItemCount, "item")}, {Words.Count(batch.RecordCount, "record")}";
        var rule = batch.LacksSecondPerson ? " The second-person rule was off." : "";
        work.Audit(AuditAction.Send, $"{batch.Title}: {counts}, SHA-256 {batch.Sha256}.{rule}", batchId: batch.Id);
        if (batch.Warnings != "")
        {
            work.Audit(AuditAction.Acknowledge, batch.Warnings, batchId: batch.Id);
        }
    }

    private static IEnumerable<Seen[]> Chunks(IEnumerable<Seen> items) => items.Distinct().OrderBy(item => item.Id).Chunk(ItemsAtOnce);

    private async Task<IEnumerable<(OpenItem Open, List<Problem> Problems)>> CheckAsync(Actor actor, Seen[] chunk)
    {
        var opened = await OpenAsync(actor, chunk);
        return opened.Zip(await gate.CheckAsync(actor, [.. opened.Select(open => (open.Transaction, (long?)open.Item.Id))]));
    }

    private async Task<List<OpenItem>> OpenAsync(Actor actor, Seen[] chunk)
    {
        // Only the columns that sending needs.
        var ids = chunk.Select(item => item.Id).ToArray();
        var rows = await store.ReadAsync(db => db.Items.Where(item => EF.Parameter(ids).Contains(item.Id)).OrderBy(item => item.Id).Select(item => new Item
        {
            Id = item.Id,
            Participant = item.Participant,
            Product = item.Product,
            State = item.State,
            Version = item.Version,
            Payload = item.Payload,
            RecordCount = item.RecordCount,
            Authors = item.Authors,
        }).ToListAsync());
        var asSeen = rows.Where(item => item.Participant == actor.Firm && item.State == ItemState.Pending).Select(item => item.Seen);
        return asSeen.SequenceEqual(chunk) ? [.. rows.Select(vault.Open)] : throw Overtaken();
    }
}
