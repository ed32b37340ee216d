using System.Text;
using Portal.Data.Audit;
using Portal.Data.GoingLive;
using Portal.Data.Masters;
using Portal.Data.Settings;
using Portal.Ui;
using static Portal.Tests.Support.Actors;

namespace Portal.Tests.Screens;

public sealed class AdministrationTests : IAsyncLifetime
{
    private PortalFixture _portal;

    public async Task InitializeAsync() => _portal = await PortalFixture.OpenAsync();

    public Task DisposeAsync() => _portal.DisposeAsync().AsTask();

    [Fact]
    public async Task Firm_0000_is_refused_and_only_an_unused_firm_can_be_removed()
    {
        await _portal.Get<Users>().SaveFirmAsync(Administrator, "0777", "A slip");
        await _portal.KeyAsync(Examples.Full());

        await Assert.ThrowsAsync<RefusedException>(() =>
            _portal.Get<Users>().SaveFirmAsync(Administrator, "0000", "Nobody")
        );
        await Assert.ThrowsAsync<RefusedException>(() => _portal.Get<ServedFirms>().RemoveAsync(Administrator, "0123"));
        await _portal.Get<ServedFirms>().RemoveAsync(Administrator, "0777");

        Assert.DoesNotContain(await _portal.Get<Users>().FirmsAsync(Administrator), firm =>
            firm.Number is "0777" or "0000"
        );
    }

    [Fact]
    public async Task A_days_changes_do_not_pass_for_the_asset_master()
    {
        var changes = new MemoryStream(Encoding.ASCII.GetBytes($"{new EliscaRecord("99999D106", EliscaRecord.Add)}\n"));
        Assert.Empty((await _portal.Get<EliscaUpdate>().ApplyAsync(Administrator, changes)).Faults);

        var steps = await _portal.Get<Readiness>().StepsAsync(Administrator);

        Assert.False(steps.Single(step => step.Name == "Asset master").IsDone);
    }

    [Fact]
    public async Task A_call_with_a_revoked_token_leaves_an_entry()
    {
        var tokens = _portal.Get<Tokens>();
        var secret = await tokens.IssueAsync(Administrator, "back-office", Role.Inquiry, ["0123"]);
        await tokens.RevokeAsync(Administrator, (await tokens.ListAsync(Administrator))[0].Id);

        Assert.Null(await tokens.RecognizeAsync(secret));

        var entry = (await _portal.Get<AuditTrail>().SearchAsync(Administrator, new AuditSearch(), new Paging())).Rows[
            0
        ];
        Assert.Equal("Called the API after it was revoked.", entry.Detail);
        Assert.Contains("back-office", entry.User);
        Assert.DoesNotContain(secret, entry.Detail);
    }

    [Fact]
    public async Task Timeliness_keeps_its_form_after_too_many_weeks_and_says_how_it_counts()
    {
        await using var page = await RenderedPage.OpenAsync(_portal, Supervisor, "/timeliness?weeks=30");

        await page.ChangeAsync("#search-weeks", "4");
        await page.PressAsync("Search");

        await page.SeesAsync("counts both as rejected and as settled");
    }

    [Fact]
    public async Task Reset_empties_the_report_form_before_any_submit()
    {
        await using var page = await RenderedPage.OpenAsync(_portal, Reader, "/statistics");
        await page.ChangeAsync(".ticks input", true);
        Assert.Single(await page.TextsAsync(".ticks input[checked]"));

        await page.PressAsync("Reset");

        Assert.Empty(await page.TextsAsync(".ticks input[checked]"));
    }

    [Fact]
    public async Task When_all_is_held_back_Send_does_not_offer_an_empty_batch()
    {
        await _portal.Get<RuntimeSettings>().SetSecondPersonAsync(Administrator, true);
        await _portal.KeyAsync(Examples.Full());
        await using var page = await RenderedPage.OpenAsync(_portal, Operator, "/send");

        await page.ChangeAsync("#confirm input", true);
        await page.PressAsync("Submit");

        Assert.Equal(["Nothing can be sent"], await page.TextsAsync("#confirm-title"));
    }
}
