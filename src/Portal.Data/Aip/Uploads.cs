using System.Globalization;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Data.Aip;

/// <summary>Takes in PDFs to be sent, and gives each its control number and version.</summary>
internal sealed class Uploads(Store store, StoredFiles files, BusinessClock clock)
{
    public const long MostBytes = DocumentZip.MostBytes - (2 * DocumentZip.Overhead);

    /// <param name="content">Must seek.</param>
    /// <param name="resubmits">The sent document of which this is the next version.</param>
    public async Task<Document> AddAsync(
        Actor actor,
        string name,
        Stream content,
        long? resubmits = null,
        Func<UnitOfWork, Document, Task>? alongside = null
    )
    {
        actor.Demand(Permission.Enter);
        name = Masks.InFileName(name);
        if (content.Length > MostBytes)
        {
            throw new RefusedException(
                $"{name} has {MessageText.Number(content.Length)} bytes. "
                    + $"AIP's zip of 50 MB holds a document of at most {MessageText.Number(MostBytes)}."
            );
        }

        if (MediaTypes.Of(content) != MediaTypes.Pdf)
        {
            var what = MediaTypes.NameOfOther(content) is { } other ? $"is {other}" : "is not a PDF, or is damaged";
            throw new RefusedException($"{name} {what}. AIP takes only a PDF: save, print or scan it as one.");
        }

        return await store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var document = resubmits is { } id ? await NextVersionAsync(work, id) : await FirstVersionAsync(work);
            content.Position = 0;
            (document.FileId, document.Length, var hash) = await files.AddAsync(work.Db, content);
            document.FileName = name;
            work.Db.Add(document);
            work.Audit(
                AuditAction.Enter,
                $"Uploaded {name} as version {document.Version}, SHA-256 {hash}.",
                controlNumber: document.ControlNumber
            );
            await work.Db.SaveChangesAsync();
            await (alongside?.Invoke(work, document) ?? Task.CompletedTask);
            return document;
        });
    }

    /// <summary>The PDF of a document that NSCC rejected, as an upload that waits for a corrected manifest.</summary>
    public async Task<Document> AgainAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Enter);
        return await store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var own = work.Db.Documents.Where(row => row.Participant == actor.Firm);
            var rejected = await own.SingleOrDefaultAsync(row =>
                row.Id == id && row.State == DocumentState.RejectedByNscc
            ) ?? throw new NotFoundException("That rejected document");
            if (
                await own.FirstOrDefaultAsync(row =>
                    row.State == DocumentState.Uploaded && row.FileId == rejected.FileId
                ) is
                { } waiting
            )
            {
                return waiting;
            }

            var document =
                rejected.Version != AipCodes.FirstVersion
                    ? await NextVersionAsync(work, id)
                    : await FirstVersionAsync(work);
            document.FileId = rejected.FileId;
            document.Length = rejected.Length;
            document.FileName = rejected.FileName;
            return work.Db.Add(document).Entity;
        });
    }

    public Task DiscardAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var document = await work
                .Db.Documents.AsTracking()
                .SingleOrDefaultAsync(row =>
                    row.Id == id && row.Participant == actor.Firm && row.State == DocumentState.Uploaded
                )
                ?? throw new NotFoundException("That upload");
            document.State = DocumentState.Discarded;
            work.Audit(AuditAction.Delete, $"Discarded {document.FileName}.", controlNumber: document.ControlNumber);
        });
    }

    private static async Task<Document> NextVersionAsync(UnitOfWork work, long id)
    {
        var own = work.Db.Documents.Where(row =>
            row.Participant == work.Actor.Firm && !row.IsIncoming && row.State != DocumentState.Discarded
        );
        var earlier = await own.SingleOrDefaultAsync(row => row.Id == id)
            ?? throw new NotFoundException("That document");

        // NSCC has no record of a version that it rejected, so that number is used again.
        var versions = await own.Where(row =>
                row.ControlNumber == earlier.ControlNumber && row.State != DocumentState.RejectedByNscc
            )
            .ToListAsync();
        if (versions.Count == 0)
        {
            throw new RefusedException(
                "NSCC rejected this document, so there is nothing to follow up. Send it as a new one."
            );
        }

        if (versions.Exists(row => row.State is DocumentState.Uploaded or DocumentState.Pending))
        {
            throw new RefusedException("A version of this document has not been sent yet. Send or delete that first.");
        }

        if (versions.Count >= 99)
        {
            throw new RefusedException("A document has at most 99 versions.");
        }

        return new Document
        {
            Participant = earlier.Participant,
            ControlNumber = earlier.ControlNumber,
            Version = MessageText.Padded(
                versions.Max(row => int.Parse(row.Version, CultureInfo.InvariantCulture)) + 1,
                2
            ),
            TransactionType = AipCodes.Resubmission,
            Contra = earlier.Contra,
            SecurityIssue = earlier.SecurityIssue,
            SeriesIssue = earlier.SeriesIssue,
            FirmAccount = earlier.FirmAccount,
            FundAccount = earlier.FundAccount,
        };
    }

    private async Task<Document> FirstVersionAsync(UnitOfWork work) =>
        new()
        {
            Participant = work.Actor.Firm,
            ControlNumber = await NextControlNumberAsync(work),
            Version = AipCodes.FirstVersion,
        };

    private async Task<string> NextControlNumberAsync(UnitOfWork work)
    {
        var day = MessageText.Padded(clock.Now.Year % 100, 2) + MessageText.Padded(clock.Now.DayOfYear, 3);
        var start = new ParticipantNumber(work.Actor.Firm).AipMember + day;
        var last = await work
            .Db.Documents.Where(row => row.Participant == work.Actor.Firm && row.ControlNumber.StartsWith(start))
            .MaxAsync(row => (string?)row.ControlNumber);
        return start
            + MessageText.Padded(
                last is null ? 1 : long.Parse(last.AsSpan(start.Length), CultureInfo.InvariantCulture) + 1,
                7
            );
    }
}
