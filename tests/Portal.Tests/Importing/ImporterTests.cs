using Portal.Files.Sheets;
using Portal.Ui;
using System.Text;
using Portal.Data.Audit;
using Portal.Data.Importing;
using Portal.Data.Storage;
using Portal.Importing;

namespace Portal.Tests.Importing;

public class ImporterTests
{
    private const string Head = "Receiver,Customer Name,Receiver Account,Deliverer Account,SSN,Account Type,Category,Cash/Margin/Short,Amount,Qty,CUSIP,Description\n";

    private static readonly Product Partial = Catalog.Get("partial-transfer-deliverer");

    [Theory, EveryEngine]
    public async Task A_file_becomes_audited_items_and_a_second_import_is_noticed(string engine)
    {
        await using var office = await Office.OpenAsync(engine);
        var importer = office.Get<Importer>();
        using var file = Open(office, Row("A") + Row("A") + Row("B"));
        var survey = await importer.SurveyAsync(Actors.Operator, file);

        Assert.Null(survey.Earlier);
        Assert.Equal(2, await importer.ImportAsync(Actors.Operator, file, survey));

        var items = await ItemsAsync(office);
        Assert.Equal([("A", 3), ("B", 2)], items.Select(item => (item.DelivererAccount, item.RecordCount)));
        Assert.Equal(items.Select(item => (long?)item.Id), (await office.AuditAsync(AuditAction.Enter)).Select(entry => entry.ItemId));
        Assert.Null((await office.QueryAsync(db => AuditChain.VerifyAsync(db, office.Get<Vault>()))).Fault);
        Assert.Equal("operator", (await importer.SurveyAsync(Actors.Operator, file)).Earlier.By);
        Assert.Equal(5, (await office.SendAsync()).RecordCount);
    }

    [Theory]
    [InlineData("0122,SAMPLE,R-A,A,900000005,SN,EQU,C,10,many,037833100,APPLE\n")]
    [InlineData("0122,SAMPLE,R-A,A,9000005,SN,EQU,C,10,1,037833100,APPLE\n")]
    [InlineData(",,,,,,EQU,C,10,1,037833100,APPLE\n")]
    public async Task A_transfer_is_never_imported_without_some_of_its_assets(string slip)
    {
        await using var office = await Office.OpenAsync();
        var importer = office.Get<Importer>();
        using var file = Open(office, Row("A") + slip + Row("A") + Row("B"));
        var survey = await importer.SurveyAsync(Actors.Operator, file);

        await Assert.ThrowsAsync<RefusedException>(() => importer.ImportAsync(Actors.Operator, file, survey));
        await importer.ImportAsync(Actors.Operator, file, survey, onlyValid: true);

        Assert.Equal("B", Assert.Single(await ItemsAsync(office)).DelivererAccount);
        using var rest = new MemoryStream();
        await importer.WriteRestAsync(Actors.Operator, file, survey, rest);
        Assert.Equal(Head + Row("A") + slip + Row("A"), Encoding.UTF8.GetString(rest.ToArray()).TrimStart('\uFEFF').ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task A_mended_cell_joins_its_transfer_again()
    {
        await using var office = await Office.OpenAsync();
        var importer = office.Get<Importer>();
        using var file = Open(office, Row("A") + Row("A").Replace("900000005", "9000005") + Row("A"));
        var preview = await Preview.OfAsync(importer, Actors.Operator, file, await importer.SurveyAsync(Actors.Operator, file), onlyProblems: true, 0);
        Assert.Equal([(2, Verdict.HeldBack), (3, Verdict.Faulty), (4, Verdict.HeldBack)], preview.Rows.Select(row => (row.Number, row.Verdict)));

        preview.Sheet.Mend(preview.Rows[1].Entry, 3, preview.Columns.Single(column => column.Column == "Primary SSN"), "900-00-0005");
        await importer.ImportAsync(Actors.Operator, file, await importer.SurveyAsync(Actors.Operator, file));

        Assert.Equal(4, Assert.Single(await ItemsAsync(office)).RecordCount);
    }

    [Fact]
    public async Task The_preview_pages_through_every_row()
    {
        await using var office = await Office.OpenAsync();
        using var file = Open(office, string.Concat(Enumerable.Range(0, 120).Select(row => Row($"A{row / 7}"))));
        var survey = await office.Get<Importer>().SurveyAsync(Actors.Operator, file);
        var seen = new List<int>();
        for (var skipped = 0; skipped < 120; skipped += Preview.Size)
        {
            seen.AddRange((await Preview.OfAsync(office.Get<Importer>(), Actors.Operator, file, survey, onlyProblems: false, skipped)).Rows.Select(row => row.Number));
        }

        Assert.Equal(Enumerable.Range(2, 120), seen);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.75)]
    public async Task A_cancelled_import_leaves_nothing(double at)
    {
        await using var office = await Office.OpenAsync();
        using var file = Open(office, string.Concat(Enumerable.Range(0, 1100).Select(row => Row($"A{row}"))));
        var survey = await office.Get<Importer>().SurveyAsync(Actors.Operator, file);
        using var cancel = new CancellationTokenSource();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => office.Get<Importer>().ImportAsync(Actors.Operator, file, survey, false, part => (part > at ? cancel : null)?.Cancel(), cancel.Token));

        Assert.Empty(await ItemsAsync(office));
        Assert.Empty(await office.AuditAsync(AuditAction.Enter));
    }

