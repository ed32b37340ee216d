using Portal.Data.Webhooks;
using Portal.Ui;
using Portal.Webhooks;

namespace Portal.Tests.Webhooks;

/// <summary>What the Standard Webhooks specification asks of a sender.</summary>
public class ReceiverAnswerTests
{
    private const string OtherSecret = "whsec_QUJDREVGR0hJSktMTU5PUFFSU1RVVldYWVphYmNkZWY=";

    [Theory]
    [InlineData(429, "600", 599, 601)]
    [InlineData(503, null, 0, 2)]
    public async Task A_receiver_is_left_alone_for_as_long_as_it_asks(
        int status,
        string retryAfter,
        int stillWaits,
        int isOver
    )
    {
        await using var receiver = await Receiver.StartAsync();
        receiver.Answer = (_, _) => Task.FromResult(status);
        receiver.RetryAfter = retryAfter;
        await using var fixture = await WithAnEventAsync(receiver.Settings());

        await PushAsync(fixture, afterSeconds: 0);
        await PushAsync(fixture, stillWaits);
        Assert.Single(receiver.Tries);
        await PushAsync(fixture, isOver - stillWaits);

        Assert.Equal(2, receiver.Tries.Count);
    }

    [Fact]
    public async Task A_receiver_that_is_gone_gets_nothing_until_it_is_turned_on_again()
    {
        await using var receiver = await Receiver.StartAsync();
        receiver.Answer = (attempt, _) => Task.FromResult(attempt == 1 ? 410 : 200);
        await using var fixture = await WithAnEventAsync(receiver.Settings());
        var cursors = fixture.Get<WebhookCursors>();

        await PushAsync(fixture, afterSeconds: 0);
        await PushAsync(fixture, afterSeconds: 100_000);
        Assert.Single(receiver.Tries);
        await cursors.TurnOnAsync(Actors.Administrator, (await cursors.ListAsync(Actors.Administrator))[0]);
        await PushAsync(fixture, afterSeconds: 0);

        Assert.Single(receiver.Taken);
    }

    [Theory]
    [InlineData(Receiver.Secret, OtherSecret)]
    [InlineData(OtherSecret, Receiver.Secret)]
    public async Task While_a_secret_is_changed_a_receiver_can_verify_with_either(string secret, string previous)
    {
        await using var receiver = await Receiver.StartAsync();
        await using var fixture = await WithAnEventAsync([
            .. receiver.Settings(),
            $"Webhooks:0:Secret={secret}",
            $"Webhooks:0:PreviousSecret={previous}",
        ]);

        await PushAsync(fixture, afterSeconds: 0);

        Assert.Single(receiver.Taken);
        Assert.Empty(receiver.Complaints);
    }

    private static async Task<SandboxFixture> WithAnEventAsync(string[] settings)
    {
        var fixture = await SandboxFixture.OpenAsync();
        await fixture.Portal.StartAsync([.. Node.SettingsOf(fixture.Portal), .. settings]);
        await fixture.Get<WebhookCursors>().RegisterAsync();
        await fixture.CycleAsync(Examples.Full());
        return fixture;
    }

    // The receiver holds a message's time against the real clock, so only the waiting is by the test's.
    private static async Task PushAsync(SandboxFixture fixture, int afterSeconds)
    {
        var portal = fixture.Portal;
        portal.Time.Advance(TimeSpan.FromSeconds(afterSeconds));
        using var dispatcher =
            Microsoft.Extensions.DependencyInjection.ActivatorUtilities.CreateInstance<WebhookDispatcher>(
                portal.Get<IServiceProvider>(),
                TimeProvider.System
            );
        await dispatcher.SendDueAsync(portal.Settings.Webhooks[0], CancellationToken.None);
    }
}
