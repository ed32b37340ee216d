using System.Text;
using Portal.Data.Audit;
using Portal.Data.Importing;
using Portal.Data.Storage;
using Portal.Files.Sheets;
using Portal.Importing;
using Portal.Ui;

namespace Portal.Tests.Importing;

public class ImporterTests
{
    private const string Head =
        "Receiver,Customer Name,Receiver Account,Deliverer Account,SSN,Account "
        + "Type,Category,Cash/Margin/Short,Amount,Qty,CUSIP,Description\n";

    private static readonly Product Partial = Catalog.Get("partial-transfer-deliverer");

    [Theory, EveryEngine]
    public async Task A_file_becomes_audited_items_and_a_second_import_is_noticed(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        var importer = portal.Get<Importer>();
        using var file = Open(portal, Row("A") + Row("A") + Row("B"));
        var summary = await importer.CheckAsync(Actors.Operator, file);

        Assert.Null(summary.Earlier);
        Assert.Equal(2, await importer.ImportAsync(Actors.Operator, file, summary));

        var items = await ItemsAsync(portal);
        Assert.Equal([("A", 3), ("B", 2)], items.Select(item => (item.DelivererAccount, item.RecordCount)));
        Assert.Equal(
            items.Select(item => (long?)item.Id),
            (await portal.AuditAsync(AuditAction.Enter)).Select(entry => entry.ItemId)
        );
        Assert.Null((await portal.QueryAsync(db => AuditChain.VerifyAsync(db, portal.Get<Encryptor>()))).Fault);
        Assert.Equal("operator", (await importer.CheckAsync(Actors.Operator, file)).Earlier.By);
        Assert.Equal(5, (await portal.SendAsync()).RecordCount);
    }

    [Theory]
    [InlineData("0122,SAMPLE,R-A,A,900000005,SN,EQU,C,10,many,037833100,APPLE\n")]
    [InlineData("0122,SAMPLE,R-A,A,9000005,SN,EQU,C,10,1,037833100,APPLE\n")]
    [InlineData(",,,,,,EQU,C,10,1,037833100,APPLE\n")]
    public async Task A_transfer_is_never_imported_without_some_of_its_assets(string slip)
    {
        await using var portal = await PortalFixture.OpenAsync();
        var importer = portal.Get<Importer>();
        using var file = Open(portal, Row("A") + slip + Row("A") + Row("B"));
        var summary = await importer.CheckAsync(Actors.Operator, file);

        await Assert.ThrowsAsync<RefusedException>(() => importer.ImportAsync(Actors.Operator, file, summary));
        await importer.ImportAsync(Actors.Operator, file, summary, onlyValid: true);

        Assert.Equal("B", Assert.Single(await ItemsAsync(portal)).DelivererAccount);
        using var rest = new MemoryStream();
        await importer.WriteRestAsync(Actors.Operator, file, summary, rest);
        Assert.Equal(
            Head + Row("A") + slip + Row("A"),
            Encoding.UTF8.GetString(rest.ToArray()).TrimStart('\uFEFF').ReplaceLineEndings("\n")
        );
    }

    [Fact]
    public async Task A_mended_cell_joins_its_transfer_again()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var importer = portal.Get<Importer>();
        using var file = Open(portal, Row("A") + Row("A").Replace("900000005", "9000005") + Row("A"));
        var preview = await Preview.OfAsync(
            importer,
            Actors.Operator,
            file,
            await importer.CheckAsync(Actors.Operator, file),
            onlyProblems: true,
            0
        );
        Assert.Equal(
            [(2, ImportStatus.HeldBack), (3, ImportStatus.Faulty), (4, ImportStatus.HeldBack)],
            preview.Rows.Select(row => (row.Number, row.Status))
        );

        preview.Sheet.Mend(
            preview.Rows[1].Entry,
            3,
            preview.Columns.Single(column => column.Column == "Primary SSN"),
            "900-00-0005"
        );
        await importer.ImportAsync(Actors.Operator, file, await importer.CheckAsync(Actors.Operator, file));

