using Portal.Data.Audit;
using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Inquiry;
using Portal.Ui;
using static Portal.Tests.Support.Actors;

namespace Portal.Tests.Screens;

public class PageBehaviourTests
{
    private const string First = "20263480000001";

    [Fact]
    public async Task Send_leads_with_what_is_waiting_and_shows_each_item_masked_before_it_asks()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.Portal.KeyAsync(Examples.Of("partial-transfer-deliverer"));
        await using var page = await RenderedPage.OpenAsync(fixture.Portal, Operator, "/send");
        Assert.Equal([Catalog.PartialDeliverer.ListName], await page.TextsAsync("[aria-label=Products] td a"));

        await page.ChangeAsync("[aria-label=Products] input", true);
        await page.PressAsync("Submit");

        await page.SeesAsync("Primary SSN: •••••");
        Assert.Contains("Asset 3", page.Text);
        Assert.DoesNotContain(Examples.Of("partial-transfer-deliverer").Transfer.PrimaryTaxId, page.Text);
        Assert.Empty(await fixture.Portal.QueryAsync(db => db.Batches.ToListAsync()));
    }

    [Fact]
    public async Task A_send_that_is_under_way_says_so_and_offers_no_Cancel()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await portal.KeyAsync(Examples.Full());
        await using var page = await RenderedPage.OpenAsync(portal, Operator, "/send");
        await page.ChangeAsync("[aria-label=Products] input", true);
        await page.PressAsync("Submit");
        TaskCompletionSource locked = new(TaskCreationOptions.RunContinuationsAsynchronously);
        TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var otherWriter = portal
            .Get<Store>()
            .WriteAsync(Operator, null, _ =>
            {
                locked.SetResult();
                return released.Task;
            });
        await locked.Task;

        var sending = page.PressAsync("Send batch");
        await page.SeesAsync("It can no longer be cancelled.");
        var disabled = await page.TextsAsync("#confirm > .buttons button[disabled]");
        released.SetResult();
        await Task.WhenAll(otherWriter, sending);

        Assert.Equal(["Send batch", "Cancel"], disabled);
        await page.SeesAsync("is on its way");
    }

    [Fact]
    public async Task A_file_that_is_set_aside_does_not_count_as_output_that_came()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await portal
            .Get<OutputFileProcessor>()
            .UploadAsync(Supervisor, "list.csv", new MemoryStream("A,B"u8.ToArray()));

        await using var page = await RenderedPage.OpenAsync(portal, Supervisor, "/inbox");

        Assert.Contains("list.csv", page.Text);
        Assert.Contains("Output last came: never.", page.Text);
    }

    [Fact]
    public async Task Several_batches_are_resent_once_a_reason_is_given_for_those_that_arrived()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.DoAsync(Examples.Full());
        await fixture.DoAsync(Examples.Full("Deliverer Customer Account Number=D2"));
        await using var page = await RenderedPage.OpenAsync(fixture.Portal, Supervisor, "/batches");

        await page.ChangeAsync("tbody tr:nth-child(1) input", true);
        await page.ChangeAsync("tbody tr:nth-child(2) input", true);
        await page.PressAsync("Resend selected");
        await page.ChangeAsync("tbody input", false);
        Assert.Empty(await page.TextsAsync("#resend"));
        await page.ChangeAsync("tbody input", true);
        await page.PressAsync("Resend selected");
        await page.PressAsync("Resend these");
        await page.SeesAsync("Say why they must go again.");
        Assert.Empty(await fixture.Portal.AuditAsync(AuditAction.Resend));
        await page.ChangeAsync("#resend input", "NSCC asked");
        await page.PressAsync("Resend these");

        var resends = await fixture.Portal.AuditAsync(AuditAction.Resend);
        Assert.Equal([1, 2], resends.Select(entry => entry.BatchId));
        Assert.All(resends, entry => Assert.EndsWith("Reason: NSCC asked", entry.Detail));
    }

    [Fact]
    public async Task Reports_are_filtered_by_kind_through_the_address()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Examples.Full("Original Deliverer=9001"));
        await fixture.EndDaysAsync(3);
        await using var page = await RenderedPage.OpenAsync(fixture.Portal, Reader, "/output/reports");
        const string Kind = "RECEIVE INSTRUCTIONS REPORT";
        Assert.True((await page.TextsAsync("tbody a")).Distinct().Count() > 1);

        await page.ChangeAsync("#search-kind", Kind);
        await page.PressAsync("Search");

        await page.SeesAsync("1 to 1 of 1");
        Assert.Equal([Kind], await page.TextsAsync("tbody a"));
        Assert.Contains("kind=RECEIVE", page.Navigation.Uri);
    }

    [Fact]
    public async Task A_list_is_paged_and_sorted_on_the_server_by_its_address()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync([
            .. Enumerable.Range(1, 101).Select(number => Examples.Full($"Deliverer Customer Account Number=D{number}")),
        ]);
        await using var page = await RenderedPage.OpenAsync(fixture.Portal, Reader, "/inquiry/position?sort=control");

        await page.PressAsync("Next page");

        await page.SeesAsync("101 to 101 of 101");
        Assert.Equal(["20263480000101"], await page.TextsAsync("tbody td:first-child"));
        Assert.EndsWith("?sort=control&page=2", page.Navigation.Uri);
    }

    [Fact]
    public async Task A_transfer_says_who_owes_what_by_when_and_what_the_other_firm_wrote()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Examples.Full());
        await using var page = await RenderedPage.OpenAsync(fixture.Portal, Reader, $"/transfers/{First}");

        // Opened on Monday the 14th, with two days to answer.
        Assert.Contains("0122 EXAMPLE SECURITIES must list the assets or reject by 12-15-2026 16:00 ET", page.Text);
        await fixture.CycleAsync(SandboxDriver.Action("reject-transfer", First, "D", "Comments=Ours is 900-00-0009"));
        await using var later = await RenderedPage.OpenAsync(fixture.Portal, Reader, $"/transfers/{First}");

        Assert.Contains("You must correct the request", later.Text);
        Assert.Contains("Ours is ", later.Text);
        Assert.DoesNotContain("900-00", later.Text);
    }

    [Theory]
    [InlineData("100", "")]
    [InlineData("600", "Request")]
    [InlineData("310", "")]
    public void Only_a_transfer_that_ended_without_settling_shows_a_failed_step(string status, string failed)
    {
        var transfer = new Transfer
        {
            Participant = "0123",
            ControlNumber = First,
            Status = new(status),
        };

        var stages = TransferProgress.Stages(new TransferFile(transfer, default, [], []));

        Assert.Equal(failed, string.Concat(stages.Where(stage => stage.HasFailed).Select(stage => stage.Name)));
        Assert.Equal(status == "310", stages.TrueForAll(stage => stage.IsDone));
    }
}
