using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Data.Masters;
using Portal.Validation.Calendar;

namespace Portal.Tests.Support;

/// <summary>A portal whose outbox and inbox are the sandbox's folders.</summary>
internal sealed class SandboxFixture(PortalFixture portal) : IAsyncDisposable
{
    public PortalFixture Portal { get; } = portal;

    public SandboxDriver Sandbox { get; } = new(portal.Folder["clearing"]);

    public static async Task<SandboxFixture> OpenAsync(string engine = "Sqlite")
    {
        var fixture = new SandboxFixture(
            await PortalFixture.OpenAsync(engine, "Folders:Outbox=clearing/in", "Folders:Inbox=clearing/out")
        );
        var masters = fixture.Sandbox.ClearingHouse.PublishMasters();
        await using Stream participants = File.OpenRead(masters[0]),
            securities = File.OpenRead(masters[1]);
        Assert.Empty(
            (await fixture.Get<MasterImport>().ParticipantsAsync(Actors.Administrator, participants)).Problems
        );
        Assert.Empty((await fixture.Get<MasterImport>().SecuritiesAsync(Actors.Administrator, securities)).Problems);
        return fixture;
    }

    public static Actor For(string firm) =>
        firm switch
        {
            "0122" => Actors.Rival,
            "0124" => Actors.Outsider,
            _ => Actors.Operator,
        };

    public T Get<T>() => Portal.Get<T>();

    /// <summary>Keys it, sends it, runs a cycle, takes the output in, and gives the answered item.</summary>
    public async Task<Item> DoAsync(Transaction input)
    {
        var item = await Portal.KeyAsync(input, For(input.Submitter));
        await Portal.SendAsync(For(input.Submitter));
        await CycleAsync();
        return await Portal.ReloadAsync(item);
    }

    /// <param name="direct">Sent to the sandbox by another system, past the portal's checks.</param>
    public async Task CycleAsync(params Transaction[] direct)
    {
        await Portal.DeliverAsync();
        Sandbox.Cycle(Eastern.From(Portal.Time.GetUtcNow()).Hour, direct);
        await CollectAsync();
    }

    public async Task EndDaysAsync(int count = 1)
    {
        for (var day = 0; day < count; day++)
        {
            Sandbox.EndDay();
        }

        Portal.Time.SetUtcNow(Eastern.ToInstant(Sandbox.Today.ToDateTime(new TimeOnly(9, 0))));
        await CollectAsync();
    }

    public Task CollectAsync() => Get<InboxPoller>().PollAsync(trustsSizes: true, CancellationToken.None);

    public Task<TransferFile> TransferAsync(string control, Actor actor = null) =>
        Get<Transfers>().GetAsync(actor ?? Actors.Reader, control);

    public ValueTask DisposeAsync() => Portal.DisposeAsync();
}
