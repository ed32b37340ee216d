using Portal.Data.Aip;
using Portal.Data.WorkItems;
using Portal.Sandbox.Aip;
using Portal.Tests.Screens;
using Portal.Ui;

namespace Portal.Tests.Aip;

public class ResubmissionTests
{
    private const string Manifest =
        "Recipient Number=9003|NSCC Security Issue Number=0000900300000001|Transaction Type=04";

    [Theory]
    [InlineData("9003", false)]
    [InlineData("0122", true)]
    public async Task A_reject_stays_until_its_own_recipient_has_the_document(string recipient, bool stays)
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await KeyAsync(fixture.Portal, Manifest + "|Firm Account Number=1R01");
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();

        await KeyAsync(fixture.Portal, $"Recipient Number={recipient}|Firm Account Number=1", resubmits: 1);
        var plan = await fixture.Portal.PlanAsync();
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();

        Assert.Equal(stays, plan.Warnings.Any(warning => warning.Message.Contains("who will not get this one")));
        Assert.Equal(stays, (await fixture.Portal.QueueAsync()).Any(row => row.Kind == WorkItemKind.DocumentRejected));
    }

    [Fact]
    public async Task A_document_whose_batch_has_failed_does_not_read_as_sent()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await KeyAsync(portal, Manifest);
        await portal.SendAsync();
        await portal.QueryAsync(db =>
            db.Batches.ExecuteUpdateAsync(set => set.SetProperty(batch => batch.State, BatchState.Failed))
        );

        await using var page = await RenderedPage.OpenAsync(portal, Actors.Reader, "/aip/documents");

        Assert.Contains(await page.TextsAsync("tbody td"), cell => cell.Contains("Not delivered"));
        Assert.DoesNotContain("Sent", await page.TextsAsync("tbody td"));
    }

    [Fact]
    public async Task The_queue_names_a_recipient_with_its_leading_zero()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await KeyAsync(fixture.Portal, Manifest + "|Recipient Number=0122");
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();
        var received = (
            await fixture.Get<Documents>().SearchAsync(Actors.Rival, new DocumentSearch(), new Paging())
        ).Rows.Single();
        await fixture.Portal.KeyAsync(DocumentLinks.ToTransaction(received).With("Answer=092"), Actors.Rival);
        await fixture.Portal.SendAsync(Actors.Rival);
        await fixture.CycleAsync();

        Assert.Equal("Document to 0122", Assert.Single(await fixture.Portal.QueueAsync()).Subject);
    }

    private static async Task KeyAsync(PortalFixture portal, string manifest, long? resubmits = null)
    {
        var document = await portal
            .Get<Uploads>()
            .AddAsync(Actors.Operator, "form.pdf", new MemoryStream(SamplePdf.Saying("A test")), resubmits);
        await portal.KeyAsync(DocumentLinks.ToTransaction(document).With(manifest));
    }
}
