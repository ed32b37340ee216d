using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Books;
using Portal.Data.Carriers;
using Portal.Data.Cases;
using Portal.Data.Checks;
using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Data.Masters;
using Portal.Data.Prefilling;
using Portal.Data.Proposals;
using Portal.Data.Reconciling;
using Portal.Data.Settings;
using Portal.Data.Statistics;
using Portal.Data.Storage;
using Portal.Data.WorkItems;
using Portal.Tests.Books;
using Portal.Training;
using Portal.Ui;
using static Portal.Tests.Support.Actors;

namespace Portal.Tests.Storage;

public class SqlServerQueryTests
{
    private static readonly DateOnly Day = new(2026, 12, 14);

    [Fact]
    public async Task The_queries_of_a_days_work_translate_parse_and_keep_within_the_parameter_limit()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var portal = fixture.Portal;
        var mirrored = new PortalDbFactory(portal.Settings, options =>
            options.ReplaceService<IDatabase, SqlServerMirror>()
        );
        await portal.StartAsync(Node.SettingsOf(portal), services => services.AddSingleton(mirrored));

        var item = await WorkAsync(fixture);
        await ExchangeDocumentsAsync(fixture);
        await ManageUsersAsync(fixture);
        await AnswerFromBooksAsync(fixture);
        await LookAsync(fixture, item);
        await SearchAsync(fixture, item.ControlNumber);

