using System.Linq.Expressions;
using Portal.Data.Access;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Data.Inquiry;

/// <summary>Searches a firm's transfers, with paging and sorting in the database.</summary>
internal sealed class TransferSearch(Store store, Encryptor encryptor, CodeLists lists)
{
    // How many matches of each lookup to read: first a cheap look, then a longer one.
    private static readonly int[] Looks = [250, 2500];

    /// <summary>What was typed in the search box, in a form that gives no tax id away.</summary>
    public string Words(Actor actor, string typed)
    {
        actor.Demand(Permission.Read);
        return SearchWords.Safe(typed, encryptor);
    }

    public async Task<Page<Transfer>> SearchAsync(
        Actor actor,
        TransferCriteria criteria,
        Paging paging,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        await using var db = store.Open();
        criteria = criteria with { Words = await JoinedAsync(db, actor.Firm, criteria.Words, cancellationToken) };
        var transfers = ByOwnColumns(db.Transfers.Where(transfer => transfer.Participant == actor.Firm), criteria);
        if (criteria.ReceiverAccount is { } receiving)
        {
            var spellings = await SpellingsAsync(
                db,
                actor.Firm,
                receiving,
                row => row.ReceiverAccount,
                cancellationToken
            );
            transfers = transfers.Where(row => EF.Parameter(spellings).Contains(row.ReceiverAccount));
        }

        if (criteria.DelivererAccount is { } delivering)
        {
            var spellings = await SpellingsAsync(
                db,
                actor.Firm,
                delivering,
                row => row.DelivererAccount,
                cancellationToken
            );
            transfers = transfers.Where(row => EF.Parameter(spellings).Contains(row.DelivererAccount));
        }

        var ofTicker = await CusipsOfTickerAsync(db, criteria.Security, cancellationToken);
        return await PageAsync(
            transfers,
            [.. Lookup.Of(db, actor.Firm, criteria, ofTicker, lists)],
            paging,
            cancellationToken
        );
    }

    public static IQueryable<Transfer> OpenedBetween(IQueryable<Transfer> transfers, DateOnly first, DateOnly last)
    {
        var from = ControlNumber.StartOf(first).Code;
        var before = ControlNumber.StartOf(last.AddDays(1)).Code;
        return transfers.Where(transfer =>
            transfer.ControlNumber.CompareTo(from) >= 0 && transfer.ControlNumber.CompareTo(before) < 0
        );
    }

    private static IQueryable<Transfer> ByOwnColumns(IQueryable<Transfer> transfers, TransferCriteria criteria)
    {
        if ((criteria.OpenedOn ?? criteria.OpenedSince) is { } first)
        {
            transfers = OpenedBetween(transfers, first, criteria.OpenedOn ?? new DateOnly(9000, 1, 1));
        }

        return transfers
            .WhereGiven(criteria.ControlNumber, transfer => transfer.ControlNumber == criteria.ControlNumber)
            .WhereGiven(criteria.Receiver, transfer => transfer.Receiver == criteria.Receiver)
            .WhereGiven(criteria.Deliverer, transfer => transfer.Deliverer == criteria.Deliverer)
            .WhereGiven(criteria.Type, transfer => transfer.Type == criteria.Type)
            .WhereGiven(criteria.Status, transfer => transfer.Status == criteria.Status)
            .WhereGiven(criteria.RejectCode, transfer => transfer.RejectCode == criteria.RejectCode)
            .WhereGiven(criteria.SettlementDate, transfer => transfer.SettlementDate == criteria.SettlementDate)
            .WhereGiven(criteria.IsSettling, transfer => transfer.InstructionDate.HasValue);
    }

    // An account is one word, though it may be typed with spaces in it. A name's words have no digits.
    private static async Task<string?> JoinedAsync(
        PortalDb db,
        string firm,
        string? words,
        CancellationToken cancellationToken
    )
    {
        if (words is null || !words.Contains(' ', StringComparison.Ordinal) || !words.Any(char.IsAsciiDigit))
        {
            return words;
        }

        var joined = words.Replace(" ", "", StringComparison.Ordinal);
        var last = joined + "ZZZZZZZZ";
        var isKnown = await db.SearchWords.AnyAsync(
            row =>
                row.Participant == firm
                && row.Text.CompareTo(joined) >= 0
                && row.Text.CompareTo(last) <= 0
                && row.Text.Length != 32,
            cancellationToken
        );
        return isKnown ? joined : words;
    }

