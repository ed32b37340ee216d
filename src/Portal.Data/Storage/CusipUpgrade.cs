using Portal.Data.Access;
using Portal.Data.Inquiry;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Data.Storage;

/// <summary>
/// Fills the CUSIP columns of rows that version 0.1.0 stored. A migration cannot: an option's ISIN stands only in its
/// encrypted record.
/// </summary>
internal sealed class CusipUpgrade(Store store, Transfers transfers)
{
    /// <summary>The stored value that says that it has been done.</summary>
    public const string Mark = "upgraded-cusips";

    public Task RunAsync() => store.WriteAsync(Actor.System(), WriteLock.Inbox, async work =>
        {
            var db = work.Db;
            if (await db.Values.AnyAsync(value => value.Name == Mark))
            {
                return;
            }

            // A ledger of millions takes longer than a command is usually given.
            db.Database.SetCommandTimeout(TimeSpan.FromHours(1));
            await db
                .SecurityVersions.Where(row => row.OptionSymbol == "")
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Cusip, row => row.Id.Substring(2, 9)));
            await db
                .Assets.Where(row => row.Security.Length >= 11)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Cusip, row => row.Security.Substring(2, 9)));
            foreach (var option in await db.Assets.Where(row => row.Security != "" && row.Cusip == "").ToListAsync())
            {
                var cusip = SecurityIds.CusipOf(transfers.Open(option)[AssetFields.Isin]);
                if (cusip != "")
                {
                    db.Attach(option).Entity.Cusip = cusip;
                }
            }

            db.Add(new StoredValue { Name = Mark, Value = "" });
        });
}
