using System.Text.Json;
using Portal.Data.Access;
using Portal.Data.Masters;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Identifiers;

namespace Portal.Data.Books;

/// <summary>Reads a firm's current books.</summary>
internal sealed class BookReader(Store store, Encryptor encryptor, BusinessClock clock, PortalSettings settings)
{
    public static Task<List<BookLoad>> CurrentAsync(PortalDb db, string firm) =>
        db.BookLoads.Where(load => load.Participant == firm && load.State == LoadState.Current).ToListAsync();

    public Task<List<BookLoad>> ListAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db => CurrentAsync(db, actor.Firm));
    }

    /// <summary>Null if the books lack it. Its tax ids are for a form, which hides them.</summary>
    public async Task<BookAccount?> AccountAsync(Actor actor, string number)
    {
        actor.Demand(Permission.Enter);
        var books = await store.ReadAsync(db => ReadAsync(db, actor.Firm, [number], BookList.Accounts));
        return books.AccountOf(number);
    }

    public bool IsStale(BookLoad load) =>
        !load.IsDemo
        && (
            IsDatedAhead(load)
            || load.AsOf < clock.Schedule.AddBusinessDays(clock.NextCycle.Date, -settings.Books.FreshDays)
        );

    /// <summary>Only version 0.2.0 took such a load. Nobody knows which day it really shows.</summary>
    public bool IsDatedAhead(BookLoad load) => load.AsOf > clock.Now.Day();

    /// <param name="lists">Those whose rows are wanted.</param>
    public async Task<FirmBooks> ReadAsync(
        PortalDb db,
        string firm,
        IEnumerable<string> accounts,
        params BookList[] lists
    )
    {
        var keys = accounts.Select(AccountNumbers.KeyOf).Distinct().ToArray();
        var loads = await CurrentAsync(db, firm);
        while (true)
        {
            var books = await ReadAsync(db, loads, keys, lists);

            // A load that has been replaced meanwhile may have lost some of its rows already.
            loads = loads.Count == 0 ? loads : await CurrentAsync(db, firm);
            if (FirmBooks.VersionOf(loads) == books.Version)
            {
                return books;
            }
        }
    }

    /// <summary>By the key of their account. Nothing for no load.</summary>
    public async Task<ILookup<string, Position>> PositionsAsync(PortalDb db, BookLoad? load, string[] keys) =>
        await WithMasterAsync(db, await RowsAsync(db, load, keys));

    private static async Task<ILookup<string, Position>> WithMasterAsync(
        PortalDb db,
        List<(string Account, BookRow Row)> rows
    )
    {
        var ids = rows.Select(each => each.Row[BookColumns.Security]).Distinct().ToArray();
        var found = await db.Securities.SameAs(ids).ToListIfAnyAsync(ids);
        var byId = found.ToDictionary(entry => entry.Id);
        var byCusip = found.Where(entry => entry.OptionSymbol == "").ByCusip();

        Security? EntryOf(string id) => byId.GetValueOrDefault(id) ?? byCusip[SecurityIds.CusipOf(id)].FirstOrDefault();

        return rows.ToLookup(
            each => each.Account,
            each => new Position(each.Row, EntryOf(each.Row[BookColumns.Security]))
        );
    }

    private async Task<FirmBooks> ReadAsync(PortalDb db, List<BookLoad> loads, string[] keys, BookList[] lists)
    {
        BookLoad? Wanted(BookList list) => lists.Contains(list) ? loads.Find(load => load.List == list) : null;

        var accounts = await RowsAsync(db, Wanted(BookList.Accounts), keys);
        var positions = await RowsAsync(db, Wanted(BookList.Positions), keys);
        var restrictions = await RowsAsync(db, Wanted(BookList.Restrictions), [""]);
        return new FirmBooks(
            loads,
            accounts.ToDictionary(each => each.Account, each => new BookAccount(each.Row)),
            await WithMasterAsync(db, positions),
            restrictions.ConvertAll(each => new Restriction(each.Row))
        );
    }

    private async Task<List<(string Account, BookRow Row)>> RowsAsync(PortalDb db, BookLoad? load, string[] keys)
    {
        if (load is null)
        {
            return [];
        }

        var columns = load.Columns.Index().ToDictionary(each => each.Item, each => each.Index);
        var entries = await db
            .BookEntries.Where(entry => entry.LoadId == load.Id && EF.Parameter(keys).Contains(entry.Account))
            .ToListIfAnyAsync(keys);
        return
        [
            .. from entry in entries
            orderby entry.FirstRow
            from values in JsonSerializer.Deserialize<string[][]>(encryptor.Open(entry.Rows))!
            select (entry.Account, new BookRow(columns, values)),
        ];
    }
}