    private static async Task<string[]> CusipsOfTickerAsync(
        PortalDb db,
        string? security,
        CancellationToken cancellationToken
    )
    {
        if (SecurityIds.TickerOf(security ?? "") is not { } ticker)
        {
            return [];
        }

        return await db
            .Securities.Where(row => row.Ticker == ticker && row.Cusip != "")
            .Select(row => row.Cusip)
            .ToArrayAsync(cancellationToken);
    }

    /// <summary>Every way in which the ledger punctuates that account number.</summary>
    private async Task<string[]> SpellingsAsync(
        PortalDb db,
        string firm,
        string account,
        Expression<Func<Transfer, string>> column,
        CancellationToken cancellationToken
    )
    {
        var word = SearchWords.OfAccount(account, encryptor);
        var controls = db
            .SearchWords.Where(row => row.Participant == firm && row.Text == word)
            .Select(row => row.ControlNumber);
        var found = await db
            .Transfers.Where(row => row.Participant == firm && controls.Contains(row.ControlNumber))
            .Select(column)
            .Distinct()
            .ToListAsync(cancellationToken);
        return
        [
            account.ToUpperInvariant(),
            .. found.Where(each => AccountNumbers.KeyOf(each) == AccountNumbers.KeyOf(account)),
        ];
    }

    // The planners cannot tell a rare value from a common one here, and each needs its own plan.
    private static async Task<Page<Transfer>> PageAsync(
        IQueryable<Transfer> transfers,
        Lookup[] lookups,
        Paging paging,
        CancellationToken cancellationToken
    )
    {
        IQueryable<Transfer> Among(string[] controls, Lookup source) =>
            lookups
                .Where(lookup => lookup != source)
                .Aggregate(
                    transfers.Where(transfer => EF.Parameter(controls).Contains(transfer.ControlNumber)),
                    Meeting
                );

        foreach (var most in lookups.Length == 0 ? [] : Looks)
        {
            // A rare value names all the candidates.
            foreach (var lookup in lookups)
            {
                if (await lookup.AllAsync(most, cancellationToken) is { } all)
                {
                    return await Among(all, lookup).ToPageAsync(paging, rows => Sort(rows, paging), cancellationToken);
                }
            }

            // A common one names the newest, which will do if they fill the page and there is one more.
            var mayFillPage = paging.Sort is null && paging.Skip + paging.Size < most;
            if (mayFillPage && await lookups[0].NewestAsync(most, cancellationToken) is { } newest)
            {
                var page = await Among(newest, lookups[0])
                    .ToPageAsync(paging, rows => Sort(rows, paging), countsAhead: false, cancellationToken);
                if (page.HasMore)
                {
                    return page;
                }
            }
        }

        // Otherwise the transfers are walked in order. Counting fifty pages ahead would make that walk fifty times as
        // long.
        return await lookups
            .Aggregate(transfers, Meeting)
            .ToPageAsync(paging, rows => Sort(rows, paging), countsAhead: lookups.Length == 0, cancellationToken);
    }

    // Not "Any", which the planners would turn into a join and start from the other table.
    private static IQueryable<Transfer> Meeting(IQueryable<Transfer> transfers, Lookup lookup)
    {
        var controls = lookup.Controls;
        return transfers.Where(transfer =>
            controls.Where(control => control == transfer.ControlNumber).Select(_ => (int?)1).FirstOrDefault() != null
        );
    }

    private static IOrderedQueryable<Transfer> Sort(IQueryable<Transfer> rows, Paging paging) =>
        paging.Sort switch
        {
            null => rows.OrderByDescending(transfer => transfer.ControlNumber),
            "receiver" => paging.Then(paging.Order(rows, transfer => transfer.Receiver), transfer =>
                transfer.ControlNumber
            ),
            "deliverer" => paging.Then(paging.Order(rows, transfer => transfer.Deliverer), transfer =>
                transfer.ControlNumber
            ),
            "type" => paging.Then(paging.Order(rows, transfer => transfer.Type), transfer => transfer.ControlNumber),
            "status" => paging.Then(paging.Order(rows, transfer => transfer.Status), transfer =>
                transfer.ControlNumber
            ),
            "days" => paging.Then(paging.Order(rows, transfer => transfer.Days), transfer => transfer.ControlNumber),
            "instructed" => paging.Then(paging.Order(rows, transfer => transfer.InstructionDate), transfer =>
                transfer.ControlNumber
            ),
            "settles" => paging.Then(paging.Order(rows, transfer => transfer.SettlementDate), transfer =>
                transfer.ControlNumber
            ),
            _ => paging.Order(rows, transfer => transfer.ControlNumber),
        };
}
