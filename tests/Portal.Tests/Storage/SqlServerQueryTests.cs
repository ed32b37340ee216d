using Portal.Data.Checks;
using Portal.Data.WorkItems;
using Portal.Ui;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Data.Masters;
using Portal.Data.Settings;
using Portal.Data.Statistics;
using Portal.Data.Storage;
using static Portal.Tests.Support.Actors;

namespace Portal.Tests.Storage;

public class SqlServerQueryTests
{
    private static readonly DateOnly Day = new(2026, 12, 14);

    [Fact]
    public async Task The_queries_of_a_days_work_translate_parse_and_keep_within_the_parameter_limit()
    {
        await using var loop = await Loop.OpenAsync();
        var office = loop.Office;
        var mirrored = new Engines(office.Settings, options => options.ReplaceService<IDatabase, SqlServerMirror>());
        await office.StartAsync(Node.SettingsOf(office), services => services.AddSingleton(mirrored));

        var item = await WorkAsync(loop);
        await ExchangeDocumentsAsync(loop);
        await ManageUsersAsync(loop);
        await LookAsync(loop, item);
        await SearchAsync(loop, item.ControlNumber);

        var statements = SqlServerMirror.Statements;
        Assert.Empty(statements.Keys.SelectMany(TransactSql.Errors));
        Assert.Empty(TransactSql.Errors(SqlServerSupport.SnapshotQuery));
        Assert.InRange(statements.Where(each => !IsSave(each.Key)).Max(each => each.Value), 1, 100);
        Assert.InRange(statements.Values.Max(), 1, TransactSql.MostParameters - 2);
        Assert.Contains(statements.Keys, sql => IsSave(sql) && sql.Contains("INSERT INTO [Documents]"));
        var counted = statements.Keys
            .Where(sql => !IsSave(sql) && (sql.Contains("UPDATE ") || sql.Contains("DELETE ")));
        Assert.All(counted, sql => Assert.StartsWith("SET NOCOUNT OFF;", sql));
        Assert.All(["OPENJSON", "OFFSET", "UPDATE", "DELETE", "GROUP BY"], part => Assert.Contains(statements.Keys, sql => sql.Contains(part)));
        Assert.InRange(statements.Count, 100, int.MaxValue);
    }

    private static bool IsSave(string sql) => sql.Contains("SET NOCOUNT ON;");

    private static async Task ExchangeDocumentsAsync(Loop loop)
    {
        var pdf = new MemoryStream(Portal.Sandbox.Aip.SamplePdf.Saying("A test"));
        var upload = await loop.Get<Uploads>().AddAsync(Operator, "form.pdf", pdf, null);
        const string Manifest = "Recipient Number=0122|NSCC Security Issue Number=0000900300000001|Transaction Type=04";
        await loop.Office.KeyAsync(DocumentLinks.ToTransaction(upload).With(Manifest));
        await loop.Office.SendAsync();
        await loop.CycleAsync();
        var received = (await loop.Get<Documents>().SearchAsync(Rival, new DocumentSearch(), new Paging())).Rows
            .Single();
        await loop.Get<Documents>().OpenAsync(Rival, received.Id);
        await loop.Office.KeyAsync(DocumentLinks.ToTransaction(received).With("Answer=092"), Rival);
        await loop.Office.SendAsync(Rival);
        await loop.CycleAsync();
    }

    private static async Task ManageUsersAsync(Loop loop)
    {
        const string Password = "correct horse battery";
        await loop.Get<Users>()
            .CreateAsync(Administrator, new UserChange("clerk", Role.Operator, ["0123"], Password: Password));
        var user = (await loop.Get<Users>().ListAsync(Administrator)).Single(each => each.UserName == "clerk");
        var id = await loop.Get<SignIns>().StartAsync(user, "password", "192.0.2.1", TimeSpan.FromMinutes(1), null);
        var clerk = user.ToActor() with { SignInId = id };
        await loop.Get<SignIns>().ProlongAsync(id.Value, TimeSpan.FromMinutes(1));
        await loop.Get<OwnAccount>().IssueRecoveryCodesAsync(clerk, Password);
        await loop.Get<OwnAccount>().SignInsAsync(clerk);
        await loop.Get<SignIns>().SignOutAsync(clerk, wasIdle: false);
    }

