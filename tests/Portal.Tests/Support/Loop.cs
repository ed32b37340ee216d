using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Data.Masters;
using Portal.Validation.Calendar;

namespace Portal.Tests.Support;

/// <summary>An office whose outbox and inbox are the sandbox's folders.</summary>
internal sealed class Loop(Office office) : IAsyncDisposable
{
    public Office Office { get; } = office;

    public Street Street { get; } = new(office.Folder["street"]);

    public static async Task<Loop> OpenAsync(string engine = "Sqlite")
    {
        var loop = new Loop(await Office.OpenAsync(engine, "Folders:Outbox=street/in", "Folders:Inbox=street/out"));
        var masters = loop.Street.House.PublishMasters();
        await using Stream participants = File.OpenRead(masters[0]), securities = File.OpenRead(masters[1]);
        Assert.Empty((await loop.Get<MasterImport>().ParticipantsAsync(Actors.Administrator, participants)).Problems);
        Assert.Empty((await loop.Get<MasterImport>().SecuritiesAsync(Actors.Administrator, securities)).Problems);
        return loop;
    }

    public static Actor For(string firm) => firm switch { "0122" => Actors.Rival, "0124" => Actors.Outsider, _ => Actors.Operator };

    public T Get<T>() => Office.Get<T>();

    /// <summary>Keys it, sends it, runs a cycle, takes the output in, and gives the answered item.</summary>
    public async Task<Item> DoAsync(Transaction input)
    {
        var item = await Office.KeyAsync(input, For(input.Submitter));
        await Office.SendAsync(For(input.Submitter));
        await CycleAsync();
        return await Office.ReloadAsync(item);
    }

    /// <param name="direct">Sent to the sandbox by another system, past the portal's checks.</param>
    public async Task CycleAsync(params Transaction[] direct)
    {
        await Office.DeliverAsync();
        Street.Cycle(Eastern.From(Office.Time.GetUtcNow()).Hour, direct);
        await CollectAsync();
    }

    public async Task EndDaysAsync(int count = 1)
    {
        for (var day = 0; day < count; day++)
        {
            Street.EndDay();
        }

        Office.Time.SetUtcNow(Eastern.ToInstant(Street.Today.ToDateTime(new TimeOnly(9, 0))));
        await CollectAsync();
    }

    public Task CollectAsync() => Get<Collector>().CollectAsync(trustsSizes: true, CancellationToken.None);

    public Task<TransferFile> TransferAsync(string control, Actor actor = null) => Get<Transfers>().GetAsync(actor ?? Actors.Reader, control);

    public ValueTask DisposeAsync() => Office.DisposeAsync();
}
