using System.Text;
using CsCheck;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Portal.Data.Importing;
using Portal.Data.Inbox;
using Portal.Data.Jobs;
using Portal.Data.Statistics;
using Portal.Data.Storage;
using Portal.Data.WorkItems;
using Portal.Hosting;
using Portal.Tests.Screens;
using Portal.Ui;

namespace Portal.Tests.Faults;

/// <summary>One record that cannot be saved stops nothing else, and is shown until someone deals with it.</summary>
public class StoppedWorkTests
{
    private const int Count = 9;

    [Theory, EveryEngine]
    public Task Whichever_record_of_an_output_file_throws_all_others_are_taken_in_once(string engine) =>
        Property.HoldsAsync(Gen.Int[1, Count], 4, async number =>
        {
            await using var fixture = await SandboxFixture.OpenAsync(engine);
            var failing = $"2026348{number:0000000}";
            await fixture.Portal.RefuseAsync("Transfers", "ControlNumber", failing);

            await fixture.CycleAsync([.. Enumerable.Range(1, Count).Select(Request)]);
            await fixture.CycleAsync(Request(Count + 1));

            var taken = await PostedAsync(fixture);
            Assert.Equal(Count, taken.Count);
            Assert.DoesNotContain(failing, taken);
            Assert.Contains(await fixture.Portal.QueueAsync(Actors.Supervisor), row =>
                row.Kind == WorkItemKind.RecordsHeld
            );

            await fixture.Portal.AdmitAsync("Transfers");
            foreach (var stopped in await fixture.Get<StoppedOutput>().ListAsync(Actors.Administrator))
            {
                Assert.Contains("refusal", stopped.Cause);
                await fixture.Get<StoppedOutput>().RetryAsync(Actors.Administrator, stopped.File.Id);
            }

            Assert.Equal(
                Enumerable.Range(1, Count + 1).Select(each => $"2026348{each:0000000}"),
                await PostedAsync(fixture)
            );
            Assert.Empty(await fixture.Get<StoppedOutput>().ListAsync(Actors.Administrator));
        });

    [Theory, EveryEngine]
    public Task Whichever_row_of_an_import_throws_all_others_are_saved_once(string engine) =>
        Property.HoldsAsync(Gen.Int[1, Count], 4, async number =>
        {
            await using var portal = await PortalFixture.OpenAsync(engine);
            var accounts = Enumerable.Range(1, Count).Select(each => $"D{each}").ToList();
            var rows = accounts.Select(account => $"0122,SAMPLE,R{account},{account},900000005,SN\n");
            var sheet =
                "Deliverer,Customer Name,Receiver Account,Deliverer Account,SSN,Account Type\n" + string.Concat(rows);
            var importer = portal.Get<Importer>();
            using var file = importer.Open(
                Actors.Operator,
                Catalog.FullTransfer,
                "a.csv",
                new MemoryStream(Encoding.UTF8.GetBytes(sheet))
            );
            await portal.RefuseAsync("Items", "DelivererAccount", $"D{number}");

            var saved = await importer.ImportAsync(
                Actors.Operator,
                file,
                await importer.CheckAsync(Actors.Operator, file)
            );

            Assert.Equal(Count - 1, saved);
            Assert.Equal(accounts.Except([$"D{number}"]), await AccountsAsync(portal));
            Assert.Contains(await portal.QueueAsync(), row => row.Kind == WorkItemKind.WorkStopped);
            var health = await ActivatorUtilities
                .CreateInstance<Monitoring.JobHealth>(portal.Get<IServiceProvider>())
                .CheckHealthAsync(new());
            Assert.Equal(HealthStatus.Degraded, health.Status);

            await portal.AdmitAsync("Items");
            await using var page = await RenderedPage.OpenAsync(portal, Actors.Administrator, "/stopped");
            await page.SeesAsync($"Transaction {number} of an import was not saved");
            await page.PressAsync("Try again");
            await page.SeesAsync("No job has stopped.");
            Assert.Equal(accounts, await AccountsAsync(portal));
        });

    [Fact]
    public async Task A_date_that_no_calendar_holds_is_held_by_the_check_and_doctor_reports_it()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var path = fixture
            .Sandbox.Cycle(9, Request(1), Request(2))
            .Written.Single(each => each.Contains("P0123.AR09990002"));
        var lines = File.ReadAllLines(path, Encoding.Latin1);
        lines[^2] = lines[^2].At(32, "99991231");
        File.WriteAllLines(path, lines, Encoding.Latin1);

        await fixture.CollectAsync();
        var doctor = await Cli.RunAsync("doctor", "--data", fixture.Portal.Folder.Path);

        Assert.Equal(["20263480000001"], await PostedAsync(fixture));
        Assert.Contains(
            "Processing Date",
            Assert.Single(await fixture.Get<StoppedOutput>().ListAsync(Actors.Administrator)).Cause
        );
        Assert.Equal(1, doctor.Exit);
        Assert.Contains("1 output file is not wholly applied", doctor.Out);
    }

    [Fact]
    public async Task A_file_that_is_dated_in_the_future_is_set_aside()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        fixture.Sandbox.Today = new(2062, 12, 14);

        await fixture.CycleAsync(Request(1));

        Assert.Empty(await PostedAsync(fixture));
        Assert.NotEmpty(await fixture.Get<StoppedOutput>().ListAsync(Actors.Administrator));
    }

    [Fact]
    public async Task A_report_that_cannot_be_made_is_set_aside_and_the_next_is_made()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var reports = portal.Get<SavedReports>();
        var request = new ReportRequest(new(2026, 1, 1), new(2026, 12, 14), [Category.All[0].Id], IsAggregate: false);
        await reports.RequestAsync(Actors.Reader, request);
        await reports.RequestAsync(Actors.Reader, request);

        await portal.RefuseAsync("FileChunks", "Position", "0");
        await reports.MakeNextAsync();
        await portal.AdmitAsync("FileChunks");
        await reports.MakeNextAsync();

        Assert.Single(await reports.ListAsync(Actors.Reader), report => report.FileId is not null);
        await using var page = await RenderedPage.OpenAsync(portal, Actors.Reader, "/statistics/kept");
        await page.SeesAsync("This report has stopped.");
    }

    [Fact]
    public async Task An_upload_that_is_cut_off_names_the_files_that_were_not_taken()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await using (var watch = new UploadWatch(portal.Get<Store>(), new SliceSizes(), portal.Get<Housekeeping>()))
        {
            await watch.BeginAsync("operator", "0123", "PDFs for AIP", ["one.pdf", "two.pdf"]);
            await watch.FinishedWithAsync("one.pdf");
            Assert.Empty(await portal.Get<StoppedJobs>().ListAsync(Actors.Operator));
        }

        Assert.EndsWith(
            "1 file: two.pdf",
            Assert.Single(await portal.Get<StoppedJobs>().ListAsync(Actors.Operator)).Cause
        );
        Assert.Empty(await portal.Get<StoppedJobs>().ListAsync(Actors.Rival));
    }

    private static Transaction Request(int number) => Examples.Full($"Deliverer Customer Account Number=D{number}");

    private static Task<List<string>> PostedAsync(SandboxFixture fixture) =>
        fixture.Portal.QueryAsync(db =>
            db.Postings.Where(row => row.Participant == "0123")
                .Select(row => row.ControlNumber)
                .OrderBy(control => control)
                .ToListAsync()
        );

    private static Task<List<string>> AccountsAsync(PortalFixture portal) =>
        portal.QueryAsync(db =>
            db.Items.Select(item => item.DelivererAccount).OrderBy(account => account).ToListAsync()
        );
}
