using System.Data.Common;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Portal.Data.Aip;
using Portal.Data.Statistics;
using Portal.Data.Storage;
using Portal.DataTrak.Output;
using Portal.Sandbox.Aip;
using Portal.Training;
using Portal.Ui;
using static Portal.Tests.Support.Actors;

namespace Portal.Tests.Screens;

/// <summary>Every page, on a portal with nothing in it, after some days' work, and with its database down.</summary>
public class PageStateTests
{
    private const string Control = "20263520000001";

    private static readonly PageCase[] Pages =
    [
        new("/", Supervisor, Empty: "Nothing needs action just now.", Full: "SAMPLE CUSTOMER ONE"),
        new("/queue", Operator, Empty: "Nothing needs action just now.", Full: "SAMPLE CUSTOMER ONE"),
        new("/queue/dismissed", Operator, Empty: "Nothing has been dismissed.", Full: "The latest stands first."),
        new("/stopped", Administrator, Empty: "No job has stopped.", Full: "All output has been applied."),
        new("/timeliness", Supervisor, Empty: "No transfer was opened.", Full: "0122 EXAMPLE SECURITIES"),
        new("/help", Reader, Empty: "Go to a screen", Full: "Deliverer's assets, review day 2"),
        new("/my-account", Operator, Empty: "Open sign-ins", Full: "operator: Operator"),
        new("/input/full-transfer", Operator, Empty: "Original Deliverer", Full: "SAMPLE BROKERAGE"),
        new("/input/full-transfer/2", Operator, Empty: "Item 2 was not found", Full: "Editing item 2"),
        new("/import/full-transfer", Operator, Empty: "File to import", Full: "Download template"),
        new("/summary", Reader, Empty: "Nothing is waiting to be sent.", Full: "1 item keyed for firm 0123"),
        new("/summary/full-transfer", Operator, Empty: "No unsent item matches.", Full: "SAMPLE UNSENT"),
        new("/summary/full-transfer/search", Reader, Empty: "Leave a box blank", Full: "Original Receiver"),
        new("/items/1", Reader, Empty: "Item 1 was not found", Full: "Records, as they were sent"),
        new("/send", Operator, Empty: "Nothing is waiting to be sent.", Full: "Full Transfer"),
        new("/batches", Supervisor, Empty: "No batch matches.", Full: "Confirmed"),
        new("/review", Supervisor, Empty: "No batch is waiting for review.", Full: "Confirmed"),
        new("/batches/1", Supervisor, Empty: "was not found", Full: "Items by product"),
        new("/batches/1/full-transfer", Reader, Empty: "was not found", Full: "0122 EXAMPLE SECURITIES"),
        new("/inquiry/history", Reader, Empty: "No transfer matches.", Full: "SAMPLE CUSTOMER ONE"),
        new("/inquiry/position", Reader, Empty: "No transfer matches.", Full: "200 - Review"),
        new("/inquiry/settlement", Reader, Empty: "No transfer matches.", Full: "SAMPLE SETTLED"),
        new("/search", Reader, Empty: "No transfer matches.", Full: "SAMPLE CUSTOMER ONE"),
        new("/inquiry/participants", Reader, Empty: "The participant master is empty.", Full: "AUTOMATIC BROKER"),
        new(
            "/inquiry/assets",
            Reader,
            Empty: "The asset master has no such security.",
            Full: "EXAMPLE WIDGETS INC COM"
        ),
        new("/transfers/{control}", Operator, Empty: "was not found", Full: "You must review the assets"),
        new("/transfers/{control}/summary", Reader, Empty: "was not found", Full: "TI ADD"),
        new("/transfers/{control}/transactions", Reader, Empty: "was not found", Full: "ACC - Accepted"),
        new("/transfers/{control}/transactions/{posting}", Reader, Empty: "was not found", Full: "This portal, item 1"),
        new("/transfers/{control}/detail", Reader, Empty: "was not found", Full: "•••••0001"),
        new("/transfers/{control}/assets", Reader, Empty: "was not found", Full: "000003"),
        new("/transfers/{control}/assets/000001", Reader, Empty: "was not found", Full: "Requested Settling Location"),
        new("/transfers/{control}/settlement", Reader, Empty: "was not found", Full: "has not gone to settlement"),
        new("/transfers/{control}/settlement/000001", Reader, Empty: "was not found", Full: "Value Free Indicator"),
        new("/transfers/{control}/proposal", Operator, Empty: "was not found", Full: "Needs a person"),
        new("/transfers/{control}/letter", Operator, Empty: "was not found", Full: "Dear customer"),
        new("/reconciliation", Reader, Empty: "Nothing is open.", Full: "Load them under Books."),
        new("/forms", Supervisor, Empty: "The signed form", Full: "{taxWarning}"),
        new("/books", Supervisor, Empty: "Not loaded.", Full: "as of 12-18-2026"),
        new("/output/reports", Reader, Empty: "No file matches.", Full: "RECEIVE INSTRUCTIONS REPORT"),
        new("/output/reports/{report}", Reader, Empty: "That file was not found", Full: "cycle"),
        new("/output/files", Reader, Empty: "No file matches.", Full: "MULTICYCLE TRANSACTIONS"),
        new("/viewer?received={report}", Reader, Empty: "That file was not found", Full: "0 faults."),
        new("/inbox", Supervisor, Empty: "Output last came: never", Full: "Output last came: 12-"),
        new(
            "/statistics?reports={category}",
            Reader,
            Empty: "No transfer in the range.",
            Full: "0122 EXAMPLE SECURITIES"
        ),
        new("/statistics/kept", Reader, Empty: "No such report has been asked for.", Full: "01-01-2026 to 12-14-2026"),
        new("/aip/documents", Reader, Empty: "No document matches.", Full: "Uploaded"),
        new("/aip/received", Reader, Empty: "No document matches.", Full: "From 00000122"),
        new("/audit?action=send", Supervisor, Empty: "No entry matches.", Full: "SHA-256"),
        new("/admin/users", Administrator, Empty: "New user", Full: "operator"),
        new("/admin/firms", Administrator, Empty: "Add or rename a firm", Full: "Sample Brokerage"),
        new("/admin/tokens", Administrator, Empty: "No token has been issued.", Full: "back-office"),
        new("/admin/masters", Administrator, Empty: "Import participants", Full: "Apply an ELISCA file"),
        new("/admin/settings", Administrator, Empty: "House rules", Full: "SYSID"),
        new(
            "/admin/readiness",
            Administrator,
            Empty: "so that a wrong contra firm is caught",
            Full: "Participant masterDone"
        ),
    ];

