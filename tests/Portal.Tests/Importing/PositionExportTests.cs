using System.Text;
using Portal.Data.Importing;
using Portal.Data.Masters;
using Portal.Files.Sheets;
using Portal.Importing;
using Portal.Ui;
using Portal.Validation.Rules;

namespace Portal.Tests.Importing;

/// <summary>What a brokerage site exports, pasted or imported.</summary>
public class PositionExportTests
{
    private const string Master = """
        CUSIP,Ticker,Category,Description
        037833100,AAPL,EQU,APPLE INC
        023135106,AMZN,EQU,AMAZON COM INC
        912828ZQ6,,GOVT,US TREASURY NOTE
        084670702,BRK.B,EQU,BERKSHIRE HATHAWAY INC CL B
        """;

    private const string Customer =
        "Original Receiver=0122|Customer Name=SAMPLE ONE|Receiver Customer Account Number=R1"
        + "|Deliverer Customer Account Number=Z00000001|Primary SSN=900000005|Account Type=IR";

    private const string Apple = "00 US0378331005 EQU L 10 2300.00 APPLE INC";
    private const string Amazon = "00 US0231351067 EQU L 5 1000.00 AMAZON COM INC";
    private const string Treasury = "00 US912828ZQ64 GOVT L 10000 8600.00 US TREASURY NOTE";
    private const string Sweep = "00 SPAXX** L 400.00 MONEY MARKET";

    [Theory]
    [InlineData("paste-name-column.tsv", "", Apple, Amazon)]
    [InlineData("paste-name-one-row.tsv", "", Apple)]
    [InlineData("paste-total-row.tsv", "Row 4 is skipped as a total.", Apple, Amazon)]
    [InlineData(
        "paste-tickers-total.csv",
        "Row 6 is skipped as a total.",
        Apple,
        "40 CRED L 400.00 Cash & Cash Investments"
    )]
    [InlineData("paste-account-name.csv", "", Apple, Treasury, Sweep)]
    [InlineData(
        "paste-account-name-footer.csv",
        "Row 5 is skipped as pending activity, not a position. Rows 7-8 are skipped as a footer.",
        Apple,
        Treasury,
        Sweep
    )]
    public async Task A_paste_gives_its_positions_and_never_the_customer(
        string file,
        string skipped,
        params string[] assets
    )
    {
        await using var portal = await WithMasterAsync();
        var onScreen = Catalog.PartialDeliverer.Start("0123");

        var problems = await PasteAsync(portal, onScreen, File.ReadAllText(Repository.Case($"paste/{file}")));

        Assert.Equal(assets, Assets(onScreen));
        Assert.Equal(
            skipped,
            string.Join(' ', problems.Select(each => each.Message).Where(each => each.Contains("skipped")))
        );
        Assert.All(Panels.Customer(), field => Assert.Equal("", onScreen[field.At(0)]));
    }

    [Theory]
    [InlineData("brk/b\t-3\t($900.00)", "00 US0846707026 EQU S 3 900.00 BERKSHIRE HATHAWAY INC CL B")]
    [InlineData("Cash\t--\t-$50.00", "40 DEB S 50.00 Cash")]
    [InlineData("CASH\t7\t$350.00", "00 CASH L 7 350.00")]
    [InlineData("-AAPL270115P150\t-2\t-$80.00", "35 OPT OPT S 2 80.00")]
    public async Task A_row_is_read_by_its_symbol_and_its_sign(string row, string asset)
    {
        await using var portal = await WithMasterAsync();
        var onScreen = Catalog.PartialDeliverer.Start("0123");

        await PasteAsync(portal, onScreen, $"Symbol\tQuantity\tCurrent Value\n{row}\n");

        Assert.Equal([asset], Assets(onScreen));
        Assert.Equal(asset.StartsWith('3') ? "B" : "", onScreen.Assets[0].Option.BuySell);
    }

