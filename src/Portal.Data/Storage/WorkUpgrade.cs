using Portal.Data.Access;
using Portal.Data.Cases;
using Portal.Data.Checks;
using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Data.Reconciling;
using Portal.Validation.Codes;
using Portal.Validation.Products;

namespace Portal.Data.Storage;

/// <summary>Works out, once, what the queue and the batch pages need of the data that version 0.2.0 stored.</summary>
internal sealed class WorkUpgrade(Store store, Transfers transfers, RunningAccounts accounts, CodeLists lists)
{
    /// <summary>The stored value that says that it has been done.</summary>
    public const string Mark = "upgraded-work";

    public Task RunAsync() => store.WriteAsync(Actor.System(), WriteLock.Inbox, async work =>
        {
            var db = work.Db;
            if (await db.Values.AnyAsync(value => value.Name == Mark))
            {
                return;
            }

            // A ledger of millions takes longer than a command is usually given.
            db.Database.SetCommandTimeout(TimeSpan.FromHours(1));
            await FileAnswersToResendsAsync(db);
            await SetCreditsAgainstArrivalsAsync(db);
            await db
                .Transfers.Where(row => row.Status == TransferStatus.SettleClose && row.Receiver == row.Participant)
                .Where(row => row.UnregisteredAnnuities > 0)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.AttentionSince, row => row.SettlementDate ?? row.StatusDate)
                );
            db.Add(new StoredValue { Name = Mark, Value = "" });
        });

    private async Task FileAnswersToResendsAsync(PortalDb db)
    {
        var sendings = await db
            .Batches.Where(batch => batch.Channel == Channel.Acats)
            .Where(batch => batch.ResendOfId != null || db.Batches.Any(later => later.ResendOfId == batch.Id))
            .Select(batch => new { batch.Participant, batch.Date })
            .Distinct()
            .ToListAsync();
        var days = sendings.SelectMany(each =>
            Enumerable
                .Range(0, SendingMatcher.MostDaysToAnswer)
                .Select(later => (each.Participant, Date: each.Date.AddDays(later)))
        );
        foreach (var (firm, day) in days.Distinct().OrderBy(each => each.Date))
        {
            var postings = await db
                .Postings.Where(row => row.Participant == firm && row.Date == day && row.Submitter == firm)
                .OrderBy(row => row.Id)
                .ToListAsync();
            foreach (var some in postings.Chunk(TransactionValidator.AtOnce))
            {
                await new SendingMatcher(db, firm, lists).MatchAsync([
                    .. some.Select(posting => (posting, transfers.Open(posting))),
                ]);
            }
        }
    }

    // That version noted only a credit that carried an arrival whole.
    private async Task SetCreditsAgainstArrivalsAsync(PortalDb db)
    {
        var delivered = await db
            .Transfers.Where(row =>
                db.CaseTasks.Any(task =>
                    task.Participant == row.Participant
                    && task.ControlNumber == row.ControlNumber
                    && task.Kind == CaseTaskKind.Arrival
                )
            )
            .ToListAsync();
        foreach (var some in delivered.GroupBy(row => row.Participant).SelectMany(firm => firm.Chunk(100)))
        {
            await accounts.LinkAsync(db, [.. some]);
            db.ChangeTracker.Clear();
        }
    }
}
