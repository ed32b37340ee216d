using Portal.Data.Access;
using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Storage;

namespace Portal.Data.Inquiry;

/// <summary>What the inquiry pages can ask of the ledger. Every criterion that is given must hold.</summary>
internal sealed record TransferCriteria
{
    public string? ControlNumber { get; init; }

    public string? Receiver { get; init; }

    public string? Deliverer { get; init; }

    public string? ReceiverAccount { get; init; }

    public string? DelivererAccount { get; init; }

    public string? Type { get; init; }

    public string? Status { get; init; }

    public string? RejectCode { get; init; }

    public DateOnly? OpenedOn { get; init; }

    /// <summary>With <see cref="OpenedOn"/> left out, transfers opened on or after this day.</summary>
    public DateOnly? OpenedSince { get; init; }

    public DateOnly? SettlementDate { get; init; }

    /// <summary>Only transfers that have been in a settlement file.</summary>
    public bool IsSettling { get; init; }

    /// <summary>An ISIN, an option symbol, or a two-digit option category.</summary>
    public string? Security { get; init; }

    public string? Location { get; init; }

    public string? Reason { get; init; }

    public DateOnly? ProcessDate { get; init; }

    public int? Cycle { get; init; }

    /// <summary>True for records that ACATS rejected, false for those that it took.</summary>
    public bool? Rejected { get; init; }

    /// <summary>From <see cref="TransferSearch.Words"/>.</summary>
    public string? Words { get; init; }
}

/// <summary>Searches a firm's transfers, with paging and sorting in the database.</summary>
internal sealed class TransferSearch(Store store, Vault vault)
{
    private const int FewMatches = 2000;

    /// <summary>What was typed in the search box, in a form that gives no tax id away.</summary>
    public string Words(Actor actor, string typed)
    {
        actor.Demand(Permission.Read);
        return SearchWords.Safe(typed, vault);
    }

