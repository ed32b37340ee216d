using Portal.Data.Access;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Data.Papers;

/// <param name="Content">Must seek.</param>
internal sealed record NewPaper(PaperKind Kind, string Name, Stream Content, DateOnly? Date = null);

/// <summary>
/// Attaches, serves and withdraws the papers of requests and transfers. They may hold tax ids, so reading is not enough
/// of a right.
/// </summary>
internal sealed class CasePapers(
    Store store,
    StoredFiles files,
    Encryptor encryptor,
    BusinessClock clock,
    PortalSettings settings
)
{
    /// <summary>As for an AIP document.</summary>
    public const int MostMegabytes = 50;

    /// <summary>Oldest first, the withdrawn ones included.</summary>
    public async Task<List<Paper>> ListAsync(Actor actor, PaperOwner owner)
    {
        actor.Demand(Permission.Enter);
        await using var db = store.Open();
        var item = await FindOwnerAsync(db, actor, owner);
        var control = item?.ControlNumber ?? owner.ControlNumber!;
        var papers =
            control == "" ? db.Papers.Where(row => row.ItemId == item!.Id) : db.PapersOfTransfer(actor.Firm, control);
        return await papers.OrderBy(row => row.Id).ToListAsync();
    }

    /// <summary>Whether the transfer is under way with a rescission attached.</summary>
    public async Task<bool> IsRescindedAsync(Actor actor, string control)
    {
        actor.Demand(Permission.Enter);
        var rescinded = await store.ReadAsync(db => Rescissions.OpenAsync(db, actor.Firm));
        return rescinded.Exists(transfer => transfer.ControlNumber == control);
    }

    /// <summary>The signed forms that stand, by item id.</summary>
    public async Task<ILookup<long, Paper>> SignedFormsAsync(Actor actor, long[] itemIds)
    {
        actor.Demand(Permission.Enter);
        var forms = await store.ReadAsync(db =>
            Standing(db, actor)
                .Where(row => row.Kind == PaperKind.SignedForm && EF.Parameter(itemIds).Contains(row.ItemId!.Value))
                .OrderBy(row => row.Id)
                .ToListIfAnyAsync(itemIds)
        );
        return forms.ToLookup(form => form.ItemId!.Value);
    }

    /// <param name="alongside">Commits or fails with the paper.</param>
    public Task<Paper> AttachAsync(
        Actor actor,
        PaperOwner owner,
        NewPaper given,
        Func<UnitOfWork, Paper, Task>? alongside = null
    )
    {
        actor.Demand(Permission.Enter);
        RefuseFuture(given.Date);
        var name = MessageText.Within(Masks.InFileName(given.Name), 255);
        if (given.Content.Length > Uploads.MostBytes)
        {
            throw new RefusedException($"{name} has more than {MessageText.Number(Uploads.MostBytes)} bytes.");
        }

        var type = MediaTypes.Of(given.Content) ?? throw WrongType(name, given.Content);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var item = await FindOwnerAsync(work.Db, actor, owner);
            var paper = new Paper
            {
                Participant = actor.Firm,
                ItemId = item?.Id,
                ControlNumber = item is null ? owner.ControlNumber! : "",
                Subject = item is null ? "" : PaperLinks.SubjectOf(encryptor.Open(item).Transaction, encryptor),
                Kind = given.Kind,
                FileName = name,
                MediaType = type,
                Date = given.Date,
            };
            await StoreAsync(work, paper, given.Content);
            await (alongside?.Invoke(work, paper) ?? Task.CompletedTask);
            return paper;
        });
    }

    /// <summary>In the caller's transaction.</summary>
    public async Task StoreAsync(UnitOfWork work, Paper paper, Stream content)
    {
        content.Position = 0;
        var file = await files.AddAsync(work.Db, content);
        paper.FileId = file.Id;
        paper.Length = file.Length;
        paper.Sha256 = file.Sha256;
        paper.AddedBy = work.Actor.Name;
        paper.AddedAt = work.Now;
        if (
            await Standing(work.Db, work.Actor)
                .AnyAsync(row =>
                    row.ItemId == paper.ItemId
                    && row.ControlNumber == paper.ControlNumber
                    && row.Kind == paper.Kind
                    && row.Sha256 == paper.Sha256
                )
        )
        {
            throw new RefusedException($"{paper.FileName} is among the papers already.");
        }

        work.Db.Add(paper);
        await work.Db.SaveChangesAsync();
        Audit(work, AuditAction.Enter, paper, $"Attached {paper.FileName} as {paper.Kind}, SHA-256 {paper.Sha256}.");
    }

    public Task<Paper> RecordSignatureAsync(Actor actor, long id, string signer, DateOnly? date, SigningMethod? method)
    {
        actor.Demand(Permission.Enter);
        RefuseFuture(date);
        signer = Masks.InText(MessageText.Printable(signer, ' ').Trim());
        if (signer.Length is 0 or > Paper.LongestSigner || date is null || method is null)
        {
            throw new RefusedException(
                $"Say who signed, in up to {Paper.LongestSigner} characters, on which day, "
                    + "and whether in ink or electronically."
            );
        }

        return ChangeAsync(actor, id, (work, paper) =>
        {
            if (paper.Kind is not (PaperKind.SignedForm or PaperKind.Rescission))
            {
                throw new RefusedException("Only a signed form or a rescission has a signature.");
            }

            paper.SignedBy = signer;
            paper.Date = date;
            paper.Method = method;
            Audit(work, AuditAction.Change, paper, paper.Signature);
            return Task.CompletedTask;
        });
    }

    /// <summary>It stays in the case, marked.</summary>
    public Task<Paper> WithdrawAsync(Actor actor, long id, string reason)
    {
        actor.Demand(Permission.Enter);
        reason = Masks.InText(reason.Trim());
        if (reason.Length is 0 or > Paper.LongestReason)
        {
            throw new RefusedException($"Say why it is withdrawn, in up to {Paper.LongestReason} characters.");
        }

        return ChangeAsync(actor, id, async (work, paper) =>
        {
            paper.WithdrawnAt = work.Now;
            paper.Withdrawal = $"{actor.Name}: {reason}";
            Audit(work, AuditAction.Delete, paper, $"Withdrew {paper.FileName}. Reason: {reason}");

            // Someone may be about to send the request on the strength of it.
            await work
                .Db.Items.Where(item => item.Id == paper.ItemId && item.State == ItemState.Pending)
                .ExecuteUpdateAsync(set => set.SetProperty(item => item.Version, item => item.Version + 1));
        });
    }

    public async Task<(Paper Paper, Stream Content)> OpenAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Enter);
        var paper = await store.ReadAsync(db => Kept(db, actor).SingleOrDefaultAsync(row => row.Id == id))
            ?? throw new NotFoundException("That paper");
        await store.AuditAsync(
            actor,
            AuditAction.Download,
            $"Paper {id}: Viewed.",
            paper.ItemId,
            controlNumber: paper.ControlNumber
        );
        return (paper, files.OpenRead(paper.FileId));
    }

    private static RefusedException WrongType(string name, Stream content) =>
        MediaTypes.NameOfOther(content) is { } other
            ? new($"{name} is {other}. Save, export or scan it as a PDF, a JPEG or a PNG. Nothing was attached.")
            : new($"{name} is not a PDF, a JPEG or a PNG, or is damaged. Nothing was attached.");

    // A deleted request is shown nowhere, and neither are its papers.
    private static IQueryable<Paper> Kept(PortalDb db, Actor actor) =>
        db
            .Papers.Where(row => row.Participant == actor.Firm)
            .Where(row => !db.Items.Any(item => item.Id == row.ItemId && item.State == ItemState.Deleted));

    private static IQueryable<Paper> Standing(PortalDb db, Actor actor) =>
        db.Papers.Where(row => row.Participant == actor.Firm && row.WithdrawnAt == null);

    private static void Audit(UnitOfWork work, AuditAction action, Paper paper, string detail) =>
        work.Audit(action, $"Paper {paper.Id}: {detail}", paper.ItemId, controlNumber: paper.ControlNumber);

    /// <summary>The request's item; null for a transfer.</summary>
    private static async Task<Item?> FindOwnerAsync(PortalDb db, Actor actor, PaperOwner owner)
    {
        if (owner.ItemId is not { } id)
        {
            var exists = await db.Transfers.AnyAsync(row =>
                row.Participant == actor.Firm && row.ControlNumber == owner.ControlNumber
            );
            return exists ? null : throw new NotFoundException("That transfer");
        }

        var item = await db.Items.SingleOrDefaultAsync(row =>
            row.Id == id && row.Participant == actor.Firm && row.State != ItemState.Deleted
        ) ?? throw new NotFoundException($"Item {id}");
        return Catalog.Get(item.Product).OpensTransfer
            ? item
            : throw new RefusedException($"Item {id} opens no transfer. Attach the paper to the transfer itself.");
    }

    private Task<Paper> ChangeAsync(Actor actor, long id, Func<UnitOfWork, Paper, Task> change) =>
        store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var paper = await Kept(work.Db, actor).AsTracking().SingleOrDefaultAsync(row => row.Id == id)
                ?? throw new NotFoundException("That paper");
            if (paper.WithdrawnAt is not null)
            {
                throw new RefusedException($"{paper.FileName} has been withdrawn.");
            }

            await change(work, paper);
            return paper;
        });

    // The sandbox's clock can be behind the calendar, as on a weekend, or ahead of it.
    private void RefuseFuture(DateOnly? date)
    {
        var isAfterToday = date > clock.Now.Day() && (!settings.IsSandbox || date > Eastern.FromUtc(store.Now).Day());
        if (isAfterToday)
        {
            throw new RefusedException($"{MessageText.Date(date)} is in the future.");
        }
    }
}
