using Portal.Files.Transports;
using Portal.Ui;

namespace Portal.Tests.Transports;

[Trait(Needs.Trait, Needs.Service)]
public class SftpOutboxTests
{
    private const string Name = "in/DTSUTF.C0123.S49999.S0123.D261214.B001";

    [Theory, InlineData(true), InlineData(false)]
    public async Task An_unwritable_path_is_a_failure_and_is_retried(bool renames)
    {
        await using var sftp = await SftpFixture.OpenAsync(renames);
        var batch = await sftp.Portal.SendAsync();
        sftp.Server.Chmod("555", "in");

        await sftp.AssertFailsAsync(batch, "Permission denied");
        sftp.Portal.Settings.Sftp.Outbox += "-missing";
        await sftp.AssertFailsAsync(batch, "Could not find the folder");

        sftp.Server.Chmod("777", "in");
        sftp.Portal.Settings.Sftp.Outbox = sftp.Server.Folder["in"];
        await sftp.AssertOnlyArrivalAsync(batch);
    }

    [Fact]
    public async Task A_cut_upload_is_never_visible_and_is_sent_again_whole()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var batch = await sftp.SendLongAsync();
        CutOnceWritten(sftp.Server);

        await sftp.AssertFailsAsync(batch, "Could not write");

        Assert.Empty(sftp.Server.Visible);
        Assert.InRange(new FileInfo(Assert.Single(sftp.Server.Outbox)).Length, 1, batch.FileLength - 1);
        sftp.Server.Network.Mend();
        await sftp.AssertOnlyArrivalAsync(batch);
    }

    [Fact]
    public async Task An_upload_that_the_server_accepts_but_keeps_short_is_not_renamed()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var batch = await sftp.Portal.SendAsync();
        sftp.Server.Network.Replies = _ =>
        {
            Array.ForEach(sftp.Server.Outbox, path => Truncate(path, 10));
            return RelayState.Pass;
        };

        await sftp.AssertFailsAsync(batch, "but 10 were there");

        Assert.Empty(sftp.Server.Visible);
    }

    [Fact]
    public async Task A_full_disk_on_the_server_shows_no_file_until_there_is_room()
    {
        await using var sftp = await SftpFixture.OpenAsync(diskKilobytes: 8);
        var batch = await sftp.SendLongAsync();

        await sftp.AssertFailsAsync(batch, "Could not write");

        Assert.Empty(sftp.Server.Visible);
        await sftp.Server.RestartAsync();
        await sftp.AssertOnlyArrivalAsync(batch);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_shorter_file_of_the_same_name_waits_and_has_none_of_the_older_ones_tail(bool renames)
    {
        await using var sftp = await SftpFixture.OpenAsync(renames);
        sftp.Portal.Settings.DataTrak.FileName = "ACATS";
        Batch longer = await sftp.SendLongAsync(),
            shorter = await sftp.Portal.SendAsync();
        await sftp.AssertOnlyArrivalAsync(longer);

        Assert.StartsWith("Waiting for the earlier ACATS", (await sftp.TryAsync(shorter)).StateNote);

        Assert.Equal(longer.Sha256, SftpFixture.Hash(Assert.Single(sftp.Server.Outbox)));
        File.Delete(sftp.Server.Outbox[0]);
        await sftp.AssertOnlyArrivalAsync(shorter);
    }

    [Fact]
    public async Task A_name_that_is_taken_at_the_last_moment_is_neither_written_nor_renamed_over()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var taken = sftp.Server.Folder.Write("in/taken", "someone else's longer file");
        sftp.Server.Chmod("666", "in/taken");
        using var folder = await sftp.Portal.Get<Transport>().OutboxAsync(CancellationToken.None);
        await folder.CreateAsync("ours", new MemoryStream([1]), CancellationToken.None);

        await Assert.ThrowsAsync<NotCreatedException>(() =>
            folder.CreateAsync("taken", new MemoryStream([1]), CancellationToken.None)
        );
        await Assert.ThrowsAsync<IOException>(() => folder.RenameAsync("ours", "taken", CancellationToken.None));

        Assert.Equal("someone else's longer file", File.ReadAllText(taken));
    }

    [Fact]
    public async Task A_batch_that_cannot_go_stops_no_other()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        sftp.Server.Folder.Write(Name, "someone else's");
        Batch blocked = await sftp.Portal.SendAsync(),
            next = await sftp.Portal.SendAsync();

        await sftp.AssertFailsAsync(blocked, "already there");

        Assert.Equal(BatchState.Delivered, (await sftp.Portal.ReloadAsync(next)).State);
        Assert.Equal("someone else's", File.ReadAllText(sftp.Server.Folder[Name]));
    }

    [Fact]
    public async Task A_changed_host_key_stops_everything_until_it_is_pinned()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var batch = await sftp.Portal.SendAsync();
        var changed = sftp.Server.NewKey("host");
        await sftp.Server.RestartAsync();

        await sftp.AssertFailsAsync(batch, $"{changed}, which is not in Sftp:HostKey");
        await Assert.ThrowsAsync<IOException>(() => sftp.Portal.Get<Transport>().InboxAsync(CancellationToken.None));

        Assert.Empty(sftp.Server.Outbox);
        sftp.Portal.Settings.Sftp.HostKey += $", {changed}";
        await sftp.AssertOnlyArrivalAsync(batch);
    }

    [Fact]
    public async Task A_server_that_forbids_renaming_says_so_and_takes_a_direct_upload()
    {
        await using var sftp = await SftpFixture.OpenAsync(options: "-P rename,posix-rename");
        var batch = await sftp.Portal.SendAsync();

        await sftp.AssertFailsAsync(batch, "Could not rename");

        sftp.Portal.Settings.Sftp.Rename = false;
        await sftp.AssertOnlyArrivalAsync(batch);
    }

    [Theory, InlineData(false, "Delivered"), InlineData(true, "Unknown")]
    public async Task When_the_answer_to_the_rename_is_lost_the_file_is_not_sent_again(bool isCollected, string state)
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var batch = await sftp.Portal.SendAsync();
        sftp.Server.Network.Replies = _ => sftp.Server.Visible.Length > 0 ? RelayState.Cut : RelayState.Pass;
        await sftp.AssertFailsAsync(batch, "may have arrived");
        sftp.Server.Network.Mend();
        Array.ForEach(isCollected ? sftp.Server.Visible : [], File.Delete);

        await sftp.TryAsync(batch);

        Assert.Equal(state, (await sftp.TryAsync(batch)).State.ToString());
        Assert.Equal(isCollected ? 0 : 1, sftp.Server.Outbox.Length);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_cut_direct_upload_waits_for_a_supervisor_to_resend_it_or_send_it_by_hand(bool resends)
    {
        await using var sftp = await SftpFixture.OpenAsync(renames: false);
        var batch = await sftp.SendLongAsync();
        var recovery = sftp.Portal.Get<BatchRecovery>();
        CutOnceWritten(sftp.Server);
        await sftp.AssertFailsAsync(batch, "may have arrived");
        sftp.Server.Network.Mend();

        Assert.Equal(BatchState.Unknown, (await sftp.TryAsync(batch)).State);
        File.Delete(Assert.Single(sftp.Server.Outbox));
        Assert.Equal(BatchState.Unknown, (await sftp.TryAsync(batch)).State);

        await (
            resends
                ? recovery.ResendAsync(Actors.Supervisor, await recovery.PlanResendAsync(Actors.Supervisor, batch.Id))
                : recovery.RecordSentByHandAsync(Actors.Supervisor, batch.Id)
        );
        Assert.Equal(BatchState.Delivered, (await sftp.TryAsync(batch)).State);
        Assert.Equal(resends ? [batch.Sha256] : [], sftp.Server.Outbox.Select(SftpFixture.Hash));
    }

    [Fact]
    public async Task A_server_that_falls_silent_is_given_up_on()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var batch = await sftp.Portal.SendAsync();
        sftp.Portal.Settings.Sftp.Timeout = TimeSpan.FromSeconds(2);
        sftp.Server.Network.Replies = _ => sftp.Server.Outbox.Length > 0 ? RelayState.Drop : RelayState.Pass;

        await sftp.AssertFailsAsync(batch, "timed out").WaitAsync(TimeSpan.FromSeconds(60));

        Assert.Empty(sftp.Server.Visible);
    }

    [Fact]
    public async Task A_batch_whose_last_cycle_closes_during_the_upload_is_not_handed_over()
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var batch = await sftp.Portal.SendAsync();
        sftp.Server.Network.Replies = _ =>
        {
            if (sftp.Server.Outbox.Length > 0)
            {
                sftp.Portal.MoveTo(14, 16, 1);
            }

            return RelayState.Pass;
        };

        Assert.Equal(BatchState.Stale, (await sftp.TryAsync(batch)).State);
        Assert.Empty(sftp.Server.Outbox);
    }

    private static void CutOnceWritten(Sshd server) =>
        server.Network.Requests = _ =>
            server.Outbox.Any(path => new FileInfo(path).Length > 0) ? RelayState.Cut : RelayState.Pass;

    private static void Truncate(string path, int length)
    {
        using var file = File.Open(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        file.SetLength(Math.Min(file.Length, length));
    }
}
