using Portal.Data.Inbox;
using Portal.Data.Storage;
using Portal.Ui;

namespace Portal.Tests.Transports;

[Trait(Needs.Trait, Needs.Service)]
public class SftpInboxTests
{
    [Fact]
    public async Task A_batch_goes_out_and_its_answers_come_back()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var item = await sftp.Portal.KeyAsync(Examples.Full());
        var batch = await sftp.Portal.SendAsync();
        await sftp.AssertOnlyArrivalAsync(batch);
        var written = new SandboxDriver(sftp.Server.Folder.Path)
            .Cycle(9)
            .Written.Select(SftpFixture.Hash)
            .Order()
            .ToList();
        var arriving = sftp.Server.Folder.Write("out/next.part", "H0061");

        // The first visit only notes the sizes.
        await sftp.Portal.Get<InboxPoller>().PollAsync(trustsSizes: false, CancellationToken.None);
        Assert.Empty(await ReceivedAsync(sftp));
        await sftp.Portal.Get<InboxPoller>().PollAsync(trustsSizes: false, CancellationToken.None);

        Assert.Equal(written, (await ReceivedAsync(sftp)).Select(file => file.Sha256).Order());
        Assert.Equal(
            (BatchState.Confirmed, Outcome.Accepted),
            ((await sftp.Portal.ReloadAsync(batch)).State, (await sftp.Portal.ReloadAsync(item)).Outcome)
        );
        Assert.Equal([arriving], sftp.Server.Inbox);
    }

    [Fact]
    public async Task Neither_an_unreadable_file_nor_a_damaged_one_nor_one_that_cuts_the_line_stops_the_rest()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        string[] stuck =
        [
            sftp.Server.Folder.Write("out/1-unreadable", "x"),
            sftp.Server.Folder.Write("out/2-long", new byte[500_000]),
        ];
        sftp.Server.Chmod("000", "out/1-unreadable");
        sftp.Server.Folder.Write("out/3-damaged", "Dear Sir");
        var good = Output(sftp);
        var heard = 0;
        sftp.Server.Network.Replies = bytes =>
            heard < 200_000 && (heard += bytes.Length) >= 200_000 ? RelayState.Cut : RelayState.Pass;

        var faults = await Assert.ThrowsAsync<AggregateException>(() => CollectAsync(sftp));

        Assert.Equal(["1-unreadable", "2-long"], faults.InnerExceptions.Select(fault => fault.Message.Split(' ')[0]));
        Assert.Equal(stuck, sftp.Server.Inbox.Order());
        var received = await ReceivedAsync(sftp);
        Assert.Equal("3-damaged", Assert.Single(received, file => file.State == ReceivedState.SetAside).Name);
        Assert.Equal(good, received.Count(file => file.State == ReceivedState.Applied));
    }

    [Fact]
    public async Task A_file_stays_on_the_server_until_it_is_stored()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var count = Output(sftp);
        await using var db = sftp.Portal.Get<Store>().Open();
        await db.Database.ExecuteSqlRawAsync(
            "CREATE TRIGGER Broken BEFORE INSERT ON ReceivedFiles BEGIN SELECT RAISE(ABORT, 'broken'); END"
        );

        await Assert.ThrowsAsync<AggregateException>(() => CollectAsync(sftp));
        Assert.Equal((count, 0), (sftp.Server.Inbox.Length, await db.Transfers.CountAsync()));

        await db.Database.ExecuteSqlRawAsync("DROP TRIGGER Broken");
        await CollectAsync(sftp);
        Assert.Equal((0, count), (sftp.Server.Inbox.Length, (await ReceivedAsync(sftp)).Count));
    }

    [Fact]
    public async Task A_file_that_cannot_be_removed_is_applied_once()
    {
        await using var sftp = await SftpFixture.OpenAsync(options: "-P remove");
        var count = Output(sftp);

        await Assert.ThrowsAsync<AggregateException>(() => CollectAsync(sftp));
        var again = await Assert.ThrowsAsync<AggregateException>(() => CollectAsync(sftp));

        Assert.Contains("Could not remove", again.Message);
        Assert.Equal(count, (await ReceivedAsync(sftp)).Count);
    }

    [Fact]
    public async Task A_new_file_of_the_same_name_and_size_is_not_removed_in_place_of_the_one_that_was_read()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var path = sftp.Server.Folder.Write("out/report", "first");
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(-1));
        sftp.Server.Network.Requests = _ =>
        {
            using var db = sftp.Portal.Get<Store>().Open();
            if (db.ReceivedFiles.Any())
            {
                File.WriteAllText(path, "later");
                sftp.Server.Network.Mend();
            }

            return RelayState.Pass;
        };

        await CollectAsync(sftp);

        Assert.Equal("later", File.ReadAllText(path));
    }

    private static int Output(SftpFixture sftp) =>
        new SandboxDriver(sftp.Server.Folder.Path).Cycle(9, Examples.Full()).Written.Count;

    private static Task CollectAsync(SftpFixture sftp) =>
        sftp.Portal.Get<InboxPoller>().PollAsync(trustsSizes: true, CancellationToken.None);

    private static Task<List<ReceivedFile>> ReceivedAsync(SftpFixture sftp) =>
        sftp.Portal.QueryAsync(db => db.ReceivedFiles.ToListAsync());
}
