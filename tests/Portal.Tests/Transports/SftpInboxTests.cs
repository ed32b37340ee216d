using Portal.Ui;
using Portal.Data.Inbox;
using Portal.Data.Storage;

namespace Portal.Tests.Transports;

public class SftpInboxTests
{
    [Fact]
    public async Task A_batch_goes_out_and_its_answers_come_back()
    {
        await using var link = await Link.OpenAsync();
        var item = await link.Office.KeyAsync(Examples.Full());
        var batch = await link.Office.SendAsync();
        await link.AssertOnlyArrivalAsync(batch);
        var written = new Street(link.Server.Folder.Path).Cycle(9).Written.Select(Link.Hash).Order().ToList();
        var arriving = link.Server.Folder.Write("out/next.part", "H0061");

        // The first visit only notes the sizes.
        await link.Office.Get<Collector>().CollectAsync(trustsSizes: false, CancellationToken.None);
        Assert.Empty(await ReceivedAsync(link));
        await link.Office.Get<Collector>().CollectAsync(trustsSizes: false, CancellationToken.None);

        Assert.Equal(written, (await ReceivedAsync(link)).Select(file => file.Sha256).Order());
        Assert.Equal((BatchState.Confirmed, Outcome.Accepted), ((await link.Office.ReloadAsync(batch)).State, (await link.Office.ReloadAsync(item)).Outcome));
        Assert.Equal([arriving], link.Server.Inbox);
    }

    [Fact]
    public async Task Neither_an_unreadable_file_nor_a_damaged_one_nor_one_that_cuts_the_line_stops_the_rest()
    {
        await using var link = await Link.OpenAsync();
        string[] stuck = [link.Server.Folder.Write("out/1-unreadable", "x"), link.Server.Folder.Write("out/2-long", new byte[500_000])];
        link.Server.Chmod("000", "out/1-unreadable");
        link.Server.Folder.Write("out/3-damaged", "Dear Sir");
        var good = Output(link);
        var heard = 0;
        link.Server.Network.Replies = bytes => heard < 200_000 && (heard += bytes.Length) >= 200_000 ? Passage.Cut : Passage.Pass;

        var faults = await Assert.ThrowsAsync<AggregateException>(() => CollectAsync(link));

        Assert.Equal(["1-unreadable", "2-long"], faults.InnerExceptions.Select(fault => fault.Message.Split(' ')[0]));
        Assert.Equal(stuck, link.Server.Inbox.Order());
        var received = await ReceivedAsync(link);
        Assert.Equal("3-damaged", Assert.Single(received, file => file.State == ReceivedState.SetAside).Name);
        Assert.Equal(good, received.Count(file => file.State == ReceivedState.Applied));
    }

    [Fact]
    public async Task A_file_stays_on_the_server_until_it_is_stored()
    {
        await using var link = await Link.OpenAsync();
        var count = Output(link);
        await using var db = link.Office.Get<Store>().Open();
        await db.Database.ExecuteSqlRawAsync("CREATE TRIGGER Broken BEFORE INSERT ON ReceivedFiles BEGIN SELECT RAISE(ABORT, 'broken'); END");

        await Assert.ThrowsAsync<AggregateException>(() => CollectAsync(link));
        Assert.Equal((count, 0), (link.Server.Inbox.Length, await db.Transfers.CountAsync()));

        await db.Database.ExecuteSqlRawAsync("DROP TRIGGER Broken");
        await CollectAsync(link);
        Assert.Equal((0, count), (link.Server.Inbox.Length, (await ReceivedAsync(link)).Count));
    }

    [Fact]
    public async Task A_file_that_cannot_be_removed_is_applied_once()
    {
        await using var link = await Link.OpenAsync(options: "-P remove");
        var count = Output(link);

        await Assert.ThrowsAsync<AggregateException>(() => CollectAsync(link));
        var again = await Assert.ThrowsAsync<AggregateException>(() => CollectAsync(link));

        Assert.Contains("Could not remove", again.Message);
        Assert.Equal(count, (await ReceivedAsync(link)).Count);
    }

    [Fact]
    public async Task A_new_file_of_the_same_name_and_size_is_not_removed_in_place_of_the_one_that_was_read()
    {
        await using var link = await Link.OpenAsync();
        var path = link.Server.Folder.Write("out/report", "first");
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(-1));
        link.Server.Network.Requests = _ =>
        {
            using var db = link.Office.Get<Store>().Open();
            if (db.ReceivedFiles.Any())
            {
                File.WriteAllText(path, "later");
                link.Server.Network.Mend();
            }

            return Passage.Pass;
        };

        await CollectAsync(link);

        Assert.Equal("later", File.ReadAllText(path));
    }

    private static int Output(Link link) => new Street(link.Server.Folder.Path).Cycle(9, Examples.Full()).Written.Count;

    private static Task CollectAsync(Link link) => link.Office.Get<Collector>().CollectAsync(trustsSizes: true, CancellationToken.None);

    private static Task<List<ReceivedFile>> ReceivedAsync(Link link) => link.Office.QueryAsync(db => db.ReceivedFiles.ToListAsync());
}
