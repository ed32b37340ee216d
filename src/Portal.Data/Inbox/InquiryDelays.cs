using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;

namespace Portal.Data.Inbox;

internal enum DelayKind
{
    Inbox,
    FilesSetAside,
    RecordsHeld,
    AnswerOverdue,
    FileBeingApplied,
}

/// <summary>One reason why inquiry may not show what NSCC knows.</summary>
/// <param name="Since">Eastern.</param>
/// <param name="Count">Of files, records or batches.</param>
internal sealed record Delay(DelayKind Kind, DateTime Since, string Why, int Count = 1, long? BatchId = null);

/// <param name="ReachedAt">When the inbox was last reached, in UTC.</param>
/// <param name="OutputAt">When output that could be read last came, in UTC.</param>
internal sealed record InquiryState(DateTime? ReachedAt, DateTime? OutputAt, List<Delay> Delays)
{
    /// <summary>The large file that is partly applied, if there is one.</summary>
    public ReceivedFile? Applying { get; init; }
}

/// <summary>Says whether inquiry is behind, since when and why.</summary>
internal sealed class InquiryDelays(Store store, BusinessClock clock, PortalSettings settings)
{
    private const int MostNamed = 3;

    // On top of the time between visits: a large file keeps the poller busy for minutes.
    private static readonly TimeSpan LongestVisit = TimeSpan.FromMinutes(15);

    private readonly DateTime _startedAt = store.Now;

    /// <summary>For anyone who is signed in. An administrator without a firm hears of the inbox itself.</summary>
    public Task<InquiryState> OfFirmAsync(string firm) => store.ReadAsync(db => ReadAsync(db, firm));

    public Task<InquiryState> OfAllFirmsAsync() => store.ReadAsync(db => ReadAsync(db, firm: null));

    private static async Task<Delay?> SetAsideAsync(PortalDb db, string? firm)
    {
        var files = db
            .ReceivedFiles.Where(file => file.State == ReceivedState.SetAside)
            .WhereGiven(firm, file => file.Participant == firm || file.Participant == "");
        if (await files.OrderBy(file => file.Id).FirstOrDefaultAsync() is not { } oldest)
        {
            return null;
        }

        var count = await files.CountAsync();
        var isInPart = await files.AnyAsync(file => file.AppliedThrough > 0);
        var why =
            $"{MessageText.Count(count, "output file")} could not be read, and {(isInPart ? "not all" : "nothing")} of "
            + $"{(count == 1 ? "it" : "them")} is shown.";
        return new Delay(DelayKind.FilesSetAside, Eastern.FromUtc(oldest.ReceivedAt), why, count);
    }

    private static Task<ReceivedFile?> ApplyingAsync(PortalDb db, string? firm) =>
        db
            .ReceivedFiles.Where(file => file.State == ReceivedState.Applying)
            .WhereGiven(firm, file => file.Participant == firm)
            .OrderBy(file => file.Id)
            .FirstOrDefaultAsync();

    private static Delay OfApplying(ReceivedFile file)
    {
        var why =
            $"{file.Name}, of {MessageText.Count(file.Records, "record")}, is being applied, "
            + "and only part of it is shown so far.";
        return new Delay(DelayKind.FileBeingApplied, Eastern.FromUtc(file.ReceivedAt), why);
    }

    private static async Task<Delay?> HeldAsync(PortalDb db, string? firm)
    {
        var held = db.HeldRecords.WhereGiven(firm, record => record.Participant == firm);
        if (await held.MinAsync(record => (long?)record.ReceivedFileId) is not { } fileId)
        {
            return null;
        }

        var oldest = await db.ReceivedFiles.SingleAsync(file => file.Id == fileId);
        var count = await held.CountAsync();
        var controls = await held.Select(record => record.ControlNumber)
            .Where(control => control != "")
            .Distinct()
            .OrderBy(control => control)
            .Take(MostNamed + 1)
            .ToListAsync();
        var named = controls.Count == 0 ? "" : $", of {string.Join(", ", controls.Take(MostNamed))}";
        var more = controls.Count > MostNamed ? " and others" : "";
        var why = $"{MessageText.Count(count, "output record")} {(count == 1 ? "is" : "are")} held{named}{more}.";
        return new Delay(DelayKind.RecordsHeld, Eastern.FromUtc(oldest.ReceivedAt), why, count);
    }

    private async Task<InquiryState> ReadAsync(PortalDb db, string? firm)
    {
        var contact = await InboxContacts.ReadAsync(db);
        var outputAt = await db
            .ReceivedFiles.Where(file => file.State == ReceivedState.Applied || file.State == ReceivedState.Applying)
            .WhereGiven(firm, file => file.Participant == firm)
            .OrderByDescending(file => file.Id)
            .Select(file => (DateTime?)file.ReceivedAt)
            .FirstOrDefaultAsync();
        var applying = await ApplyingAsync(db, firm);
        Delay?[] delays =
        [
            OfInbox(contact),
            applying is null ? null : OfApplying(applying),
            await SetAsideAsync(db, firm),
            await HeldAsync(db, firm),
            await OverdueAsync(db, firm),
        ];
        return new InquiryState(contact?.ReachedAt, outputAt, [.. delays.OfType<Delay>()]) { Applying = applying };
    }

    private Delay? OfInbox(InboxContact? contact)
    {
        if (contact is { TroubleSince: { } since })
        {
            return new Delay(DelayKind.Inbox, Eastern.FromUtc(since), contact.Trouble);
        }

        var lastSign = contact?.TriedAt > _startedAt ? contact.TriedAt : _startedAt;
        return contact is not null && store.Now - lastSign > settings.InboxEvery + LongestVisit
            ? new Delay(DelayKind.Inbox, Eastern.FromUtc(contact.TriedAt), "The portal has stopped looking for output.")
            : null;
    }

    // Some items are answered later by rule, so only a batch of which nothing has been answered counts.
    private async Task<Delay?> OverdueAsync(PortalDb db, string? firm)
    {
        var batches = SentBatches
            .Overdue(db, clock)
            .WhereGiven(firm, batch => batch.Participant == firm)
            .Where(batch =>
                batch.ResendOfId == null
                    ? !db.Items.Any(item => item.BatchId == batch.Id && item.Outcome != Outcome.Unanswered)
                    : !db.SendingAnswers.Any(answer => answer.BatchId == batch.Id)
            );
        if (await batches.OrderBy(batch => batch.Id).FirstOrDefaultAsync() is not { } oldest)
        {
            return null;
        }

        var count = await batches.CountAsync();
        var others = count > 1 ? $", nor to {count - 1} more" : "";
        var due = new DateTime(oldest.AnswerBy!.Value, DateTimeKind.Unspecified);
        return new Delay(
            DelayKind.AnswerOverdue,
            due,
            $"No answer has come to {oldest.Title}{others}.",
            count,
            oldest.Id
        );
    }
}