        var statements = SqlServerMirror.Statements;
        Assert.Empty(statements.Keys.SelectMany(TransactSql.Errors));
        Assert.Empty(TransactSql.Errors(SqlServerSupport.SnapshotQuery));
        Assert.InRange(statements.Where(each => !IsSave(each.Key)).Max(each => each.Value), 1, 100);
        Assert.InRange(statements.Values.Max(), 1, TransactSql.MostParameters - 2);
        Assert.Contains(statements.Keys, sql => IsSave(sql) && sql.Contains("INSERT INTO [Documents]"));
        var counted = statements.Keys.Where(sql =>
            !IsSave(sql) && (sql.Contains("UPDATE ") || sql.Contains("DELETE "))
        );
        Assert.All(counted, sql => Assert.StartsWith("SET NOCOUNT OFF;", sql));
        Assert.All(["OPENJSON", "OFFSET", "UPDATE", "DELETE", "GROUP BY"], part =>
            Assert.Contains(statements.Keys, sql => sql.Contains(part))
        );
        Assert.InRange(statements.Count, 100, int.MaxValue);
    }

    [Fact]
    public async Task A_query_of_any_test_is_translated_and_one_that_only_SQLite_can_run_fails()
    {
        await using var portal = await PortalFixture.OpenAsync();

        await portal.QueryAsync(db => db.Firms.CountAsync(firm => firm.Name == "Only this test asks"));
        var fault = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            portal.QueryAsync(db => db.Firms.CountAsync(firm => EF.Functions.Glob(firm.Name, "S*")))
        );

        Assert.Contains(SqlServerWatch.Statements.Values, sql => sql.Contains("N'Only this test asks'"));
        Assert.Contains("could not be translated", fault.Message);
    }

    private static bool IsSave(string sql) => sql.Contains("SET NOCOUNT ON;");

    private static async Task ExchangeDocumentsAsync(SandboxFixture fixture)
    {
        var pdf = new MemoryStream(Portal.Sandbox.Aip.SamplePdf.Saying("A test"));
        var upload = await fixture.Get<Uploads>().AddAsync(Operator, "form.pdf", pdf, null);
        const string Manifest = "Recipient Number=0122|NSCC Security Issue Number=0000900300000001|Transaction Type=04";
        await fixture.Portal.KeyAsync(DocumentLinks.ToTransaction(upload).With(Manifest));
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();
        var received = (
            await fixture.Get<Documents>().SearchAsync(Rival, new DocumentSearch(), new Paging())
        ).Rows.Single();
        await fixture.Get<Documents>().OpenAsync(Rival, received.Id);
        await fixture.Portal.KeyAsync(DocumentLinks.ToTransaction(received).With("Answer=092"), Rival);
        await fixture.Portal.SendAsync(Rival);
        await fixture.CycleAsync();
    }

    private static async Task AnswerFromBooksAsync(SandboxFixture fixture)
    {
        await fixture.Get<DemoBooks>().LoadAsync(Supervisor);
        await fixture.LoadAsync(BookList.Accounts, BookFiles.Jane);
        await fixture.LoadAsync(BookList.Positions, "AB-100,XMPL,10.5,525,,,C");
        await fixture.CycleAsync(BookFiles.Request("Primary SSN=900000001"));
        await fixture.Get<ProposalPreparer>().SetAsync(Supervisor, isOn: true);
        await fixture.Get<ProposalPreparer>().PrepareAsync();
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();
        await fixture.EndDaysAsync(2);
        await fixture.LoadAsync(BookList.Positions, "AB-100,CASH,,25,,,C");
        var tasks = await fixture.Get<Reconciliation>().ListAsync(Reader, withClosed: true);
        var control = tasks.Single(each => each.Task.Kind == CaseTaskKind.Arrival).Task.ControlNumber;
        await fixture.Portal.KeyAsync(await fixture.Get<Reconciliation>().ResidualCreditAsync(Operator, control));
        await fixture.LoadAsync(BookList.Positions, "AB-100,CASH,,25,,,C");
        await fixture.Get<CaseExport>().ExportAsync(Supervisor, control);
        var carriers = fixture.Get<CarrierInquiries>();
        await carriers.AskAsync(Operator, await carriers.LikelyCarrierAsync(Operator, ""), "VA-100", "");
        await carriers.LatestAsync(Operator, "VA-100");
    }

    private static async Task ManageUsersAsync(SandboxFixture fixture)
    {
        const string Password = "correct horse battery";
        await fixture
            .Get<Users>()
            .CreateAsync(Administrator, new UserChange("clerk", Role.Operator, ["0123"], Password: Password));
        var user = (await fixture.Get<Users>().ListAsync(Administrator)).Single(each => each.UserName == "clerk");
        var id = await fixture.Get<SignIns>().StartAsync(user, "password", "192.0.2.1", TimeSpan.FromMinutes(1), null);
        var clerk = user.ToActor() with { SignInId = id };
        await fixture.Get<SignIns>().ProlongAsync(id.Value, TimeSpan.FromMinutes(1));
        await fixture.Get<OwnAccount>().IssueRecoveryCodesAsync(clerk, Password);
        await fixture.Get<OwnAccount>().SignInsAsync(clerk);
        await fixture.Get<SignIns>().SignOutAsync(clerk, wasIdle: false);
    }

    private static async Task<Item> WorkAsync(SandboxFixture fixture)
    {
        // Enough transfers in one file that a parameter for each would pass the limit that the test sets.
        await fixture.CycleAsync([
            .. Enumerable.Range(0, 120).Select(index => Examples.Full($"Deliverer Customer Account Number=A{index}")),
        ]);
        var item = await fixture.DoAsync(Examples.Full());
        await fixture.DoAsync(SandboxDriver.Action("add-asset", item.ControlNumber, "D"));
        await fixture.DoAsync(Examples.Of("position-transfer-fund"));
        await fixture
            .Get<Items>()
            .DeleteAsync(
                Operator,
                [(await fixture.Portal.KeyAsync(Examples.Of("partial-transfer-deliverer"))).ItemVersion]
            );
        var recovery = fixture.Get<BatchRecovery>();
        var draft = Guid.NewGuid();
        await recovery.ResendAsync(
            Supervisor,
            await recovery.PlanResendAsync(Supervisor, item.BatchId.Value),
            "A test."
        );
        await fixture.Get<InquiryDelays>().OfFirmAsync("0123");
        var damaged = Repository.Case("output/unknown-record.dat");
        var held = await fixture
            .Get<OutputFileProcessor>()
            .ProcessAsync("held", new MemoryStream(File.ReadAllBytes(damaged)));
        await fixture.Get<InquiryDelays>().OfAllFirmsAsync();
        await fixture.Get<HeldRecords>().FilesAsync(Supervisor);
        await fixture.Get<HeldRecords>().ListAsync(Supervisor, new Paging());
        await fixture.Get<HeldRecords>().RetryAsync(Supervisor, held.File.Id);
        await fixture.Get<HeldRecords>().DismissAsync(Supervisor, held.File.Id);
        await recovery.SignOffAsync(Supervisor, item.BatchId.Value, "Seen.");
        await fixture.Get<Drafts>().KeepAsync(Operator, draft, Examples.Full(), null);
        await fixture.Get<Drafts>().ListAsync(Operator, Examples.Full().Product, null);
        await fixture.Get<Drafts>().DiscardAsync(Operator, draft);
        await fixture.Get<Notes>().AddAsync(Operator, item.ControlNumber, "Called them.");
        await fixture.Get<RuntimeSettings>().SetSecondPersonAsync(Administrator, false);
        await fixture
            .Get<SavedReports>()
            .RequestAsync(
                Reader,
                new ReportRequest(Day, Day, [.. Category.All.Select(category => category.Id)], IsAggregate: true)
            );
        await fixture.Get<SavedReports>().MakeNextAsync();
        await fixture.EndDaysAsync();
        return item;
    }

    private static async Task LookAsync(SandboxFixture fixture, Item item)
    {
        var file = await fixture.TransferAsync(item.ControlNumber);
        await fixture.Get<Transfers>().RelatedAsync(Reader, file.Transfer);
        await fixture.Get<AvailableActions>().ForAsync(Operator, file);
        await fixture.Get<FraudIndicators>().OnAsync(Reader, file.Transfer);
        await fixture.Get<Notes>().ListAsync(Reader, item.ControlNumber);
        await fixture.Get<WorkQueue>().ListAsync(Supervisor);
        await fixture.Get<WorkQueue>().ListAsync(Rival);
        var review = await fixture
            .Get<WorkQueue>()
            .ListAsync(Operator, new WorkFilter { Kind = WorkItemKind.ReviewAssets });
        await fixture.Get<WorkAssignments>().AssignAsync(Supervisor, review.Keys, "clerk");
        foreach (var action in Enum.GetValues<BulkAction>())
        {
            var preview = await fixture.Get<BulkActions>().PreviewAsync(Operator, action, review.Keys.ToHashSet());
            await fixture.Get<BulkActions>().ApplyAsync(Operator, preview, "A test.");
        }

        await fixture.Get<RejectComments>().OfSoftRejectAsync(Reader, item.ControlNumber);
        await fixture.Get<Timeliness>().ListAsync(Supervisor, weeks: 2);
        await fixture.Get<Timeliness>().ReadAsync(Supervisor, [item.ControlNumber]);
        await fixture.Get<ReceivedFiles>().DescriptionsAsync(Reader, reports: true);
        foreach (var kind in Enum.GetValues<SuggestionKind>())
        {
            await fixture.Get<Suggestions>().FindAsync(Reader, kind, "sample one");
        }

        await fixture.Get<WorkQueue>().CountsAsync(Supervisor);
        await fixture.Get<ItemQueries>().CountPendingAsync(Reader);
        await fixture.Get<SentBatches>().GetAsync(Reader, item.BatchId.Value);
        await fixture.Get<SentBatches>().RecordsAsync(Reader, item);
        await fixture.Get<SavedReports>().ListAsync(Reader);
        await fixture.Get<Documents>().FeesAsync(Supervisor);
        await fixture.Get<MasterQueries>().ParticipantAsync(Reader, "0122");
        await fixture.Get<Users>().ListAsync(Administrator);
        await fixture.Get<Users>().FirmsAsync(Reader);
        await fixture.Portal.QueryAsync(db => AuditChain.VerifyAsync(db, fixture.Get<Encryptor>()));
    }

    private static async Task SearchAsync(SandboxFixture fixture, string control)
    {
        // A page of one row is full, so its matches are counted as well.
        var paging = new Paging(Size: 1);
        TransferCriteria[] searches =
        [
            new()
            {
                ControlNumber = control,
                Receiver = "0123",
                Deliverer = "0122",
                ReceiverAccount = "A",
                DelivererAccount = "A",
                Type = new("FUL"),
                Status = new("100"),
                RejectCode = new("01"),
                OpenedOn = Day,
                SettlementDate = Day,
                IsSettling = true,
            },
            new()
            {
                Security = "US0378331005",
                Location = new("10"),
                ProcessDate = Day,
                Cycle = 1,
                Rejected = false,
            },
            new() { Words = $"SAMPLE {control}" },
        ];
        foreach (var criteria in searches)
        {
            await fixture.Get<TransferSearch>().SearchAsync(Reader, criteria, paging);
        }

        foreach (var sort in new[] { "receiver", "deliverer", "type", "status", "days", "instructed", "settles" })
        {
            await fixture.Get<TransferSearch>().SearchAsync(Reader, new(), paging with { Sort = sort });
        }

        await fixture
            .Get<ItemQueries>()
            .SearchAsync(
                Reader,
                new ItemSearch(BatchId: 1)
                {
                    Receiver = "0123",
                    ControlNumber = control,
                    Outcome = Outcome.Accepted,
                },
                paging
            );
        await fixture
            .Get<SentBatches>()
            .SearchAsync(Reader, new BatchSearch(BatchState.Confirmed, Day, Unreviewed: true), paging);
        await fixture
            .Get<AuditTrail>()
            .SearchAsync(Supervisor, new AuditSearch("operator", control, 1, AuditAction.Enter, Day, Day), paging);
        await fixture.Get<AuditTrail>().SearchAsync(Administrator, new AuditSearch(), paging);
        await fixture.Get<ReceivedFiles>().SearchAsync(Reader, reports: true, Day, paging);
        await fixture.Get<ReceivedFiles>().SetAsideAsync(Supervisor, paging);
        await fixture
            .Get<Documents>()
            .SearchAsync(Reader, new DocumentSearch(true, control, "0122", Date: Day), paging);
        await fixture.Get<MasterQueries>().ParticipantsAsync(Reader, paging);
        await fixture.Get<MasterQueries>().SecuritiesAsync(Reader, "US0378331005", null, paging);
    }
}
