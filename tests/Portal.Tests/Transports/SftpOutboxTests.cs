using Portal.Files.Transports;
using Portal.Ui;

namespace Portal.Tests.Transports;

public class SftpOutboxTests
{
    private const string Name = "in/DTSUTF.C0123.S49999.S0123.D261214.B001";

    [Theory, InlineData(true), InlineData(false)]
    public async Task An_unwritable_path_is_a_failure_and_is_retried(bool renames)
    {
        await using var link = await Link.OpenAsync(renames);
        var batch = await link.Office.SendAsync();
        link.Server.Chmod("555", "in");

        await link.AssertFailsAsync(batch, "Permission denied");
        link.Office.Settings.Sftp.Outbox += "-missing";
        await link.AssertFailsAsync(batch, "Could not find the folder");

        link.Server.Chmod("777", "in");
        link.Office.Settings.Sftp.Outbox = link.Server.Folder["in"];
        await link.AssertOnlyArrivalAsync(batch);
    }

    [Fact]
    public async Task A_cut_upload_is_never_visible_and_is_sent_again_whole()
    {
        await using var link = await Link.OpenAsync();
        var batch = await link.SendLongAsync();
        CutOnceWritten(link.Server);

        await link.AssertFailsAsync(batch, "Could not write");

        Assert.Empty(link.Server.Visible);
        Assert.InRange(new FileInfo(Assert.Single(link.Server.Outbox)).Length, 1, batch.FileLength - 1);
        link.Server.Network.Mend();
        await link.AssertOnlyArrivalAsync(batch);
    }

    [Fact]
    public async Task An_upload_that_the_server_accepts_but_keeps_short_is_not_renamed()
    {
        await using var link = await Link.OpenAsync();
        var batch = await link.Office.SendAsync();
        link.Server.Network.Replies = _ =>
        {
            Array.ForEach(link.Server.Outbox, path => Truncate(path, 10));
            return Passage.Pass;
        };

        await link.AssertFailsAsync(batch, "but 10 were there");

        Assert.Empty(link.Server.Visible);
    }