    [Fact]
    public void Every_route_has_a_case()
    {
        var templates = typeof(PortalPage)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(PortalPage)))
            .SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
            .Select(route => route.Template)
            .ToList();

        Assert.True(templates.Count > 40);
        Assert.All(templates, template =>
            Assert.Contains(Pages, page =>
                Regex.IsMatch(page.Address, $@"^{Regex.Replace(template, "{.*?}", "[^/]+")}(\?|$)")
            )
        );
    }

    [Fact]
    public async Task On_an_empty_portal_each_page_says_so()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await AddOperatorAsync(portal);

        await AssertEachAsync(portal, page => page.Empty);
    }

    [Fact]
    public async Task After_some_days_work_each_page_shows_it()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await WorkAsync(fixture);

        await AssertEachAsync(fixture.Portal, page => page.Full);
    }

    [Fact]
    public async Task With_the_database_down_each_page_says_so_and_stays_alive()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var outage = new DatabaseOutage();
        var failing = new PortalDbFactory(portal.Settings, outage);
        await portal.StartAsync(Node.SettingsOf(portal), services => services.AddSingleton(failing));

        outage.IsOn = true;
        await AssertEachAsync(portal, _ => "The database could not be reached", isDown: true);
        outage.IsOn = false;
    }

    private static async Task AssertEachAsync(
        PortalFixture portal,
        Func<PageCase, string> expected,
        bool isDown = false
    )
    {
        var posting = isDown
            ? 1
            : await portal.QueryAsync(db =>
                db.Postings.Where(row => row.Participant == "0123" && row.ItemId == 1)
                    .Select(row => row.Id)
                    .FirstOrDefaultAsync()
            );
        var report = isDown
            ? 1
            : await portal.QueryAsync(db =>
                db.ReceivedFiles.Where(file => file.Participant == "0123" && file.Kind == OutputKind.Report)
                    .Select(file => file.Id)
                    .FirstOrDefaultAsync()
            );
        var wrong = new List<string>();
        foreach (var page in Pages)
        {
            var address = page
                .Address.Replace("{control}", Control)
                .Replace("{posting}", $"{posting}")
                .Replace("{report}", $"{report}")
                .Replace("{category}", Category.All[0].Id);
            await using var shown = await RenderedPage.OpenAsync(portal, page.Actor, address);
            if (!await shown.ShowsSoonAsync(expected(page)))
            {
                wrong.Add($"{address} lacks \"{expected(page)}\": {shown.Text}");
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    private static async Task AddOperatorAsync(PortalFixture portal)
    {
        await portal.Get<Users>().SaveFirmAsync(Administrator, "0123", "Sample Brokerage");
        await portal
            .Get<Users>()
            .CreateAsync(
                Administrator,
                new UserChange("operator", Role.Operator, ["0123"], false, "correct horse battery", false)
            );
    }

    private static async Task WorkAsync(SandboxFixture fixture)
    {
        var portal = fixture.Portal;
        await fixture.CycleAsync(
            Examples.Full("Original Deliverer=9001|Customer Name=SAMPLE SETTLED|Primary SSN=900000002")
        );
        await fixture.EndDaysAsync(4);
        await fixture.DoAsync(Examples.Full());
        await fixture.CycleAsync(SandboxDriver.Action("add-asset", Control, "D"));
        await portal.KeyAsync(Examples.Full("Customer Name=SAMPLE UNSENT|Deliverer Customer Account Number=D2"));

        var theirs = await portal
            .Get<Uploads>()
            .AddAsync(Rival, "theirs.pdf", new MemoryStream(SamplePdf.Saying("Theirs")));
        const string Manifest = "Recipient Number=0123|NSCC Security Issue Number=0000900300000001|Transaction Type=04";
        await portal.KeyAsync(DocumentLinks.ToTransaction(theirs).With(Manifest), Rival);
        await portal.SendAsync(Rival);
        await fixture.CycleAsync();
        await portal.Get<Uploads>().AddAsync(Operator, "ours.pdf", new MemoryStream(SamplePdf.Saying("Ours")));

        await portal.Get<DemoBooks>().LoadAsync(Supervisor);
        await AddOperatorAsync(portal);
        await portal.Get<Tokens>().IssueAsync(Administrator, "back-office", Role.Inquiry, ["0123"]);
        await portal
            .Get<SavedReports>()
            .RequestAsync(
                Reader,
                new ReportRequest(new(2026, 1, 1), new(2026, 12, 14), [Category.All[0].Id], IsAggregate: false)
            );
    }

    private sealed record PageCase(string Address, Actor Actor, string Empty, string Full);

    private sealed class DatabaseOutage : DbConnectionInterceptor
    {
        public bool IsOn { get; set; }

        public override ValueTask<InterceptionResult> ConnectionOpeningAsync(
            DbConnection connection,
            ConnectionEventData eventData,
            InterceptionResult result,
            CancellationToken cancellationToken = default
        ) =>
            IsOn
                ? throw new SqliteException("unable to open database file", errorCode: 14)
                : ValueTask.FromResult(result);
    }
}
