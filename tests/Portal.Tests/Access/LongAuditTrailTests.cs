using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Tests.Access;

public class LongAuditTrailTests
{
    private const int Entries = 4500;

    [Theory, EveryEngine]
    public async Task A_long_trail_is_read_in_pages_and_a_change_in_the_last_is_found(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await portal
            .Get<Store>()
            .WriteAsync(Actors.Operator, null, work =>
            {
                for (var number = 1; number <= Entries; number++)
                {
                    work.Audit(AuditAction.Note, $"Note {number}");
                }

                return Task.CompletedTask;
            });
        var reads = new ReadCounter();
        await using var db = new PortalDbFactory(portal.Settings, reads).CreateDbContext();

        Assert.Null((await AuditChain.VerifyAsync(db, portal.Get<Encryptor>())).Fault);
        Assert.InRange(reads.Most, 1, Entries / 2);
        await db
            .AuditEntries.Where(entry => entry.Detail == "Note 4400")
            .ExecuteUpdateAsync(set => set.SetProperty(entry => entry.Detail, "Changed"));

        Assert.NotNull((await AuditChain.VerifyAsync(db, portal.Get<Encryptor>())).Fault);
    }

    private sealed class ReadCounter : DbCommandInterceptor
    {
        /// <summary>The most rows that one query gave.</summary>
        public int Most { get; private set; }

        public override InterceptionResult DataReaderDisposing(
            DbCommand command,
            DataReaderDisposingEventData eventData,
            InterceptionResult result
        )
        {
            Most = Math.Max(Most, eventData.ReadCount);
            return result;
        }
    }
}