    private static async Task<Item> WorkAsync(Loop loop)
    {
        // Enough transfers in one file that a parameter for each would pass the limit that the test sets.
        await loop.CycleAsync([.. Enumerable.Range(0, 120).Select(index => Examples.Full($"Deliverer Customer Account Number=A{index}"))]);
        var item = await loop.DoAsync(Examples.Full());
        await loop.DoAsync(Street.Action("add-asset", item.ControlNumber, "D"));
        await loop.DoAsync(Examples.Of("position-transfer-fund"));
        await loop.Get<Items>().DeleteAsync(Operator, [(await loop.Office.KeyAsync(Examples.Of("partial-transfer-deliverer"))).Seen]);
        var supervision = loop.Get<Supervision>();
var draft = Guid.NewGuid();
        await supervision.ResendAsync(
            Supervisor, await supervision.PlanResendAsync(Supervisor, item.BatchId.Value), "A test.");
        await loop.Get<InquiryDelays>().OfFirmAsync("0123");
        var damaged = Repository.Case("output/unknown-record.dat");
        var held = await loop.Get<Intake>().TakeAsync("held", new MemoryStream(File.ReadAllBytes(damaged)));
        await loop.Get<InquiryDelays>().OfAllFirmsAsync();
        await loop.Get<HeldRecords>().FilesAsync(Supervisor);
        await loop.Get<HeldRecords>().ListAsync(Supervisor, new Paging());
        await loop.Get<HeldRecords>().RetryAsync(Supervisor, held.File.Id);
        await loop.Get<HeldRecords>().DismissAsync(Supervisor, held.File.Id);
        await supervision.SignOffAsync(Supervisor, item.BatchId.Value, "Seen.");
        await loop.Get<Drafts>().KeepAsync(Operator, draft, Examples.Full(), null);
        await loop.Get<Drafts>().ListAsync(Operator, Examples.Full().Product, null);
        await loop.Get<Drafts>().DiscardAsync(Operator, draft);
        await loop.Get<Notes>().AddAsync(Operator, item.ControlNumber, "Called them.");
        await loop.Get<HouseRules>().SetSecondPersonAsync(Administrator, false);
        await loop.Get<KeptReports>().RequestAsync(Reader, new ReportRequest(Day, Day, [.. Category.All.Select(category => category.Id)], IsAggregate: true));
        await loop.Get<KeptReports>().MakeNextAsync();
        await loop.EndDaysAsync();
        return item;
    }

    private static async Task LookAsync(Loop loop, Item item)
    {
        var file = await loop.TransferAsync(item.ControlNumber);
        await loop.Get<Transfers>().RelatedAsync(Reader, file.Transfer);
        await loop.Get<Offers>().ForAsync(Operator, file);
        await loop.Get<Flags>().OnAsync(Reader, file.Transfer);
        await loop.Get<Notes>().ListAsync(Reader, item.ControlNumber);
        await loop.Get<WorkQueue>().ListAsync(Supervisor);
        await loop.Get<WorkQueue>().ListAsync(Rival);
        await loop.Get<WorkQueue>().PulseAsync(Supervisor);
        await loop.Get<ItemQueries>().CountPendingAsync(Reader);
        await loop.Get<SentBatches>().GetAsync(Reader, item.BatchId.Value);
        await loop.Get<SentBatches>().RecordsAsync(Reader, item);
        await loop.Get<KeptReports>().ListAsync(Reader);
        await loop.Get<Documents>().FeesAsync(Supervisor);
        await loop.Get<MasterQueries>().ParticipantAsync(Reader, "0122");
        await loop.Get<Users>().ListAsync(Administrator);
        await loop.Get<Users>().FirmsAsync(Reader);
        await loop.Office.QueryAsync(db => AuditChain.VerifyAsync(db, loop.Get<Vault>()));
    }

    private static async Task SearchAsync(Loop loop, string control)
    {
        // A page of one row is full, so its matches are counted as well.
        var paging = new Paging(Size: 1);
        TransferCriteria[] searches =
        [
            new() { ControlNumber = control, Receiver = "0123", Deliverer = "0122", ReceiverAccount = "A", DelivererAccount = "A", Type = new("FUL"), Status = new("100"), RejectCode = new("01"), OpenedOn = Day, SettlementDate = Day, IsSettling = true },
            new() { Security = "US0378331005", Location = new("10"), ProcessDate = Day, Cycle = 1, Rejected = false },
            new() { Words = $"SAMPLE {control}" },
        ];
        foreach (var criteria in searches)
        {
            await loop.Get<TransferSearch>().SearchAsync(Reader, criteria, paging);
        }

        foreach (var sort in new[] { "receiver", "deliverer", "type", "status", "days", "instructed", "settles" })
        {
            await loop.Get<TransferSearch>().SearchAsync(Reader, new(), paging with { Sort = sort });
        }

        await loop.Get<ItemQueries>().SearchAsync(Reader, new ItemSearch(BatchId: 1) { Receiver = "0123", ControlNumber = control, Outcome = Outcome.Accepted }, paging);
        await loop.Get<SentBatches>().SearchAsync(Reader, new BatchSearch(BatchState.Confirmed, Day, Unreviewed: true), paging);
        await loop.Get<AuditTrail>().SearchAsync(Supervisor, new AuditSearch("operator", control, 1, AuditAction.Enter, Day, Day), paging);
        await loop.Get<AuditTrail>().SearchAsync(Administrator, new AuditSearch(), paging);
        await loop.Get<ReceivedFiles>().SearchAsync(Reader, reports: true, Day, paging);
        await loop.Get<ReceivedFiles>().SetAsideAsync(Supervisor, paging);
        await loop.Get<Documents>().SearchAsync(Reader, new DocumentSearch(true, control, "0122", Date: Day), paging);
        await loop.Get<MasterQueries>().ParticipantsAsync(Reader, paging);
        await loop.Get<MasterQueries>().SecuritiesAsync(Reader, "US0378331005", null, paging);
    }
}