    [Theory]
    [InlineData("full-transfer")]
    [InlineData("partial-transfer-deliverer")]
    public async Task Another_systems_DataTrak_file_is_sent_on_with_the_same_records(string product)
    {
        await using var office = await Office.OpenAsync();
        await Cli.RunAsync("build", product, Repository.Sample($"{product}.csv"), "--sysid", "49999", "--date", "2026-12-11", "--out", office.Folder["made.dat"]);
        var importer = office.Get<Importer>();
var lines = File.ReadAllLines(office.Folder["made.dat"]);
        using var file = importer.Open(Actors.Operator, Partial, "made.dat", File.OpenRead(office.Folder["made.dat"]));
        using var cut = Open(office, string.Join('\n', lines[..^1]), head: "");
        using var foreign = importer.Open(Actors.Rival, Partial, "made.dat", File.OpenRead(office.Folder["made.dat"]));

        Assert.Contains("without a trailer", (await Assert.ThrowsAsync<RefusedException>(() => importer.SurveyAsync(Actors.Operator, cut))).Message);
        Assert.Contains("for firm 0123", (await Assert.ThrowsAsync<RefusedException>(() => importer.SurveyAsync(Actors.Rival, foreign))).Message);
        await importer.ImportAsync(Actors.Operator, file, await importer.SurveyAsync(Actors.Operator, file));
        await office.SendAsync();
        await office.DeliverAsync();

        Assert.Equal(lines[1..^1], File.ReadAllLines(office.Outbox().Single())[1..^1]);
    }

    [Theory]
    [InlineData(1200)]
    [InlineData(65001)]
    [InlineData(37)]
    public async Task A_DataTrak_file_is_recognized_however_it_was_saved(int codePage)
    {
        await using var office = await Office.OpenAsync();
        await Cli.RunAsync("build", "reclaim", Repository.Sample("reclaim.csv"), "--sysid", "49999", "--date", "2026-12-11", "--out", office.Folder["made.dat"]);
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var saved = new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(File.ReadAllText(office.Folder["made.dat"]))]);

        using var file = office.Get<Importer>().Open(Actors.Operator, Partial, "made.dat", saved);

        Assert.Equal(1, (await office.Get<Importer>().SurveyAsync(Actors.Operator, file)).Good);
    }

    [Theory]
    [InlineData("CUSIP\tQty\n037833100\t5\n023135106\t6\n", 2)]
    [InlineData("CUSIP\tQty\n037833100\t5\n2.31E+07\t6\n", 0)]
    [InlineData("CUSIP\tCustomer Name\n037833100\tSOMEONE ELSE\n", 0)]
    public void Pasted_rows_join_the_screens_transfer_all_or_none(string rows, int added)
    {
        var onScreen = Partial.Start("0123").With("Customer Name=SAMPLE");

        Assert.Equal(added, Paste.Into(onScreen, new MemoryStream(Encoding.UTF8.GetBytes(rows)), Examples.Rulebook).Added);
        Assert.Equal(added == 0 ? [""] : ["US0378331005", "US0231351067"], onScreen.Assets.Select(asset => asset.Isin));
        Assert.Equal("SAMPLE", onScreen[onScreen.Slot("Customer Name")]);
    }

    private static string Row(string account) => $"0122,SAMPLE,R-{account},{account},900000005,SN,EQU,C,10,1,037833100,APPLE\n";

    private static ImportFile Open(Office office, string rows, string head = Head) => office.Get<Importer>().Open(Actors.Operator, Partial, "assets.csv", new MemoryStream(Encoding.UTF8.GetBytes(head + rows)));

    private static Task<List<Item>> ItemsAsync(Office office) => office.QueryAsync(db => db.Items.OrderBy(item => item.Id).ToListAsync());
}