    public Task<Page<Transfer>> SearchAsync(Actor actor, TransferCriteria criteria, Paging paging)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(async db =>
        {
            var transfers = ByOwnColumns(db.Transfers.Where(transfer => transfer.Participant == actor.Firm), criteria);
            var isWalked = false;
            foreach (var controls in ByOtherTables(db, actor.Firm, criteria))
            {
                // A rare value is best found from its own index. With a common one, walking the transfers in order fills a page at once.
                var few = await controls.Take(FewMatches + 1).ToArrayAsync();
                isWalked |= few.Length > FewMatches;
                transfers = few.Length <= FewMatches
                    ? transfers.Where(transfer => EF.Parameter(few).Contains(transfer.ControlNumber))
                    : transfers.Where(transfer => controls.Where(control => control == transfer.ControlNumber).Select(_ => (int?)1).FirstOrDefault() != null);
            }

            // Counting fifty pages ahead would make the walk fifty times as long.
            return await transfers.ToPageAsync(paging, rows => Sort(rows, paging), countsAhead: !isWalked);
        });
    }

    /// <summary>A control number starts with its year and day, so a range of days is a range of the key.</summary>
    public static string FirstControlOf(DateOnly day) => $"{day.Year}{Portal.Words.Padded(day.DayOfYear, 3)}0000000";

    public static IQueryable<Transfer> OpenedBetween(IQueryable<Transfer> transfers, DateOnly first, DateOnly last)
    {
        var (from, before) = (FirstControlOf(first), FirstControlOf(last.AddDays(1)));
        return transfers.Where(transfer => transfer.ControlNumber.CompareTo(from) >= 0 && transfer.ControlNumber.CompareTo(before) < 0);
    }

    private static IQueryable<Transfer> ByOwnColumns(IQueryable<Transfer> transfers, TransferCriteria criteria)
    {
        var (receiverAccount, delivererAccount) = (criteria.ReceiverAccount?.ToUpperInvariant(), criteria.DelivererAccount?.ToUpperInvariant());
        return ((criteria.OpenedOn ?? criteria.OpenedSince) is { } first ? OpenedBetween(transfers, first, criteria.OpenedOn ?? new DateOnly(9000, 1, 1)) : transfers)
            .WhereGiven(criteria.ControlNumber, transfer => transfer.ControlNumber == criteria.ControlNumber)
            .WhereGiven(criteria.Receiver, transfer => transfer.Receiver == criteria.Receiver)
            .WhereGiven(criteria.Deliverer, transfer => transfer.Deliverer == criteria.Deliverer)
            .WhereGiven(receiverAccount, transfer => transfer.ReceiverAccount == receiverAccount)
            .WhereGiven(delivererAccount, transfer => transfer.DelivererAccount == delivererAccount)
            .WhereGiven(criteria.Type, transfer => transfer.Type == criteria.Type)
            .WhereGiven(criteria.Status, transfer => transfer.Status == criteria.Status)
            .WhereGiven(criteria.RejectCode, transfer => transfer.RejectCode == criteria.RejectCode)
            .WhereGiven(criteria.SettlementDate, transfer => transfer.SettlementDate == criteria.SettlementDate)
            .WhereGiven(criteria.IsSettling, transfer => transfer.InstructionDate.HasValue);
    }

    /// <summary>For each criterion on assets, history or words, the control numbers that meet it.</summary>
    private static IEnumerable<IQueryable<string>> ByOtherTables(PortalDb db, string firm, TransferCriteria criteria)
    {
        if ((criteria.Security ?? criteria.Location ?? criteria.Reason) is not null)
        {
            var isCategory = criteria.Security is "00" or "01" or "02" or "03";
            var places = Places(criteria);
            yield return db.Assets.Where(asset => asset.Participant == firm && !asset.IsGone)
                .WhereGiven(criteria.Security, isCategory ? asset => asset.OptionCategory == criteria.Security : asset => asset.Security == criteria.Security)
                .WhereGiven(criteria.Location ?? criteria.Reason, asset => EF.Constant(places).Contains(asset.Settling))
                .Select(asset => asset.ControlNumber);
        }

        if (criteria.ProcessDate is not null || criteria.Cycle is not null || criteria.Rejected is not null)
        {
            yield return db.Postings.Where(posting => posting.Participant == firm && posting.RecordType != Posting.Evening)
                .WhereGiven(criteria.ProcessDate, posting => posting.Date == criteria.ProcessDate)
                .WhereGiven(criteria.Cycle, posting => posting.Cycle == criteria.Cycle)
                .WhereGiven(criteria.Rejected == true, posting => posting.Outcome == Outcome.Rejected)
                .WhereGiven(criteria.Rejected == false, posting => posting.Outcome != Outcome.Rejected)
                .Select(posting => posting.ControlNumber);
        }

        foreach (var word in SearchWords.Split(criteria.Words ?? "").DefaultIfEmpty(criteria.Words is null ? null : "?").OfType<string>())
        {
            // Each word matches by its start. A hash is a word too, and must be found only whole.
            var last = word + "ZZZZZZZZ";
            var found = db.SearchWords.Where(row => row.Participant == firm && row.Text.CompareTo(word) >= 0 && row.Text.CompareTo(last) <= 0 && (row.Text.Length != 32 || row.Text == word))
                .Select(row => row.ControlNumber);
            yield return IsControlNumber(word) ? found.Concat(db.Transfers.Where(row => row.Participant == firm && row.ControlNumber == word).Select(row => row.ControlNumber)) : found;
        }
    }

    private static bool IsControlNumber(string? word) => word?.Length == 14 && word.All(char.IsAsciiDigit);

    private static string[] Places(TransferCriteria criteria) =>
    [
        .. Validation.Codes.CodeLists.BuiltIn["settling-locations"].Codes.Select(code => code.Value)
            .Where(place => (criteria.Location is null || place[..2] == criteria.Location) && (criteria.Reason is null || place[2..].Trim() == criteria.Reason)),
    ];

    private static IOrderedQueryable<Transfer> Sort(IQueryable<Transfer> rows, Paging paging) => paging.Sort switch
    {
        null => rows.OrderByDescending(transfer => transfer.ControlNumber),
        "receiver" => paging.Then(paging.Order(rows, transfer => transfer.Receiver), transfer => transfer.ControlNumber),
        "deliverer" => paging.Then(paging.Order(rows, transfer => transfer.Deliverer), transfer => transfer.ControlNumber),
        "type" => paging.Then(paging.Order(rows, transfer => transfer.Type), transfer => transfer.ControlNumber),
        "status" => paging.Then(paging.Order(rows, transfer => transfer.Status), transfer => transfer.ControlNumber),
        "days" => paging.Then(paging.Order(rows, transfer => transfer.Days), transfer => transfer.ControlNumber),
        "instructed" => paging.Then(paging.Order(rows, transfer => transfer.InstructionDate), transfer => transfer.ControlNumber),
        "settles" => paging.Then(paging.Order(rows, transfer => transfer.SettlementDate), transfer => transfer.ControlNumber),
        _ => paging.Order(rows, transfer => transfer.ControlNumber),
    };
}
