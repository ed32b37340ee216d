using Portal.Data.Audit;
using Portal.Data.Inbox;
using Portal.Tests.Transports;
using Portal.Ui;

namespace Portal.Tests.Inbox;

/// <summary>Whatever keeps output from the ledger is said, with its time and its cause.</summary>
public class InquiryDelayTests
{
    [Theory, EveryEngine]
    public async Task A_missing_inbox_is_reported_from_the_first_failure_until_it_is_back(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await CollectAsync(portal);
        var reachedAt = portal.Time.GetUtcNow().UtcDateTime;
        Directory.Delete(portal.Settings.InboxFolder);
        var blocker = portal.Folder.Write("inbox", "a file where the folder should be");
        foreach (var hour in new[] { 10, 11 })
        {
            portal.MoveTo(14, hour);
            await Assert.ThrowsAsync<IOException>(() => CollectAsync(portal));
        }

        var state = await portal.Get<InquiryDelays>().OfFirmAsync("0122");
        Assert.Equal(
            (reachedAt, new DateTime(2026, 12, 14, 10, 0, 0)),
            (state.ReachedAt, Assert.Single(state.Delays).Since)
        );
        Assert.StartsWith("The inbox cannot be reached.", state.Delays[0].Why);

        File.Delete(blocker);
        await CollectAsync(portal);
        Assert.Equal("", await WhyAsync(portal));
    }

    [Theory]
    [InlineData("host key", "is not in Sftp:HostKey")]
    [InlineData("folder", "Could not find the folder")]
    [InlineData("link", "linked is a symbolic link")]
    [InlineData("unreadable", "locked could not be taken in")]
    [Trait(Needs.Trait, Needs.Service)]
    public async Task Trouble_on_the_server_is_reported(string trouble, string why)
    {
        await using var sftp = await SftpFixture.OpenAsync();
        var folder = sftp.Server.Folder;
        switch (trouble)
        {
            case "host key":
                sftp.Portal.Settings.Sftp.HostKey = "SHA256:" + new string('A', 43);
                break;
            case "folder":
                sftp.Portal.Settings.Sftp.Inbox += "-gone";
                break;
            case "link":
                File.CreateSymbolicLink(folder["out/linked"], folder.Write("elsewhere", "H0061"));
                break;
            default:
                folder.Write("out/locked", "H0061");
                sftp.Server.Chmod("000", "out/locked");
                break;
        }

        await CollectAsync(sftp.Portal)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

        Assert.Contains(why, await WhyAsync(sftp.Portal));
    }

    [Fact]
    public async Task A_link_is_reported_at_once_and_a_temporary_file_when_it_has_stuck()
    {
        await using var portal = await PortalFixture.OpenAsync();
        portal.Folder.Write("inbox/.keep", "");
        portal.Folder.Write("inbox/output.part", "H0061");
        var link = File.CreateSymbolicLink(portal.Folder["inbox/linked"], portal.Folder["nowhere"]);
        await CollectAsync(portal);
        Assert.Matches("^linked is a symbolic link[^|]*inbox.$", await WhyAsync(portal));
        link.Delete();

        portal.MoveTo(14, 9, 16);
        await CollectAsync(portal);

        Assert.Equal("output.part has been arriving for over 15 minutes, and seems stuck.", await WhyAsync(portal));
    }

    [Fact]
    public async Task A_collector_that_has_stopped_is_noticed()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await CollectAsync(portal);
        Assert.Equal("", await WhyAsync(portal));

        portal.MoveTo(14, 9, 20);

        Assert.Equal("The portal has stopped looking for output.", await WhyAsync(portal));
    }

    [Theory, EveryEngine]
    public async Task A_batch_is_overdue_two_cycles_on_until_its_answer_comes(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        var portal = fixture.Portal;
        await portal.KeyAsync(Examples.Full());
        await portal.SendAsync();
        await portal.DeliverAsync();
        Assert.Equal("", await WhyAsync(portal));

        portal.MoveTo(14, 15);
        Assert.Equal("No answer has come to Batch 001 of 12-14-2026.", await WhyAsync(portal));
        Assert.Empty((await portal.Get<InquiryDelays>().OfFirmAsync("0122")).Delays);
        await fixture.CycleAsync();

        Assert.Equal("", await WhyAsync(portal));
    }

    [Fact]
    public async Task Resending_what_nscc_has_needs_a_reason_which_is_audited()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var item = await fixture.DoAsync(Examples.Full());
        await fixture.EndDaysAsync();
        var recovery = fixture.Get<BatchRecovery>();
        var plan = await recovery.PlanResendAsync(Actors.Supervisor, item.BatchId.Value);

        var refused = await Assert.ThrowsAsync<RefusedException>(() =>
            recovery.ResendAsync(Actors.Supervisor, plan, " ")
        );
        var copy = await recovery.ResendAsync(Actors.Supervisor, plan, "NSCC asked for it");

        Assert.StartsWith("NSCC already has this batch", refused.Message);
        Assert.EndsWith(
            "Reason: NSCC asked for it",
            Assert.Single(await fixture.Portal.AuditAsync(AuditAction.Resend)).Detail
        );
        Assert.True((await recovery.PlanResendAsync(Actors.Supervisor, copy.Id)).HasArrived);
    }

    private static Task CollectAsync(PortalFixture portal) =>
        portal.Get<InboxPoller>().PollAsync(trustsSizes: true, CancellationToken.None);

    private static async Task<string> WhyAsync(PortalFixture portal) =>
        string.Join('|', (await portal.Get<InquiryDelays>().OfFirmAsync("0123")).Delays.Select(delay => delay.Why));
}