    [Fact]
    public async Task A_ticker_that_the_master_lacks_asks_for_the_cusip()
    {
        await using var portal = await WithMasterAsync();
        var onScreen = Catalog.PartialDeliverer.Start("0123").With(Customer);
        await PasteAsync(portal, onScreen, File.ReadAllText(Repository.Case("paste/paste-account-name.csv")));

        var saved = await portal.Get<Items>().SaveAsync(Actors.Operator, onScreen);

        Assert.Null(saved.Item);
        Assert.Matches(
            "ticker SPAXX.*give its CUSIP",
            saved.Problems.Single(each => each.Slot == onScreen.Slot("ISIN#2")).Message
        );
    }

    [Theory]
    [InlineData("partial-transfer-deliverer")]
    [InlineData("add-asset")]
    public void An_export_of_two_accounts_is_not_pasted_as_one(string product)
    {
        var rows = new MemoryStream("Account Number,Symbol,Quantity\nZ1,AAPL,1\nZ2,AMZN,2\n"u8.ToArray());

        var refused = Assert.Throws<RefusedException>(() =>
            Paste.Into(Catalog.Get(product).Start("0123"), rows, Examples.Rulebook)
        );

        Assert.StartsWith("Row 3 starts another transfer or account", refused.Message);
    }

    [Theory]
    [InlineData("TOTAL RETURN FUND,,5,1.00", 2)]
    [InlineData("Total,89151E109,5,1.00", 2)]
    [InlineData("PRIVATE HOLDING,,,", 2)]
    [InlineData("Grand Total:,,15,3.00", 1)]
    [InlineData("2 positions,,Total,3.00", 1)]
    [InlineData("Equities Total,,,2.00", 1)]
    [InlineData("Total Cash,,,2.00", 1)]
    [InlineData("AMAZON,023135106,5,1.00\n,,15,3.00", 2)]
    [InlineData("AMAZON,023135106,5,1.00\n,,15,4.00", 3)]
    [InlineData("Description,CUSIP,Quantity,Value", 1)]
    [InlineData("\nPrices are delayed, and may be wrong", 2)]
    public void Only_a_row_that_is_plainly_no_position_is_skipped(string lastRow, int assets)
    {
        var onScreen = Catalog.PartialDeliverer.Start("0123");
        var rows = $"Description,CUSIP,Quantity,Value\nAPPLE INC,037833100,10,2.00\n{lastRow}\n";

        Assert.Equal(
            assets,
            Paste.Into(onScreen, new MemoryStream(Encoding.UTF8.GetBytes(rows)), Examples.Rulebook).Added
        );
    }

    /// <param name="result">The currency, or a part of the refusal.</param>
    [Theory]
    [InlineData("Positions in CAD", "Value", "USD", "CAD")]
    [InlineData("Positions of BOB SAMPLE", "Value", "USD", "USD")]
    [InlineData("Positions", "Value", "CAD", "CAD")]
    [InlineData("All values in CAD thousands", "Value", "USD", "figures are scaled")]
    [InlineData("Positions", "Value (GBp)", "USD", "gives a scale")]
    [InlineData("Positions", "Value (Local)", "USD", "in a local currency")]
    public void A_currency_or_a_scale_is_applied_or_refused(
        string title,
        string heading,
        string onScreen,
        string result
    )
    {
        var transfer = Catalog.PartialDeliverer.Start("0123").With($"Currency Code={onScreen}");
        var rows = new MemoryStream(Encoding.UTF8.GetBytes($"{title}\nCUSIP,Quantity,{heading}\n037833100,1,230\n"));
        string read;
        try
        {
            var error = Paste.Into(transfer, rows, Examples.Rulebook).Problems.Find(each => each.Level == Level.Error);
            read = error?.Message ?? transfer.Assets[0].Currency;
        }
        catch (SheetException refused)
        {
            read = refused.Message;
        }

        Assert.Matches(result.Length == 3 ? $"^{result}$" : result, read);
    }

