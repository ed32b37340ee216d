using Portal.Data.Books;
using Portal.Tests.Books;
using Portal.Ui;

namespace Portal.Tests.Screens;

public class ManyAssetsTests
{
    private const int Assets = 5000;
    private const int MostElements = 8000;

    [Fact]
    public async Task Every_page_that_shows_assets_draws_only_some_of_five_thousand()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var control = (await fixture.DoAsync(BookFiles.Request())).ControlNumber;
        var answer = SandboxDriver.Action("add-asset", control, "D", receiver: "0122", deliverer: "0123").OnlyAsset(0);
        answer.Assets.AddRange(Enumerable.Range(1, Assets - 1).Select(_ => answer.Copy().Assets[0]).ToList());
        answer.Assets[^1].Description = "THE LAST ASSET";
        var item = await fixture.Portal.KeyAsync(answer);
        await AssertShortAsync(fixture, $"/items/{item.Id}", $"/input/add-asset/{item.Id}", "/summary/add-asset");

        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();
        await fixture.LoadAsync(BookList.Accounts, BookFiles.Jane);
        await fixture.LoadAsync(BookList.Positions, BookFiles.Widgets);

        string[] ofTransfer = ["", "/assets", "/transactions", "/settlement", "/letter", "/proposal"];
        await AssertShortAsync(fixture, [.. ofTransfer.Select(page => $"/transfers/{control}{page}")]);
        await using var queue = await RenderedPage.OpenAsync(fixture.Portal, Actors.Rival, "/queue");
        Assert.InRange((await queue.TextsAsync(".needs > div")).Count, 1, 30);
        await using var sent = await RenderedPage.OpenAsync(fixture.Portal, Actors.Operator, $"/items/{item.Id}");
        await sent.PressAsync("250");
        Assert.Contains("THE LAST ASSET", Assert.Single(await sent.TextsAsync("pre.record")));
    }

    private static async Task AssertShortAsync(SandboxFixture fixture, params string[] addresses)
    {
        foreach (var address in addresses)
        {
            await using var page = await RenderedPage.OpenAsync(fixture.Portal, Actors.Operator, address);
            var count = (await page.TextsAsync("td, dd, li, input, h2")).Count;
            Assert.True(count < MostElements / 2, $"{address} draws {count} cells.");
        }
    }
}
