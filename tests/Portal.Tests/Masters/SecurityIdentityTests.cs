using System.Text;
using Portal.Data.Importing;
using Portal.Data.Inquiry;
using Portal.Data.Masters;
using Portal.Data.Storage;
using Portal.Ui;
using Portal.Validation.Rules;

namespace Portal.Tests.Masters;

/// <summary>A security is its nine characters, whatever its country.</summary>
public class SecurityIdentityTests
{
    private const string Shopify = "CA82509L1076";
    private const string ShopifyUnderUs = "US82509L1070";

    [Theory]
    [InlineData("master-cusip-and-isin.csv", "US0378331005 230.10")]
    [InlineData("master-no-price.txt", "US0231351067 |US0378331005 230.00")]
    public async Task A_price_list_loads(string file, string entries)
    {
        await using var portal = await PortalFixture.OpenAsync();

        await LoadAsync(portal, File.ReadAllText(Repository.Case($"masters/{file}")));

        Assert.Equal(
            entries,
            string.Join('|', (await MasterAsync(portal)).Select(row => $"{row.Id} {MessageText.Decimal(row.Price, 2)}"))
        );
    }

    [Fact]
    public async Task A_price_list_changes_only_what_it_has_columns_for()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await LoadAsync(portal, "CUSIP,Ticker,Description,Price,Issue Non Transferable\n037833100,AAPL,APPLE,1,Y");

        await LoadAsync(portal, "CUSIP,Description,Price\n037833100,,2");

        var apple = Assert.Single(await MasterAsync(portal));
        Assert.Equal(("AAPL", true, "", 2m), (apple.Ticker, apple.IsNonTransferable, apple.Description, apple.Price));
    }

    [Theory, EveryEngine]
    public async Task A_participants_long_name_loads_whole(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        var path = Repository.Case("masters/master-long-name.csv");
        await using var file = File.OpenRead(path);

        await portal.Get<MasterImport>().ParticipantsAsync(Actors.Administrator, file);

        var loaded = await portal.Get<MasterQueries>().ParticipantAsync(Actors.Reader, "8001");
        Assert.Equal(File.ReadAllLines(path)[1].Split(',')[1], loaded.Participant.Name);
    }

    [Theory, EveryEngine]
    public async Task A_restriction_is_found_by_either_id_and_a_cusip_takes_the_masters_isin(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await LoadAsync(portal, File.ReadAllText(Repository.Case("masters/restriction-master.csv")));
        var importer = portal.Get<Importer>();
        var content = File.OpenRead(Repository.Case("masters/restriction-transfer.csv"));
        using var file = importer.Open(Actors.Operator, Catalog.PartialDeliverer, "transfer.csv", content);

        var summary = await importer.CheckAsync(Actors.Operator, file);
        var entry = Assert.Single(await importer.ShowAsync(Actors.Operator, file, summary.Entries));

        Assert.Equal(
            [2, 3, 4, 5],
            entry.Problems.Where(each => each.Message.Contains("Non-transferable")).Select(each => each.Row)
        );
        Assert.Equal(
            ["CA99999M106", "CA99999M106", "CA99999N104", "US99999N104"],
            entry.Transaction.Assets.Select(each => each.Isin[..11])
        );
    }

    [Theory]
    [InlineData("82509L107", Shopify)]
    [InlineData(Shopify, "82509L107")]
    public async Task A_later_list_replaces_the_same_security_and_keeps_its_true_isin(string first, string second)
    {
        await using var portal = await PortalFixture.OpenAsync();
        await LoadAsync(portal, $"Security ID,Price\n{first},1\n");

        await LoadAsync(portal, $"Security ID,Price\n{second},2\n");

        var only = Assert.Single(await MasterAsync(portal));
        Assert.Equal((Shopify, 2m), (only.Id, only.Price));
        Assert.Single(
            (await portal.Get<MasterQueries>().SecuritiesAsync(Actors.Reader, ShopifyUnderUs, null, new Paging())).Rows
        );
    }

    [Theory]
    [InlineData("Security ID,Price\n82509L107,1\nCA82509L1076,2\n", "listed twice")]
    [InlineData("Security ID,Price\n037833100,1\nUS0378331005,2\n", "US0378331005 is in row 2 too")]
    [InlineData("CUSIP,ISIN\n023135106,US0378331005\n", "another security")]
    [InlineData("CUSIP,Price (cents)\n023135106,100\n", "gives a scale")]
    public async Task A_list_that_contradicts_itself_is_kept_out(string list, string cause)
    {
        await using var portal = await PortalFixture.OpenAsync();

        var fault = await Assert.ThrowsAnyAsync<RefusedException>(() => LoadAsync(portal, list));

        Assert.Contains(cause, fault.Message);
        Assert.Empty(await MasterAsync(portal));
    }

    [Fact]
    public async Task A_cins_number_takes_the_isin_that_the_master_gives_beside_it()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await LoadAsync(portal, "CUSIP,ISIN\nG1151C101,IE00B4BNMY34\n");
        await LoadAsync(portal, "ISIN,Price\nIE00B4BNMY34,3\n");
        var input = Examples.Of("partial-transfer-deliverer", "ISIN=G1151C101");

        (await portal.Get<SecurityResolver>().LoadAsync(Actors.Operator, [input])).Complete(input);

        Assert.Equal("IE00B4BNMY34", input.Assets[0].Isin);
    }

    [Theory, EveryEngine]
    public async Task Shares_under_an_option_are_found_by_cusip_and_so_are_those_stored_before(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(Examples.Full());
        var assets = SandboxDriver.Action(
            "add-asset",
            "20263480000001",
            "D",
            $"Settling Location and Reason#1=35 USEC|ISIN#1={Shopify}"
        );
        await fixture.CycleAsync(assets);
        async Task AssertFoundAsync()
        {
            foreach (var security in new[] { Shopify, ShopifyUnderUs, "AAPL", "US99999A1025" })
            {
                var found = await fixture
                    .Get<TransferSearch>()
                    .SearchAsync(Actors.Reader, new() { Security = security }, new Paging());
                Assert.True(found.Rows.Count == 1, security);
            }

            Assert.Equal(
                "99999A102",
                (await MasterAsync(fixture.Portal)).Single(row => row.Id == "US99999A1025").Cusip
            );
        }

        await AssertFoundAsync();

        // As the migration leaves rows of the first release.
        await fixture.Portal.QueryAsync(db =>
            db.Assets.ExecuteUpdateAsync(set => set.SetProperty(row => row.Cusip, ""))
        );
        await fixture.Portal.QueryAsync(db =>
            db.Securities.ExecuteUpdateAsync(set => set.SetProperty(row => row.Cusip, ""))
        );
        await fixture.Portal.QueryAsync(db =>
            db.Values.Where(row => row.Name == CusipUpgrade.Mark).ExecuteDeleteAsync()
        );
        await fixture.Get<Installation>().OpenAsync();
        await AssertFoundAsync();
    }

    private static async Task LoadAsync(PortalFixture portal, string list)
    {
        var result = await portal
            .Get<MasterImport>()
            .SecuritiesAsync(Actors.Administrator, new MemoryStream(Encoding.UTF8.GetBytes(list)));
        if (result.Problems.FirstOrDefault(problem => problem.Level == Level.Error) is { } error)
        {
            throw new RefusedException(error.Message);
        }
    }

    private static Task<List<Security>> MasterAsync(PortalFixture portal) =>
        portal.QueryAsync(db => db.Securities.OrderBy(row => row.Id).ToListAsync());
}
