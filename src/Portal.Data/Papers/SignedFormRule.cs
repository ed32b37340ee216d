using Portal.Data.Access;
using Portal.Data.Checks;
using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Papers;

/// <summary>What Send does with a request that lacks its signed form. The names are the API's.</summary>
internal enum MissingForm
{
    Off,
    Warn,
    Hold,
}

/// <summary>A firm's own rule that a request goes only with the customer's signed form.</summary>
internal sealed class SignedFormRule(Store store, Encryptor encryptor, BusinessClock clock, PortalSettings settings)
{
    public async Task<MissingForm> GetAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var stored = await store.ReadAsync(db => RuntimeSettings.GetAsync(db, NameOf(actor)));
        return stored is null ? MissingForm.Off : Enum.Parse<MissingForm>(stored);
    }

    public Task SetAsync(Actor actor, MissingForm rule)
    {
        actor.Demand(Permission.ManageFirm);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            await RuntimeSettings.SetAsync(work.Db, NameOf(actor), $"{rule}");
            work.AuditAdministration([actor.Firm], $"Set the rule for a request without its signed form to {rule}.");
        });
    }

    /// <summary>What a sender must know, by item id.</summary>
    public async Task<ILookup<long, Problem>> CheckAsync(Actor actor, IEnumerable<OpenItem> items)
    {
        var rule = await GetAsync(actor);
        var requests = items.Where(open => IsRequest(open.Transaction)).ToList();
        var ids = requests.Select(open => open.Item.Id).ToArray();
        var papers = await store.ReadAsync(db =>
            db.Papers.Where(row => row.WithdrawnAt == null && EF.Parameter(ids).Contains(row.ItemId!.Value))
                .ToListIfAnyAsync(ids)
        );
        var byItem = papers.ToLookup(paper => paper.ItemId);
        return requests
            .SelectMany(
                open => Check(open, [.. byItem[open.Item.Id]], rule),
                (open, problem) => (open.Item.Id, problem)
            )
            .ToLookup(each => each.Id, each => each.problem);
    }

    private static string NameOf(Actor actor) => "signed-form:" + actor.Firm;

    // A deliverer's partial transfer that answers a request rests on the receiver's form.
    private static bool IsRequest(Transaction input) =>
        input.Product.OpensTransfer
        && input.TransferType.IsCustomerRequest
        && (input.TransferType != TransferType.PartialDeliverer || input.Transfer.AssociatedControlNumber == "");

    private IEnumerable<Problem> Check(OpenItem open, List<Paper> papers, MissingForm rule)
    {
        Problem Warning(string message) => new(DuplicateChecks.SlotOf(open.Transaction), message, Level.Warning);

        var forms = papers.FindAll(paper => paper.Kind == PaperKind.SignedForm);
        if (forms.Count > 0 && !forms.Exists(form => form.Subject == PaperLinks.SubjectOf(open.Transaction, encryptor)))
        {
            yield return Warning(
                "Its signed form was attached to an earlier transfer, or when it had another tax id, deliverer or "
                    + "account. Check that the form is the right one."
            );
        }

        if (forms.Max(form => form.Date) is { } signedOn && signedOn < clock.Now.Day().AddYears(-1))
        {
            yield return Warning($"Its form was signed on {MessageText.Date(signedOn)}, more than a year ago.");
        }

        if (papers.Exists(paper => paper.Kind == PaperKind.Rescission))
        {
            yield return Warning("A rescission is attached to it.");
        }

        if (rule == MissingForm.Off)
        {
            yield break;
        }

        if (!forms.Exists(form => form.Method is not null))
        {
            var cause =
                forms.Count == 0 ? "No signed form is attached." : "Who signed its form, and when, is not recorded.";
            yield return Warning(cause) with
            {
                HoldsBack = rule == MissingForm.Hold,
            };
        }

        var newest = papers.Where(paper => paper.Kind == PaperKind.Statement).Max(paper => paper.Date);
        if (newest <= clock.Now.Day().AddDays(-settings.Periods.StatementDays))
        {
            yield return Warning(
                $"Its statement is of {MessageText.Date(newest)}, "
                    + $"and so not under {settings.Periods.StatementDays} days old."
            );
        }
    }
}
