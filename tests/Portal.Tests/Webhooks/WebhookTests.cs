using System.Net;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Data.Webhooks;
using Portal.Tests.Api;
using Portal.Training;
using Portal.Ui;
using Portal.Validation;
using Portal.Webhooks;

namespace Portal.Tests.Webhooks;

public class WebhookTests
{
    [Fact]
    public async Task A_receiver_that_fails_redirects_and_stalls_still_gets_every_event_in_order()
    {
        await using var receiver = await Receiver.StartAsync();
        receiver.Answer = (attempt, aborted) =>
            attempt switch
            {
                1 => Task.FromResult(500),
                3 => Task.FromResult(307),
                5 => StallAsync(aborted),
                _ => Task.FromResult(200),
            };
        await using var site = await ApiSite.StartInRealTimeAsync([
            .. receiver.Settings(),
            "Webhooks:0:Timeout=00:00:02",
        ]);

        await RequestAsync(site, "X1");
        await site.Get<SandboxControls>().EndDayAsync(Actors.Operator);
        var events = await site.Operator.ListAsync("events");
        await Eventually.TrueAsync(() => receiver.Taken.Count == events.Count, "every event");

        Assert.Equal(
            events.Select(each => each.ToJsonString()),
            receiver.Taken.Select(body => body["data"].ToJsonString())
        );
        Assert.Equal(events.Count, receiver.Tries.DistinctBy(each => each.Id).Count());
        Assert.Equal("transfer.event", (string)receiver.Taken[0]["type"]);
        Assert.Matches(@"^\d{4}-\d\d-\d\dT\d\d:00:00Z$", (string)receiver.Taken[0]["timestamp"]);
        Assert.Equal("FUL|0123|X1", events[0].Values("transferType", "receiver", "delivererAccount"));
        Assert.DoesNotMatch($"{Bodies.TaxId}|SAMPLE", string.Concat(receiver.Tries.Select(each => each.Body)));
    }

    [Fact]
    public async Task A_dead_receiver_delays_no_other_shows_in_health_and_catches_up_after_a_restart()
    {
        await using Receiver dead = await Receiver.StartAsync(),
            live = await Receiver.StartAsync();
        dead.Answer = (_, _) => Task.FromResult(503);
        await using var site = await ApiSite.StartInRealTimeAsync([.. dead.Settings(0), .. live.Settings(1)]);
        Task HealthAsync(string state) =>
            Eventually.TrueAsync(async () => (await site.Operator.GetAsync("/health")).Text == state, state);

        await RequestAsync(site, Bodies.TaxId);
        var count = (await site.Operator.ListAsync("events")).Count;
        await Eventually.TrueAsync(() => live.Taken.Count == count, "the live receiver");
        await HealthAsync("Degraded");
        var state = (await site.Get<WebhookCursors>().ListAsync(Actors.Administrator))[0];
        Assert.Equal(("It answered 503.", count), (state.Cursor.Fault, state.Waiting));

        await site.RestartAsync();
        dead.Answer = live.Answer;
        await Eventually.TrueAsync(() => dead.Taken.Count == count, "the other receiver");
        await HealthAsync("Healthy");
        Assert.DoesNotContain(Bodies.TaxId, string.Concat(live.Taken));
    }

    [Theory, EveryEngine]
    public async Task A_new_receiver_starts_from_now_and_two_nodes_send_each_event_once(string engine)
    {
        await using var receiver = await Receiver.StartAsync();
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(Examples.Full());
        string[] settings = [.. Node.SettingsOf(fixture.Portal), .. receiver.Settings()];
        await using Node one = await Node.StartAsync(fixture.Portal.Folder.Path, settings),
            other = await Node.StartAsync(fixture.Portal.Folder.Path, settings);
        await Task.WhenAll(one.Get<WebhookCursors>().RegisterAsync(), other.Get<WebhookCursors>().RegisterAsync());

        await fixture.CycleAsync(SandboxDriver.Action("add-asset", "20263480000001", "D"));
        await Task.WhenAll(Task.Run(() => PushAsync(one)), Task.Run(() => PushAsync(other)));

        Assert.Equal(
            ["000001", "000002", "000003", "000004"],
            receiver.Tries.Select(each => (string)each.Body["data"]["assetSequence"])
        );
    }

    [Fact]
    public async Task A_restored_copy_sends_nothing_until_its_transport_is_confirmed()
    {
        await using var receiver = await Receiver.StartAsync();
        await using var fixture = await SandboxFixture.OpenAsync();
        using var copy = new TempFolder();
        await using (var original = await Node.StartAsync(fixture.Portal.Folder.Path, receiver.Settings()))
        {
            await original.Get<WebhookCursors>().RegisterAsync();
        }

        await fixture.CycleAsync(Examples.Full());
        Assert.Equal(0, (await Cli.RunAsync("backup", copy["backup.zip"], "--data", fixture.Portal.Folder.Path)).Exit);
        Assert.Equal(0, (await Cli.RunAsync("restore", copy["backup.zip"], "--data", copy["data"])).Exit);
        await using var restored = await Node.StartAsync(copy["data"], receiver.Settings());

        await PushAsync(restored);
        Assert.Empty(receiver.Tries);
        await restored.Get<RestoredCopy>().TurnTransportOnAsync(Actors.Administrator);
        await PushAsync(restored);
        Assert.Single(receiver.Tries);
    }

    [Theory]
    [InlineData("Url=http://books.example/hook", "Webhooks:0:Url must start with https://")]
    [InlineData("Secret=whsec_c2hvcnQ=", "Webhooks:0:Secret must be whsec_")]
    [InlineData("Firm=123", "Webhooks:0:Firm must be four digits")]
    [InlineData("Secrett=whsec_c2hvcnQ=", "Webhooks:0:Secrett is not a setting")]
    public void A_bad_receiver_stops_the_start_and_its_secret_is_not_quoted(string setting, string fault)
    {
        using var folder = new TempFolder();

        var refused = Assert.Throws<SetupException>(() =>
            PortalFixture.Load(
                folder.Path,
                "Webhooks:0:Url=https://books.example/hook",
                $"Webhooks:0:Secret={Receiver.Secret}",
                "Webhooks:0:Firm=0123",
                $"Webhooks:0:{setting}"
            )
        );

        Assert.Contains(fault, refused.Message);
        Assert.DoesNotContain("c2hvcnQ", refused.Message);
    }

    private static Task PushAsync(Node node) =>
        node.Get<WebhookDispatcher>().SendDueAsync(node.Get<PortalSettings>().Webhooks[0], CancellationToken.None);

    private static async Task<int> StallAsync(CancellationToken aborted)
    {
        await Task.Delay(Timeout.Infinite, aborted);
        return 200;
    }

    private static async Task RequestAsync(ApiSite site, string account)
    {
        await site.Operator.CreateAsync(Bodies.Full(account).With("transfer.deliverer", "\"9001\""));
        (await site.Operator.SendAllAsync()).Is(HttpStatusCode.Created);
        await site.CycleAsync();
    }
}
