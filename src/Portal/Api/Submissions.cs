using System.Globalization;
using System.Text.Json;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Masters;
using Portal.Data.Proposals;
using Portal.Data.Storage;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Api;

/// <param name="HeldBack">By item id, as are the warnings.</param>
internal sealed record Sending(List<Batch> Batches, FieldNotes HeldBack, FieldNotes Warnings, List<string> Notices);

/// <summary>
/// Carries out what another system asks for, through the operations that the screens use, and once for each key.
/// </summary>
internal sealed class Submissions(
    Items items,
    SendPlanner planner,
    Sender sender,
    ProposalAnswers proposals,
    Idempotency idempotency,
    SecurityResolver securities,
    Rulebook rulebook
)
{
    public const string KeyHeader = "Idempotency-Key";

    /// <param name="describe">Gives the answer for the new item and its warnings.</param>
    public Task<CreatedResource> CreateAsync(
        Actor actor,
        JsonElement json,
        RequestKey? key,
        Func<OpenItem, FieldNotes, CreatedResource> describe
    )
    {
        actor.Demand(Permission.Enter);
        return OnceAsync(key, async keep =>
        {
            var (transaction, notices) = TransactionReader.Read(json, actor.Firm, rulebook);
            var known = await securities.LoadAsync(actor, [transaction]);
            notices.AddRange(known.Complete(transaction));
            await SaveAsync(actor, transaction, notices, (work, open, warnings) =>
                keep(work, describe(open, warnings))
            );
        });
    }

    public Task<CreatedResource> CreateAsync(
        Actor actor,
        Transaction transaction,
        RequestKey? key,
        Func<OpenItem, FieldNotes, CreatedResource> describe
    )
    {
        actor.Demand(Permission.Enter);
        return OnceAsync(key, keep =>
            SaveAsync(actor, transaction, [], (work, open, warnings) => keep(work, describe(open, warnings)))
        );
    }

    public Task<CreatedResource> SendAsync(
        Actor actor,
        JsonElement json,
        RequestKey? key,
        Func<Sending, CreatedResource> describe
    )
    {
        actor.Demand(Permission.Enter);
        return OnceAsync(key, async keep =>
        {
            var order = SendOrder.Read(json);
            var plan = await planner.PlanAsync(actor, await ChooseAsync(actor, order));
            var heldBack = ByItem(plan.HeldBack);
            var warnings = ByItem(plan.Warnings);

            // A person is shown what stays behind before confirming. A program must say beforehand that it will look.
            if (heldBack.Count > 0 && (!order.SkipHeldBack || plan.Items.Count == 0))
            {
                throw new InvalidInputException(
                    heldBack,
                    $"{MessageText.Count(heldBack.Count, "transaction")} cannot be sent. Nothing was sent."
                );
            }

            if (warnings.Count > 0 && !order.AcknowledgeWarnings)
            {
                throw new UnacknowledgedException(warnings);
            }

            await sender.SendAsync(actor, plan, order.AcknowledgeWarnings, (work, batches) =>
                keep(work, describe(new Sending(batches, heldBack, warnings, plan.Notices)))
            );
        });
    }

    public Task<CreatedResource> AcceptAsync(
        Actor actor,
        string control,
        string? version,
        RequestKey? key,
        Func<List<OpenItem>, CreatedResource> describe
    )
    {
        actor.Demand(Permission.Enter);
        return OnceAsync(key, keep =>
            proposals.AcceptAsync(actor, control, version, (work, made) => keep(work, describe(made)))
        );
    }

    private static FieldNotes ByItem(List<Remark> remarks) =>
        remarks.Aggregate(new FieldNotes(), (notes, remark) =>
            notes.With(remark.ItemId.ToString(CultureInfo.InvariantCulture), remark.Message)
        );

    public async Task<CreatedResource> OnceAsync(
        RequestKey? key,
        Func<Func<UnitOfWork, CreatedResource, Task>, Task> create
    )
    {
        try
        {
            return await idempotency.OnceAsync(key, create);
        }
        catch (KeyReusedException reused)
        {
            throw new InvalidInputException(new FieldNotes().With(KeyHeader, reused.Message));
        }
    }

    private async Task<List<ItemVersion>> ChooseAsync(Actor actor, SendOrder order)
    {
        var pending = await planner.PendingAsync(actor);
        if (order.Products.Count > 0)
        {
            return order.Products.SelectMany(product => pending[product.Slug]).ToList() is { Count: > 0 } all
                ? all
                : throw new RefusedException("No transaction of those products is pending. Nothing was sent.");
        }

        var versions = pending.SelectMany(each => each).ToDictionary(item => item.Id, item => item.Version);
        var errors = new FieldNotes();
        foreach (var (id, version, path) in order.Transactions)
        {
            if (!versions.TryGetValue(id, out var current))
            {
                errors.With($"{path}.id", "Your firm has no pending transaction with this id.");
            }
            else if (version is not null && version != current)
            {
                errors.With($"{path}.version", $"The transaction has been changed, and is now at version {current}.");
            }
        }

        errors.ThrowIfAny();
        return [.. order.Transactions.Select(each => new ItemVersion(each.Id, versions[each.Id]))];
    }

    private async Task SaveAsync(
        Actor actor,
        Transaction transaction,
        List<Problem> notices,
        Func<UnitOfWork, OpenItem, FieldNotes, Task> keep
    )
    {
        var saved = await items.SaveAsync(actor, transaction, alongside: (work, made) =>
            keep(work, made.Item!, FieldNotes.Of(made.Problems.Concat(notices), Level.Warning))
        );
        FieldNotes.Of(saved.Problems, Level.Error).ThrowIfAny();
    }
}
