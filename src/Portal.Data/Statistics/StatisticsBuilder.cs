using System.IO.Compression;
using ClosedXML.Excel;
using Portal.Data.Access;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Storage;
using Portal.Files.Sheets;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Data.Statistics;

/// <summary>Counts the statistical reports from the ledger.</summary>
internal sealed class StatisticsBuilder(Store store, CodeLists lists, Schedule schedule)
{
    private const int DaysInAStep = 7;

    /// <param name="progress">Told the percentage done.</param>
    public async Task<List<Statistic>> CountAsync(Actor actor, ReportRequest request, Func<int, Task>? progress = null)
    {
        actor.Demand(Permission.Read);
        request.Check();
        IReadOnlyList<string> firms = request.IsAggregate ? actor.Firms : [actor.Firm];
        var categoryTotals = Category
            .All.Where(category => request.Categories.Contains(category.Id))
            .Select(category => new CategoryTotals(category))
            .ToList();
        var banks = await store.ReadAsync(db => db.BankNumbersAsync());
        var daysBetween = new Dictionary<(DateOnly, DateOnly), int>();
        int DaysBetween(DateOnly opened, DateOnly settled)
        {
            if (!daysBetween.TryGetValue((opened, settled), out var days))
            {
                days = schedule.BusinessDaysBetween(opened, settled);
                daysBetween[(opened, settled)] = days;
            }

            return days;
        }

        for (var day = request.From; day <= request.To; day = day.AddDays(DaysInAStep))
        {
            await using (var db = store.Open())
            {
                // A transfer between two of the firms is in the ledger twice, and counts as its receiver's.
                var lastDay = DateOnly.FromDayNumber(Math.Min(day.DayNumber + DaysInAStep - 1, request.To.DayNumber));
                var rows = TransferSearch
                    .OpenedBetween(db.Transfers, day, lastDay)
                    .Where(row =>
                        firms.Contains(row.Participant)
                        && row.Status != TransferStatus.SystemPurge
                        && (row.Participant == row.Receiver || !firms.Contains(row.Receiver))
                    )
                    .Select(row => new
                    {
                        row.Participant,
                        row.ControlNumber,
                        row.Type,
                        row.Receiver,
                        row.Deliverer,
                        row.Funds,
                        row.RejectCode,
                        row.Status,
                        row.OpenedOn,
                        row.SettlementDate,
                    });
                var assets = await AssetsAsync(db, firms, day, lastDay);
                await foreach (var row in rows.AsAsyncEnumerable())
                {
                    var isIncoming = row.Participant == row.Receiver;
                    var direction = DirectionOf(row.Type, isIncoming);
                    var settledOn = row.Status == TransferStatus.SettleClose ? row.SettlementDate : null;
                    var days = settledOn is { } settled ? DaysBetween(row.OpenedOn, settled) : (int?)null;
                    var facts = new TransferFacts(
                        row.Type,
                        request.IsAggregate ? "" : direction,
                        isIncoming ? row.Deliverer : row.Receiver,
                        banks.Contains(row.Receiver) || banks.Contains(row.Deliverer),
                        row.Funds > 0,
                        row.RejectCode,
                        row.RejectCode.IsGiven || row.Status == TransferStatus.Reject,
                        [.. assets[(row.Participant, row.ControlNumber)]],
                        days
                    );
                    categoryTotals.ForEach(totals => totals.Add(facts));
                }
            }

            if (progress is not null)
            {
                await progress(100 * (day.DayNumber - request.From.DayNumber) / request.Days);
            }
        }

        return [.. categoryTotals.Select(totals => totals.Finish(lists, request.IsAggregate))];
    }

    /// <summary>One workbook, or a zip of one for each category.</summary>
    public static (string Name, byte[] Content) ToFile(
        IReadOnlyList<Statistic> statistics,
        ReportRequest request,
        string firm,
        DateOnly madeOn
    )
    {
        var workbooks = statistics
            .Select(statistic =>
                (
                    Name: FileNameOf(statistic.Category, request, firm, madeOn),
                    Content: Workbook(statistic, request, firm)
                )
            )
            .ToList();
        if (workbooks is [var only])
        {
            return only;
        }

        using var zipped = new MemoryStream();
        using (var zip = new ZipArchive(zipped, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, content) in workbooks)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return ($"P{firm}.STATISTICS.D{MessageText.Yymmdd(madeOn)}.zip", zipped.ToArray());
    }

    private static string DirectionOf(TransferType type, bool isReceiver)
    {
        if (type.TakesBack)
        {
            return isReceiver ? "given back" : "taken back";
        }

        return isReceiver ? "received" : "delivered";
    }

    // Without their records, which are most of a row.
    private static async Task<ILookup<(string, string), Asset>> AssetsAsync(
        PortalDb db,
        IReadOnlyList<string> firms,
        DateOnly first,
        DateOnly last
    )
    {
        var from = ControlNumber.StartOf(first).Code;
        var before = ControlNumber.StartOf(last.AddDays(1)).Code;
        var assets = await db
            .Assets.Where(row => firms.Contains(row.Participant) && !row.IsGone)
            .Where(row => row.ControlNumber.CompareTo(from) >= 0 && row.ControlNumber.CompareTo(before) < 0)
            .Select(row => new Asset
            {
                Participant = row.Participant,
                ControlNumber = row.ControlNumber,
                Sequence = row.Sequence,
                Category = row.Category,
                Settling = row.Settling,
                Amount = row.Amount,
                Currency = row.Currency,
                IsOwed = row.IsOwed,
                Answer = row.Answer,
            })
            .ToListAsync();
        return assets.ToLookup(asset => (asset.Participant, asset.ControlNumber));
    }

    private static string FileNameOf(Category category, ReportRequest request, string firm, DateOnly madeOn)
    {
        var code = request.IsAggregate ? category.AggregateCode : category.Code;
        var name = request.IsAggregate ? $"AGG_{category.Id}" : category.Id;
        return $"P{firm}.AR{code}.D{MessageText.Yymmdd(madeOn)}.{name}.xlsx";
    }

    private static byte[] Workbook(Statistic statistic, ReportRequest request, string firm)
    {
        using var book = new XLWorkbook();
        statistic.Tables.ForEach(table => book.AddTable(table.Title, table.Headings, table.Rows));
        book.AddTable(
            "About",
            ["Report", "For", "Opened from", "Opened to"],
            [
                [
                    statistic.Category.Name,
                    request.IsAggregate ? "All firms together" : firm,
                    MessageText.Date(request.From),
                    MessageText.Date(request.To),
                ],
            ]
        );
        return book.ToBytes();
    }
}
