using System.Text.Json;
using Portal.Data.Access;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Fields;

namespace Portal.Data.Inbox;

/// <summary>How the last visit to the transport's inbox went. Times are UTC.</summary>
/// <param name="ReachedAt">When its files were last listed.</param>
/// <param name="Trouble">Blank, or why output is not coming in.</param>
internal sealed record InboxContact(DateTime TriedAt, DateTime? ReachedAt, DateTime? TroubleSince, string Trouble);

/// <summary>Keeps the <see cref="InboxContact"/> in the database, where every node and a restart find it.</summary>
internal sealed class InboxContacts(Store store, Housekeeping housekeeping)
{
    private const string Name = "inbox-contact";
    private const int LongestTrouble = 600;

    // The inbox is visited every few seconds, and an unchanged result is not worth a write each time.
    private static readonly TimeSpan RecordEvery = TimeSpan.FromMinutes(1);

    private InboxContact? _recorded;

    public static async Task<InboxContact?> ReadAsync(PortalDb db) =>
        await RuntimeSettings.GetAsync(db, Name) is { } stored
            ? JsonSerializer.Deserialize<InboxContact>(stored)
            : null;

    public async Task RecordAsync(bool wasReached, string trouble)
    {
        var now = store.Now;
        trouble = MessageText.Within(Masks.InText(MessageText.Printable(trouble, '?')), LongestTrouble);
        var isUnchanged = (_recorded?.Trouble ?? "") == trouble;
        if (isUnchanged && now - _recorded?.TriedAt < RecordEvery)
        {
            return;
        }

        // The write lock makes open pages look again.
        var lockName = isUnchanged ? null : WriteLock.Inbox;
        await housekeeping.TryAsync("Recording a visit to the inbox", async () =>
            _recorded = await WriteAsync(lockName, now, wasReached, trouble)
        );
    }

    private Task<InboxContact> WriteAsync(string? lockName, DateTime now, bool wasReached, string trouble) =>
        store.WriteAsync(Actor.System(), lockName, async work =>
        {
            var last = await ReadAsync(work.Db);
            var since = trouble == "" ? null : last?.TroubleSince ?? (DateTime?)now;
            var contact = new InboxContact(now, wasReached ? now : last?.ReachedAt, since, trouble);
            var value = new StoredValue { Name = Name, Value = JsonSerializer.Serialize(contact) };
            work.Db.Entry(value).State = last is null ? EntityState.Added : EntityState.Modified;
            return contact;
        });
}
