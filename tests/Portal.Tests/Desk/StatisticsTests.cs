using System.IO.Compression;
using ClosedXML.Excel;
using Portal.Data.Statistics;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Desk;

public class StatisticsTests
{
    private static readonly string[] Everything = [.. Category.All.Select(category => category.Id)];

    [Theory, EveryEngine]
    public async Task A_small_history_is_counted_as_on_paper(string engine)
    {
        // Full transfers from broker 0122: one settles in 2 days with USD 1,500.25 + 450 + 50,000 and a fund, two are
        // rejected. One from bank 0124 stays open. A partial to 0122 settles in 1 day with 27,510 + 2,875.13 +
        // 1,234.56. ACATS rejects one more.
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(
            Full(),
            Full(),
            Full(),
            Full("Original Deliverer=0124"),
            Of("partial-transfer-deliverer"),
            Full("Original Deliverer=7777")
        );
        await fixture.CycleAsync(
            SandboxDriver.Action("add-asset", "20263480000001", "D"),
            SandboxDriver.Action("reject-transfer", "20263480000002", "D"),
            SandboxDriver.Action("reject-transfer", "20263480000003", "D", "Reason Code=08")
        );
        await fixture.EndDaysAsync(2);
        var request = new ReportRequest(new(2026, 12, 1), new(2026, 12, 14), Everything, IsAggregate: false);

        var ours = await fixture.Get<StatisticsBuilder>().CountAsync(Actors.Reader, request);
        var bureau = await fixture
            .Get<StatisticsBuilder>()
            .CountAsync(Actors.Reader with { Firms = ["0122", "0123"] }, request with { IsAggregate = true });
        var later = await fixture
            .Get<StatisticsBuilder>()
            .CountAsync(Actors.Reader, request with { From = new(2026, 12, 15), To = new(2026, 12, 31) });

        Assert.Equal(["FUL received", 3, 1, 51950.25m, 2, 66.7m, 2m], ours[0].Tables[0].Rows[0]);
        Assert.Equal(
            [
                ["02 - Account title mismatch", 1, 33.3m],
                ["08 - Client rescinded", 1, 33.3m],
            ],
            ours[0].Tables[1].Rows
        );
        Assert.Equal("0122", ours[0].Tables[2].Rows.Single()[0]);
        Assert.Equal(["2 days", 1], ours[0].Tables[3].Rows.Single());
        Assert.Equal(["PTD delivered", 1, 1, 31619.69m, 0, 0m, 1m], ours[2].Tables[0].Rows[0]);
        Assert.Equal([3, 1, 1, 0, 1], ours.Select(Total));
        Assert.Equal([3, 1, 1, 0, 1], bureau.Select(Total));
        Assert.DoesNotContain(
            bureau.SelectMany(each => each.Tables).SelectMany(table => table.Rows).SelectMany(row => row),
            cell => cell is "0122" or "0123" or "0124"
        );
        Assert.Equal([0, 0, 0, 0, 0], later.Select(Total));
    }

    [Theory, EveryEngine]
    public async Task A_long_range_is_made_in_the_background_and_kept_as_a_zip_of_workbooks(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(Full());
        var savedReports = fixture.Get<SavedReports>();
        await savedReports.RequestAsync(
            Actors.Reader,
            new ReportRequest(new(2026, 9, 1), new(2026, 12, 31), Everything, IsAggregate: false)
        );
        Assert.Null(Assert.Single(await savedReports.ListAsync(Actors.Reader)).FileId);

        await savedReports.MakeNextAsync();

        var id = (await savedReports.ListAsync(Actors.Reader))[0].Id;
        using var zip = new ZipArchive(await savedReports.OpenAsync(Actors.Reader, id));
        using var book = new XLWorkbook(zip.GetEntry("P0123.AR02152235.D261214.BROKER_TO_BROKER.xlsx").Open());
        Assert.Equal((5, 1), (zip.Entries.Count, book.Worksheet("Totals").Cell("B2").GetValue<int>()));
        await Assert.ThrowsAsync<NotFoundException>(() => savedReports.OpenAsync(Actors.Rival, id));
    }

    private static int Total(Statistic statistic) => (int)statistic.Tables[0].Rows[^1][1];
}
