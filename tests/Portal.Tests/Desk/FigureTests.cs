using Portal.Data.Ledger;
using Portal.Data.Statistics;
using Portal.Tests.Screens;
using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Desk;

public class FigureTests
{
    private const string First = "20263480000001";

    [Fact]
    public async Task Shorts_and_debits_are_negative_memos_are_nothing_and_each_currency_has_its_total()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await DeliverMixedAccountAsync(fixture);

        var file = await fixture.TransferAsync(First);
        await using var page = await RenderedPage.OpenAsync(
            fixture.Portal,
            Actors.Reader,
            $"/transfers/{First}/assets"
        );

        Assert.Equal(
            [
                new Holdings("USD", Long: 1450.25m, Short: -300, Cash: -50),
                new Holdings("CAD", Long: 0, Short: 0, Cash: 70),
            ],
            Holdings.Of(file.Assets)
        );
        Assert.Equal(1100.25m, file.Transfer.Value);
        await page.SeesAsync("S - Short");
        Assert.Subset(
            (await page.TextsAsync("td")).ToHashSet(),
            new HashSet<string> { "-300.00", "-10", "Debit", "-50.00", "Memo 9,999.00", "1,100.25" }
        );
    }

    [Fact]
    public async Task The_reports_count_funds_as_funds_and_what_goes_back_as_going_back()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await DeliverMixedAccountAsync(fixture);
        await fixture.CycleAsync(
            Of("reclaim", "Original Receiver=0123|Original Deliverer=0122").OnlyAsset(0).With("Amount=200"),
            Of("position-transfer-fund", "Deliverer Customer Account Number=1F01")
        );
        await fixture.EndDaysAsync(3);

        var request = new ReportRequest(
            new(2026, 12, 14),
            new(2026, 12, 14),
            [.. Category.All.Select(category => category.Id)],
            IsAggregate: false
        );
        var reports = await fixture.Get<StatisticsBuilder>().CountAsync(Actors.Reader, request);

        Assert.Equal(["FUL received", 1, 1, 1100.25m], reports[0].Tables[0].Rows[0][..4]);
        Assert.Equal(["CAD", 1, 70m], reports[0].Tables[^1].Rows.Single());
        Assert.Equal(["RCL given back", 1, 1, -200m], reports[2].Tables[0].Rows[0][..4]);
        Assert.Equal(["All", 2, 1, 450.25m, 1, 50m], reports[4].Tables[0].Rows[^1][..6]);
    }

    [Theory, EveryEngine]
    public async Task Timeliness_counts_late_answers_and_opens_the_transfers_behind_a_figure(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(
            Full("Customer Name=SAMPLE PROMPT"),
            Full("Customer Name=SAMPLE LATE"),
            Full("Customer Name=SAMPLE REFUSED")
        );
        await fixture.CycleAsync(
            SandboxDriver.Action("add-asset", First, "D"),
            SandboxDriver.Action("reject-transfer", "20263480000003", "D", "Reason Code=08")
        );
        await fixture.EndDaysAsync(2);
        await fixture.CycleAsync(SandboxDriver.Action("add-asset", "20263480000002", "D"));

        var transfers = await fixture.Get<Timeliness>().ListAsync(Actors.Rival, weeks: 1);
        await using var page = await RenderedPage.OpenAsync(
            fixture.Portal,
            Actors.Rival,
            "/timeliness?show=late&week=12-14-2026"
        );

        Assert.Equal(
            ["InTime  08", "Late  ", "InTime 2 "],
            transfers.Select(each => $"{each.Timing} {each.DaysToSettle} {each.Reason}")
        );
        await page.SeesAsync("SAMPLE LATE");
        Assert.DoesNotContain("SAMPLE PROMPT", page.Text);
    }

    private static async Task DeliverMixedAccountAsync(SandboxFixture fixture)
    {
        Transaction Asset(int sample, string changes) =>
            SandboxDriver
                .Action("add-asset", First, "D")
                .OnlyAsset(sample)
                .With(
                    sample == 2
                        ? "Settling Location and Reason=05|Asset Category=EQU|ISIN=99999D106|Currency "
                            + $"Code=USD|{changes}"
                        : changes
                );

        const string Balance = "ISIN=|Quantity=|Asset Category=";
        await fixture.CycleAsync(Full());
        await fixture.CycleAsync(
            Asset(0, "Amount=450.25"),
            Asset(2, "Amount=1000"),
            Asset(2, "Amount=300|Quantity=10|Position Code=S|Cash/Margin/Short=S"),
            Asset(2, $"{Balance}|Settling Location and Reason=40 DEB|Amount=50"),
            Asset(2, $"{Balance}|Settling Location and Reason=40 CRED|Amount=70|Currency Code=CAD"),
            Asset(2, $"{Balance}|Settling Location and Reason=45 SMA|Amount=9999")
        );
    }
}
