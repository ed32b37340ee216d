using Portal.Ui;
using Portal.Data.Audit;
using Portal.Data.Inbox;
using Portal.Tests.Transports;

namespace Portal.Tests.Inbox;

/// <summary>Whatever keeps output from the ledger is said, with its time and its cause.</summary>
public class InquiryDelayTests
{
    [Theory, EveryEngine]
    public async Task A_missing_inbox_is_reported_from_the_first_failure_until_it_is_back(string engine)
    {
        await using var office = await Office.OpenAsync(engine);
        await CollectAsync(office);
        var reachedAt = office.Time.GetUtcNow().UtcDateTime;
        Directory.Delete(office.Settings.InboxFolder);
        var blocker = office.Folder.Write("inbox", "a file where the folder should be");
        foreach (var hour in new[] { 10, 11 })
        {
            office.MoveTo(14, hour);
            await Assert.ThrowsAsync<IOException>(() => CollectAsync(office));
        }

        var state = await office.Get<InquiryDelays>().OfFirmAsync("0122");
        Assert.Equal(
            (reachedAt, new DateTime(2026, 12, 14, 10, 0, 0)), (state.ReachedAt, Assert.Single(state.Delays).Since));
        Assert.StartsWith("The inbox cannot be reached.", state.Delays[0].Why);

        File.Delete(blocker);
        await CollectAsync(office);
        Assert.Equal("", await WhyAsync(office));
    }

    [Theory]
    [InlineData("host key", "is not in Sftp:HostKey")]
    [InlineData("folder", "Could not find the folder")]
    [InlineData("link", "linked is a symbolic link")]
    [InlineData("unreadable", "locked could not be taken in")]
    public async Task Trouble_on_the_server_is_reported(string trouble, string why)
    {
        await using var link = await Link.OpenAsync();
        var folder = link.Server.Folder;
        switch (trouble)
        {
            case "host key":
                link.Office.Settings.Sftp.HostKey = "SHA256:" + new string('A', 43);
                break;
            case "folder":
                link.Office.Settings.Sftp.Inbox += "-gone";
                break;
            case "link":
                File.CreateSymbolicLink(folder["out/linked"], folder.Write("elsewhere", "H0061"));
                break;
            default:
                folder.Write("out/locked", "H0061");
                link.Server.Chmod("000", "out/locked");
                break;
        }

        await CollectAsync(link.Office)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

        Assert.Contains(why, await WhyAsync(link.Office));
    }

    [Fact]
    public async Task A_link_is_reported_at_once_and_a_temporary_file_when_it_has_stuck()
    {
        await using var office = await Office.OpenAsync();
        office.Folder.Write("inbox/.keep", "");
        office.Folder.Write("inbox/output.part", "H0061");
        var link = File.CreateSymbolicLink(office.Folder["inbox/linked"], office.Folder["nowhere"]);
        await CollectAsync(office);
        Assert.Matches("^linked is a symbolic link[^|]*inbox.$", await WhyAsync(office));
        link.Delete();

        office.MoveTo(14, 9, 16);
        await CollectAsync(office);

        Assert.Equal("output.part has been arriving for over 15 minutes, and seems stuck.", await WhyAsync(office));
    }

    [Fact]
    public async Task A_collector_that_has_stopped_is_noticed()
    {
        await using var office = await Office.OpenAsync();
        await CollectAsync(office);
        Assert.Equal("", await WhyAsync(office));

        office.MoveTo(14, 9, 20);

        Assert.Equal("The portal has stopped looking for output.", await WhyAsync(office));
    }

    [Theory, EveryEngine]
    public async Task A_batch_is_overdue_two_cycles_on_until_its_answer_comes(string engine)
    {
        await using var loop = await Loop.OpenAsync(engine);
        var office = loop.Office;
        await office.KeyAsync(Examples.Full());
        await office.SendAsync();
        await office.DeliverAsync();
        Assert.Equal("", await WhyAsync(office));

        office.MoveTo(14, 15);
        Assert.Equal("No answer has come to Batch 001 of 12-14-2026.", await WhyAsync(office));
        Assert.Empty((await office.Get<InquiryDelays>().OfFirmAsync("0122")).Delays);
        await loop.CycleAsync();

        Assert.Equal("", await WhyAsync(office));
    }

    [Fact]
    public async Task Resending_what_nscc_has_needs_a_reason_which_is_audited()
    {
        await using var loop = await Loop.OpenAsync();
        var item = await loop.DoAsync(Examples.Full());
        await loop.EndDaysAsync();
        var supervision = loop.Get<Supervision>();
        var plan = await supervision.PlanResendAsync(Actors.Supervisor, item.BatchId.Value);

        var refused = await Assert.ThrowsAsync<RefusedException>(() =>
            supervision.ResendAsync(Actors.Supervisor, plan, " "));
        var copy = await supervision.ResendAsync(Actors.Supervisor, plan, "NSCC asked for it");

        Assert.StartsWith("NSCC already has this batch", refused.Message);
        Assert.EndsWith(
            "Reason: NSCC asked for it", Assert.Single(await loop.Office.AuditAsync(AuditAction.Resend)).Detail);
        Assert.True((await supervision.PlanResendAsync(Actors.Supervisor, copy.Id)).HasArrived);
    }

    private static Task CollectAsync(Office office) =>
        office.Get<Collector>().CollectAsync(trustsSizes: true, CancellationToken.None);

    private static async Task<string> WhyAsync(Office office) =>
        string.Join('|', (await office.Get<InquiryDelays>().OfFirmAsync("0123")).Delays.Select(delay => delay.Why));
}