    [Fact]
    public async Task A_full_disk_on_the_server_shows_no_file_until_there_is_room()
    {
        await using var link = await Link.OpenAsync(diskKilobytes: 8);
        var batch = await link.SendLongAsync();

        await link.AssertFailsAsync(batch, "Could not write");

        Assert.Empty(link.Server.Visible);
        await link.Server.RestartAsync();
        await link.AssertOnlyArrivalAsync(batch);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_shorter_file_of_the_same_name_waits_and_has_none_of_the_older_ones_tail(bool renames)
    {
        await using var link = await Link.OpenAsync(renames);
        link.Office.Settings.DataTrak.FileName = "ACATS";
        Batch longer = await link.SendLongAsync(), shorter = await link.Office.SendAsync();
        await link.AssertOnlyArrivalAsync(longer);

        Assert.StartsWith("Waiting for the earlier ACATS", (await link.TryAsync(shorter)).StateNote);

        Assert.Equal(longer.Sha256, Link.Hash(Assert.Single(link.Server.Outbox)));
        File.Delete(link.Server.Outbox[0]);
        await link.AssertOnlyArrivalAsync(shorter);
    }

    [Fact]
    public async Task A_name_that_is_taken_at_the_last_moment_is_neither_written_nor_renamed_over()
    {
        await using var link = await Link.OpenAsync();
        var taken = link.Server.Folder.Write("in/taken", "someone else's longer file");
        link.Server.Chmod("666", "in/taken");
        using var folder = await link.Office.Get<Transport>().OutboxAsync(CancellationToken.None);
        await folder.CreateAsync("ours", new MemoryStream([1]), CancellationToken.None);

        await Assert.ThrowsAsync<NotCreatedException>(() => folder.CreateAsync("taken", new MemoryStream([1]), CancellationToken.None));
        await Assert.ThrowsAsync<IOException>(() => folder.RenameAsync("ours", "taken", CancellationToken.None));

        Assert.Equal("someone else's longer file", File.ReadAllText(taken));
    }

    [Fact]
    public async Task A_batch_that_cannot_go_stops_no_other()
    {
        await using var link = await Link.OpenAsync();
        link.Server.Folder.Write(Name, "someone else's");
        Batch blocked = await link.Office.SendAsync(), next = await link.Office.SendAsync();

        await link.AssertFailsAsync(blocked, "already there");

        Assert.Equal(BatchState.Delivered, (await link.Office.ReloadAsync(next)).State);
        Assert.Equal("someone else's", File.ReadAllText(link.Server.Folder[Name]));
    }

    [Fact]
    public async Task A_changed_host_key_stops_everything_until_it_is_pinned()
    {
        await using var link = await Link.OpenAsync();
        var batch = await link.Office.SendAsync();
        var changed = link.Server.NewKey("host");
        await link.Server.RestartAsync();

        await link.AssertFailsAsync(batch, $"{changed}, which is not in Sftp:HostKey");
        await Assert.ThrowsAsync<IOException>(() => link.Office.Get<Transport>().InboxAsync(CancellationToken.None));

        Assert.Empty(link.Server.Outbox);
        link.Office.Settings.Sftp.HostKey += $", {changed}";
        await link.AssertOnlyArrivalAsync(batch);
    }

    [Fact]
    public async Task A_server_that_forbids_renaming_says_so_and_takes_a_direct_upload()
    {
        await using var link = await Link.OpenAsync(options: "-P rename,posix-rename");
        var batch = await link.Office.SendAsync();

        await link.AssertFailsAsync(batch, "Could not rename");

        link.Office.Settings.Sftp.Rename = false;
        await link.AssertOnlyArrivalAsync(batch);
    }

    [Theory, InlineData(false, "Delivered"), InlineData(true, "Unknown")]
    public async Task When_the_answer_to_the_rename_is_lost_the_file_is_not_sent_again(bool isCollected, string state)
    {
        await using var link = await Link.OpenAsync();
        var batch = await link.Office.SendAsync();
        link.Server.Network.Replies = _ => link.Server.Visible.Length > 0 ? Passage.Cut : Passage.Pass;
        await link.AssertFailsAsync(batch, "may have arrived");
        link.Server.Network.Mend();
        Array.ForEach(isCollected ? link.Server.Visible : [], File.Delete);

        await link.TryAsync(batch);

        Assert.Equal(state, (await link.TryAsync(batch)).State.ToString());
        Assert.Equal(isCollected ? 0 : 1, link.Server.Outbox.Length);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_cut_direct_upload_waits_for_a_supervisor_to_resend_it_or_send_it_by_hand(bool resends)
    {
        await using var link = await Link.OpenAsync(renames: false);
        var batch = await link.SendLongAsync();
var supervision = link.Office.Get<Supervision>();
        CutOnceWritten(link.Server);
        await link.AssertFailsAsync(batch, "may have arrived");
        link.Server.Network.Mend();

        Assert.Equal(BatchState.Unknown, (await link.TryAsync(batch)).State);
        File.Delete(Assert.Single(link.Server.Outbox));
        Assert.Equal(BatchState.Unknown, (await link.TryAsync(batch)).State);

        await (resends ? supervision.ResendAsync(Actors.Supervisor, await supervision.PlanResendAsync(Actors.Supervisor, batch.Id)) : supervision.RecordSentByHandAsync(Actors.Supervisor, batch.Id));
        Assert.Equal(BatchState.Delivered, (await link.TryAsync(batch)).State);
        Assert.Equal(resends ? [batch.Sha256] : [], link.Server.Outbox.Select(Link.Hash));
    }

    [Fact]
    public async Task A_server_that_falls_silent_is_given_up_on()
    {
        await using var link = await Link.OpenAsync();
        var batch = await link.Office.SendAsync();
        link.Office.Settings.Sftp.Timeout = TimeSpan.FromSeconds(2);
        link.Server.Network.Replies = _ => link.Server.Outbox.Length > 0 ? Passage.Drop : Passage.Pass;

        await link.AssertFailsAsync(batch, "timed out").WaitAsync(TimeSpan.FromSeconds(60));

        Assert.Empty(link.Server.Visible);
    }

    [Fact]
    public async Task A_batch_whose_last_cycle_closes_during_the_upload_is_not_handed_over()
    {
        await using var link = await Link.OpenAsync();
        var batch = await link.Office.SendAsync();
        link.Server.Network.Replies = _ =>
        {
            if (link.Server.Outbox.Length > 0)
            {
                link.Office.MoveTo(14, 16, 1);
            }

            return Passage.Pass;
        };

        Assert.Equal(BatchState.Stale, (await link.TryAsync(batch)).State);
        Assert.Empty(link.Server.Outbox);
    }

    private static void CutOnceWritten(Sshd server) => server.Network.Requests = _ => server.Outbox.Any(path => new FileInfo(path).Length > 0) ? Passage.Cut : Passage.Pass;

    private static void Truncate(string path, int length)
    {
        using var file = File.Open(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        file.SetLength(Math.Min(file.Length, length));
    }
}