        Assert.Equal(4, Assert.Single(await ItemsAsync(portal)).RecordCount);
    }

    [Fact]
    public async Task The_preview_pages_through_every_row()
    {
        await using var portal = await PortalFixture.OpenAsync();
        using var file = Open(portal, string.Concat(Enumerable.Range(0, 120).Select(row => Row($"A{row / 7}"))));
        var summary = await portal.Get<Importer>().CheckAsync(Actors.Operator, file);
        var seen = new List<int>();
        for (var skipped = 0; skipped < 120; skipped += Preview.Size)
        {
            seen.AddRange(
                (
                    await Preview.OfAsync(
                        portal.Get<Importer>(),
                        Actors.Operator,
                        file,
                        summary,
                        onlyProblems: false,
                        skipped
                    )
                ).Rows.Select(row => row.Number)
            );
        }

        Assert.Equal(Enumerable.Range(2, 120), seen);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.75)]
    public async Task A_cancelled_import_leaves_nothing(double at)
    {
        await using var portal = await PortalFixture.OpenAsync();
        using var file = Open(portal, string.Concat(Enumerable.Range(0, 1100).Select(row => Row($"A{row}"))));
        var summary = await portal.Get<Importer>().CheckAsync(Actors.Operator, file);
        using var cancel = new CancellationTokenSource();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            portal
                .Get<Importer>()
                .ImportAsync(
                    Actors.Operator,
                    file,
                    summary,
                    false,
                    part => (part > at ? cancel : null)?.Cancel(),
                    cancel.Token
                )
        );

        Assert.Empty(await ItemsAsync(portal));
        Assert.Empty(await portal.AuditAsync(AuditAction.Enter));
    }

    [Theory]
    [InlineData("full-transfer")]
    [InlineData("partial-transfer-deliverer")]
    public async Task Another_systems_DataTrak_file_is_sent_on_with_the_same_records(string product)
    {
        await using var portal = await PortalFixture.OpenAsync();
        await Cli.RunAsync(
            "build",
            product,
            Repository.Sample($"{product}.csv"),
            "--sysid",
            "49999",
            "--date",
            "2026-12-11",
            "--out",
            portal.Folder["made.dat"]
        );
        var importer = portal.Get<Importer>();
        var lines = File.ReadAllLines(portal.Folder["made.dat"]);
        using var file = importer.Open(Actors.Operator, Partial, "made.dat", File.OpenRead(portal.Folder["made.dat"]));
        using var cut = Open(portal, string.Join('\n', lines[..^1]), head: "");
        using var foreign = importer.Open(Actors.Rival, Partial, "made.dat", File.OpenRead(portal.Folder["made.dat"]));

        Assert.Contains(
            "without a trailer",
            (await Assert.ThrowsAsync<RefusedException>(() => importer.CheckAsync(Actors.Operator, cut))).Message
        );
        Assert.Contains(
            "for firm 0123",
            (await Assert.ThrowsAsync<RefusedException>(() => importer.CheckAsync(Actors.Rival, foreign))).Message
        );
        await importer.ImportAsync(Actors.Operator, file, await importer.CheckAsync(Actors.Operator, file));
        await portal.SendAsync();
        await portal.DeliverAsync();

        Assert.Equal(lines[1..^1], File.ReadAllLines(portal.Outbox().Single())[1..^1]);
    }

    [Theory]
    [InlineData(1200)]
    [InlineData(65001)]
    [InlineData(37)]
    public async Task A_DataTrak_file_is_recognized_however_it_was_saved(int codePage)
    {
        await using var portal = await PortalFixture.OpenAsync();
        await Cli.RunAsync(
            "build",
            "reclaim",
            Repository.Sample("reclaim.csv"),
            "--sysid",
            "49999",
            "--date",
            "2026-12-11",
            "--out",
            portal.Folder["made.dat"]
        );
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var saved = new MemoryStream([
            .. encoding.GetPreamble(),
            .. encoding.GetBytes(File.ReadAllText(portal.Folder["made.dat"])),
        ]);

        using var file = portal.Get<Importer>().Open(Actors.Operator, Partial, "made.dat", saved);

        Assert.Equal(1, (await portal.Get<Importer>().CheckAsync(Actors.Operator, file)).Good);
    }

    [Theory]
    [InlineData("CUSIP\tQty\n037833100\t5\n023135106\t6\n", 2)]
    [InlineData("CUSIP\tQty\n037833100\t5\n2.31E+07\t6\n", 0)]
    [InlineData("CUSIP\tCustomer Name\n037833100\tSOMEONE ELSE\n", 0)]
    public void Pasted_rows_join_the_screens_transfer_all_or_none(string rows, int added)
    {
        var onScreen = Partial.Start("0123").With("Customer Name=SAMPLE");

        Assert.Equal(
            added,
            Paste.Into(onScreen, new MemoryStream(Encoding.UTF8.GetBytes(rows)), Examples.Rulebook).Added
        );
        Assert.Equal(added == 0 ? [""] : ["US0378331005", "US0231351067"], onScreen.Assets.Select(asset => asset.Isin));
        Assert.Equal("SAMPLE", onScreen[onScreen.Slot("Customer Name")]);
    }

    private static string Row(string account) =>
        $"0122,SAMPLE,R-{account},{account},900000005,SN,EQU,C,10,1,037833100,APPLE\n";

    private static ImportFile Open(PortalFixture portal, string rows, string head = Head) =>
        portal
            .Get<Importer>()
            .Open(Actors.Operator, Partial, "assets.csv", new MemoryStream(Encoding.UTF8.GetBytes(head + rows)));

    private static Task<List<Item>> ItemsAsync(PortalFixture portal) =>
        portal.QueryAsync(db => db.Items.OrderBy(item => item.Id).ToListAsync());
}
