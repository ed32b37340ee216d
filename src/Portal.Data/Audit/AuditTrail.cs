using Portal.Data.Access;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Fields;

namespace Portal.Data.Audit;

/// <param name="User">Any part of a name, in either case.</param>
/// <param name="From">An Eastern date, as is <paramref name="To"/>; both are included.</param>
internal sealed record AuditSearch(
    string? User = null,
    string? ControlNumber = null,
    long? BatchId = null,
    AuditAction? Action = null,
    DateOnly? From = null,
    DateOnly? To = null
);

internal sealed class AuditTrail(Store store)
{
    /// <summary>
    /// A supervisor sees all that was done for the firm; an administrator, sign-ins and administration across firms.
    /// </summary>
    public async Task<Page<AuditEntry>> SearchAsync(
        Actor actor,
        AuditSearch search,
        Paging paging,
        CancellationToken cancellationToken = default
    )
    {
        var isAdministrator = actor.May(Permission.Administer);
        actor.Demand(isAdministrator ? Permission.Administer : Permission.Supervise);
        var person = search.User?.Trim().ToUpperInvariant();
        var from = StartOf(search.From);
        var to = StartOf(search.To?.AddDays(1));
        var page = await store.ReadAsync(db =>
        {
            var entries = isAdministrator
                ? db.AuditEntries.Where(entry =>
                    entry.Action == AuditAction.SignIn
                    || entry.Action == AuditAction.SignInFailed
                    || entry.Action == AuditAction.SignOut
                    || entry.Action == AuditAction.Administer
                )
                : db.AuditEntries.Where(entry => entry.Participant == actor.Firm);

            // An item was keyed before it had a batch or a control number, so its entries are found through it.
            var ofTransfer = db.Items.Where(item =>
                item.Participant == actor.Firm && item.ControlNumber == search.ControlNumber
            );
            var ofBatch = db.Items.Where(item => item.BatchId == search.BatchId);
            return entries
                .WhereGiven(person, entry => entry.User.ToUpper().Contains(person!))
                .WhereGiven(search.Action, entry => entry.Action == search.Action)
                .WhereGiven(search.ControlNumber, entry =>
                    entry.ControlNumber == search.ControlNumber
                    || ofTransfer.Any(item =>
                        item.Id == entry.ItemId || (item.BatchId != null && item.BatchId == entry.BatchId)
                    )
                )
                .WhereGiven(search.BatchId, entry =>
                    entry.BatchId == search.BatchId || ofBatch.Any(item => item.Id == entry.ItemId)
                )
                .WhereGiven(from, entry => entry.At >= from)
                .WhereGiven(to, entry => entry.At < to)
                .ToPageAsync(paging, rows => rows.OrderByDescending(entry => entry.Sequence), cancellationToken);
        });
        return page.Select(Masked);
    }

    // Version 0.1.0 wrote comments whole, and an entry cannot be changed. Other nine digits are accounts and CUSIPs.
    public static AuditEntry Masked(AuditEntry entry)
    {
        var lines = entry
            .Detail.Split('\n')
            .Select(line =>
                entry.Action == AuditAction.Review || line.Contains("Comments: ", StringComparison.Ordinal)
                    ? Masks.InText(line)
                    : line
            );
        entry.Detail = string.Join('\n', lines);
        return entry;
    }

    private static DateTime? StartOf(DateOnly? day) =>
        day is { } given ? Eastern.ToInstant(given.ToDateTime(TimeOnly.MinValue)).UtcDateTime : null;
}
