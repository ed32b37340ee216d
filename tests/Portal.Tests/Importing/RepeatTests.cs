using System.Text;
using Portal.Data.Importing;
using Portal.Ui;

namespace Portal.Tests.Importing;

public class RepeatTests
{
    private const string Head = "Deliverer,Customer Name,Receiver Account,Deliverer Account,SSN,Account Type\n";

    [Fact]
    public async Task A_row_that_stands_three_times_is_named_twice_as_a_repeat()
    {
        await using var portal = await PortalFixture.OpenAsync();
        using var file = Open(portal, Row("A") + Row("B") + Row("A") + Row("A"));

        var summary = await portal.Get<Importer>().CheckAsync(Actors.Operator, file);

        Assert.Equal([null, null, 2, 2], summary.Entries.Select(entry => entry.RepeatsRow));
    }

    [Theory]
    [InlineData(false, "A B C")]
    [InlineData(true, "A A B C")]
    public async Task Rows_that_were_imported_before_are_left_out_unless_they_are_ticked(
        bool ticksFirst,
        string accounts
    )
    {
        await using var portal = await PortalFixture.OpenAsync();
        var importer = portal.Get<Importer>();
        using var first = Open(portal, Row("A") + Row("B").Replace("900000005", "9005") + Row("C"));
        await importer.ImportAsync(
            Actors.Operator,
            first,
            await importer.CheckAsync(Actors.Operator, first),
            onlyValid: true
        );
        using var mended = Open(portal, Row("A") + Row("B") + Row("C"));

        var summary = await importer.CheckAsync(Actors.Operator, mended);
        if (ticksFirst)
        {
            mended.Ticks[2] = true;
        }

        await importer.ImportAsync(Actors.Operator, mended, summary);

        Assert.Equal([1, null, 2], summary.Entries.Select(entry => entry.ImportedAs));
        var stored = await portal.QueryAsync(db => db.Items.Select(item => item.DelivererAccount).ToListAsync());
        Assert.Equal(accounts, string.Join(' ', stored.Order()));
    }

    [Fact]
    public async Task Of_two_tabs_that_show_one_file_only_the_first_imports_it()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var importer = portal.Get<Importer>();
        using ImportFile one = Open(portal, Row("A")),
            other = Open(portal, Row("A"));
        var shownInOther = await importer.CheckAsync(Actors.Operator, other);

        await importer.ImportAsync(Actors.Operator, one, await importer.CheckAsync(Actors.Operator, one));

        await Assert.ThrowsAsync<RefusedException>(() => importer.ImportAsync(Actors.Operator, other, shownInOther));
    }

    [Fact]
    public async Task A_transfer_is_known_again_with_its_rows_sorted_and_a_repeated_asset_is_warned_of_at_Send()
    {
        const string Apple = "037833100";
        const string Option = "XMPL  300118C00055000";
        await using var portal = await PortalFixture.OpenAsync();
        var importer = portal.Get<Importer>();
        using ImportFile first = OpenAssets(portal, Apple, Apple, Option),
            sorted = OpenAssets(portal, Option, Apple);

        await importer.ImportAsync(Actors.Operator, first, await importer.CheckAsync(Actors.Operator, first));

        Assert.Equal(1, Assert.Single((await importer.CheckAsync(Actors.Operator, sorted)).Entries).ImportedAs);
        Assert.Contains((await portal.PlanAsync()).Warnings, warning =>
            warning.Message.Contains("asset 2 repeats asset 1")
        );
    }

    private static ImportFile OpenAssets(PortalFixture portal, params string[] securities)
    {
        const string AssetsHead =
            "Receiver,Customer Name,Receiver Account,Deliverer Account,SSN,Account Type,"
            + "Cash/Margin/Short,Amount,Qty,ISIN,Description\n";
        var rows = securities.Select(security => $"0122,SAMPLE,R1,D1,900000005,SN,C,10,1,{security},AN ASSET\n");
        var content = new MemoryStream(Encoding.UTF8.GetBytes(AssetsHead + string.Concat(rows)));
        return portal.Get<Importer>().Open(Actors.Operator, Catalog.PartialDeliverer, "assets.csv", content);
    }

    private static string Row(string account) => $"0122,SAMPLE,R-{account},{account},900000005,SN\n";

    private static ImportFile Open(PortalFixture portal, string rows) =>
        portal
            .Get<Importer>()
            .Open(
                Actors.Operator,
                Catalog.FullTransfer,
                "requests.csv",
                new MemoryStream(Encoding.UTF8.GetBytes(Head + rows))
            );
}