    [Theory, EveryEngine]
    public async Task An_export_pasted_or_imported_is_sent_as_the_same_right_bytes(string engine)
    {
        await using var portal = await WithMasterAsync(engine);
        var export = Repository.Case("paste/paste-tickers-total.csv");
        var pasted = Catalog.PartialDeliverer.Start("0123").With(Customer + "|Transaction Reference ID=REF-1");
        await PasteAsync(portal, pasted, File.ReadAllText(export));
        await portal.KeyAsync(pasted);

        var importer = portal.Get<Importer>();
        using var file = importer.Open(
            Actors.Operator,
            Catalog.PartialDeliverer,
            "positions.csv",
            File.OpenRead(export)
        );
        var preview = await Preview.OfAsync(
            importer,
            Actors.Operator,
            file,
            await importer.CheckAsync(Actors.Operator, file),
            false,
            0
        );
        foreach (
            var change in (Customer + "|Transaction Reference ID=REF-1").Split('|').Select(each => each.Split('='))
        )
        {
            var column = Catalog.PartialDeliverer.Placements.Single(each => each.Column == change[0]);
            preview.Sheet.Mend(preview.Rows[0].Entry, preview.Rows[0].Number, column, change[1]);
        }

        await importer.ImportAsync(Actors.Operator, file, await importer.CheckAsync(Actors.Operator, file));
        await portal.SendAsync();
        await portal.DeliverAsync();

        const string Parties = "              PTD    0123    0122    0123";
        string[] expected =
        [
            Examples.Bytes(
                356,
                (1, "TI03560101A" + Parties),
                (53, "R1"),
                (73, "SAMPLE ONE"),
                (133, "900000005"),
                (151, "IR"),
                (173, "Z00000001"),
                (217, "REF-1")
            ),
            Examples.Bytes(
                431,
                (1, "AT04310101A" + Parties),
                (53, "REF-1"),
                (73, "000000"),
                (81, "EQU 0000    US0378331005"),
                (109, "APPLE INC"),
                (251, "000000000010,0000"),
                (283, "LUSD00000000002300,00N N")
            ),
            Examples.Bytes(
                431,
                (1, "AT04310101A" + Parties),
                (53, "REF-1"),
                (73, "000000"),
                (85, "0040CRED"),
                (109, "Cash & Cash Investments"),
                (283, "LUSD00000000000400,00NCN")
            ),
        ];
        Assert.Equal([.. expected, .. expected], File.ReadAllLines(portal.Outbox().Single())[1..^1]);
    }

    private static async Task<PortalFixture> WithMasterAsync(string engine = "Sqlite")
    {
        var portal = await PortalFixture.OpenAsync(engine);
        var result = await portal
            .Get<MasterImport>()
            .SecuritiesAsync(Actors.Administrator, new MemoryStream(Encoding.UTF8.GetBytes(Master)));
        Assert.Empty(result.Problems);
        return portal;
    }

    private static async Task<List<SheetProblem>> PasteAsync(PortalFixture portal, Transaction onScreen, string rows)
    {
        var (_, problems) = Paste.Into(onScreen, new MemoryStream(Encoding.UTF8.GetBytes(rows)), Examples.Rulebook);
        Assert.DoesNotContain(problems, problem => problem.Level == Level.Error);
        (await portal.Get<SecurityResolver>().LoadAsync(Actors.Operator, [onScreen])).Complete(onScreen);
        return problems;
    }

    private static IEnumerable<string> Assets(Transaction transaction) =>
        transaction
            .Assets.Select(asset =>
                new[]
                {
                    asset.Settling,
                    asset.Isin,
                    asset.Category,
                    asset.Position,
                    asset.Quantity,
                    asset.Amount,
                    asset.Description,
                }
            )
            .Select(values => string.Join(' ', values.Where(value => value != "")));
}
