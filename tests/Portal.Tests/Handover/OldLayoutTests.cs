using System.IO.Compression;
using System.Security.Cryptography;
using Portal.Data.GoingLive;
using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Data.WorkItems;
using Portal.DataTrak.Records;
using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Tests.Handover;

/// <summary>
/// A data folder made by version 0.1.0, in which 0122 adds an option and an annuity to three transfers. The first
/// is answered, the second is in an undelivered batch, and the third is pending and a draft.
/// </summary>
public class OldLayoutTests
{
    private const string Trust = "SAMPLE FAMILY TRUST OF SAMPLETON DATED JANUARY 2 2003";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Stored_records_keep_their_meaning(bool hasOwnLayouts)
    {
        await using var fixture = await OpenAsync(hasOwnLayouts);
        var transfers = fixture.Get<Transfers>();
        var stored = await fixture.TransferAsync("20263480000001");
        AssertMeaning(stored.Assets.Select(transfers.Open));
        AssertMeaning(
            stored
                .Postings.Where(posting => posting.RecordType == RecordType.Asset)
                .Select(posting => transfers.Open(posting).Body)
        );

        var files = await fixture.Portal.QueryAsync(db =>
            db.ReceivedFiles.Where(file => file.Participant == "0123").ToListAsync()
        );
        var viewed = new List<string>();
        foreach (var file in files.Where(file => file.Records > 3))
        {
            var (_, content, _) = await fixture.Get<ReceivedFiles>().OpenForViewerAsync(Actors.Reader, file.Id);
            await using var copy = File.Create(fixture.Portal.Folder["viewed"]);
            await content.CopyToAsync(copy);
            await content.DisposeAsync();
            await copy.DisposeAsync();
            var run = await Cli.RunAsync("inspect", copy.Name, "--data", fixture.Portal.Folder.Path);
            Assert.Equal(0, run.Exit);
            viewed.Add(run.Out);
        }

        Assert.Contains(viewed, text => text.Contains("01-15-2027") && text.Contains(Trust));
        var steps = await fixture.Get<Readiness>().StepsAsync(Actors.Administrator);
        Assert.Equal(
            hasOwnLayouts ? 2 : 0,
            steps.Count(step => step.Name.StartsWith("Your own", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task A_stored_batch_keeps_its_bytes_and_warns_and_the_sandbox_goes_on()
    {
        await using var fixture = await OpenAsync(hasOwnLayouts: false);
        var portal = fixture.Portal;
        var batches = await portal.QueryAsync(db => db.Batches.OrderBy(batch => batch.Id).ToListAsync());
        Assert.Equal([false, true], batches.Select(batch => batch.HasOldLayout));
        var workItems = await fixture.Get<WorkQueue>().ListAsync(Actors.Rival);
        Assert.Contains(workItems.Rows, workItem => workItem.Needs[0].Detail == Batch.OldLayoutWarning);
        Assert.True((await fixture.Get<BatchRecovery>().PlanResendAsync(Actors.Rival, batches[0].Id)).HasOldLayout);

        await portal.DeliverAsync();
        Assert.Equal(
            batches[1].Sha256,
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(portal.Outbox().Single())))
        );
        var pending = await portal.SendAsync(Actors.Rival);
        await portal.DeliverAsync();
        var option = File.ReadAllLines(portal.Outbox()[1])[2];
        Assert.Equal(("20270115", "D00152  500", false), (option[440..448], option[454..465], pending.HasOldLayout));
        await fixture.CycleAsync();
        await fixture.EndDaysAsync();

        foreach (var control in new[] { "20263480000001", "20263480000002", "20263480000003" })
        {
            AssertMeaning((await fixture.TransferAsync(control)).Assets.Select(fixture.Get<Transfers>().Open));
        }

        Assert.Empty((await fixture.Get<InquiryDelays>().OfAllFirmsAsync()).Delays);
        var draft = Assert.Single(await fixture.Get<Drafts>().ListAsync(Actors.Rival, Catalog.AddAsset, null));
        Assert.Equal("01-15-2027", draft.Transaction.Assets[1].Option.Expiration);
    }

    private static void AssertMeaning(IEnumerable<Record> assets)
    {
        var option = assets.ElementAt(1);
        var annuity = assets.ElementAt(3);
        string[] values =
        [
            option[OptionFields.Expiration],
            option[new FieldKey("Option.StrikeInteger")],
            option[new FieldKey("Option.StrikeDecimal")],
            annuity[new FieldKey("Owner1.FirstName")],
            annuity[new FieldKey("Owner1.LastName")],
            annuity[new FieldKey("Owner1.Id")],
            annuity[new FieldKey("Owner1.Qualifier")].TrimStart('0'),
            annuity[new FieldKey("Owner2.EntityName")],
            annuity[AnnuityFields.ContractValue],
            annuity[new FieldKey("Annuity.ValueDate")],
        ];
        Assert.Equal(
            ["01-15-2027", "152", "500", "ALPHA", "SAMPLE", "900000020", "1", Trust, "50000", "12-01-2026"],
            values.Select(Plain)
        );

        static string Plain(string value) =>
            value.StartsWith("00", StringComparison.Ordinal) ? value.TrimStart('0') : value.Replace(".00", "");
    }

    private static async Task<SandboxFixture> OpenAsync(bool hasOwnLayouts)
    {
        var portal = new PortalFixture();
        var stored = Path.Combine(Repository.Root, "tests", "Portal.Tests", "Handover", "options-and-annuities.zip");
        ZipFile.ExtractToDirectory(stored, portal.Folder.Path);
        Directory.Move(portal.Folder["street"], portal.Folder["clearing"]);
        foreach (var name in hasOwnLayouts ? new[] { "AT-option", "AT-insurance" } : [])
        {
            var released = Path.Combine(
                Repository.Root,
                "src",
                "Portal.DataTrak",
                "Layouts",
                "acats",
                $"{name}.superseded"
            );
            portal.Folder.Write($"layouts/{name}.layout", File.ReadAllText(released));
        }

        portal.MoveTo(15, 9);
        await portal.StartAsync(["Folders:Outbox=clearing/in", "Folders:Inbox=clearing/out"]);
        var fixture = new SandboxFixture(portal);
        fixture.Sandbox.Today = new DateOnly(2026, 12, 15);
        return fixture;
    }
}
