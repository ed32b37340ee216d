using Portal.Data.Inquiry;
using Portal.DataTrak.Layouts;
using Portal.Tests.Screens;
using Portal.Ui;
using Portal.Validation.Fields;

namespace Portal.Tests.Storage;

/// <summary>A stored record is read by the layout that it was written or received with.</summary>
public class LayoutHistoryTests
{
    private const string Control = "20263480000001";
    private const string Request = "Receiver Customer Account Number=OURS|Deliverer Customer Account Number=THEIRS";

    [Theory, EveryEngine]
    public async Task Overriding_a_layout_changes_no_stored_transfer(string engine)
    {
        await using var fixture = await StoredAsync(engine);
        var before = await ReadAsync(fixture.Portal);

        await OverrideAsync(fixture.Portal);

        Assert.Equal("OURS THEIRS 12.5 700.25", before);
        Assert.Equal(before, await ReadAsync(fixture.Portal));
        Assert.True((await fixture.Get<SentBatches>().GetAsync(Actors.Reader, 1)).HasOtherLayouts);
        await using var page = await RenderedPage.OpenAsync(
            fixture.Portal,
            Actors.Reader,
            $"/transfers/{Control}/detail"
        );
        Assert.Matches("Receiver[^0-9]*OURS.*Deliverer[^0-9]*THEIRS", page.Text);
    }

    [Fact]
    public async Task An_installation_that_overrode_one_under_an_earlier_version_names_what_was_in_force()
    {
        await using var fixture = await StoredAsync("Sqlite");
        var portal = fixture.Portal;

        // As an earlier version leaves it, which noted no layouts.
        await portal.QueryAsync(db =>
            db.Database.ExecuteSqlRawAsync(
                "DELETE FROM LayoutVersions; UPDATE Transfers SET LayoutsId = 0; UPDATE Assets SET LayoutsId = 0"
            )
        );
        await OverrideAsync(portal);
        Assert.StartsWith("THEIRS OURS", await ReadAsync(portal));
        var run = await Cli.RunAsync("earlier-layouts", "--through", "2026-12-14", "--data", portal.Folder.Path);

        Assert.Equal(0, run.Exit);
        Assert.Equal("OURS THEIRS 12.5 700.25", await ReadAsync(portal));
    }

    private static async Task<SandboxFixture> StoredAsync(string engine)
    {
        var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.DoAsync(Examples.Full(Request));
        await fixture.CycleAsync(SandboxDriver.Action("add-asset", Control, "D", "Quantity=12.5|Amount=700.25"));
        return fixture;
    }

    private static Task OverrideAsync(PortalFixture portal)
    {
        portal.Folder.Write(
            "layouts/TI.layout",
            Swapped("TI", "Transfer.ReceiverAccount", "Transfer.DelivererAccount")
        );
        portal.Folder.Write("layouts/AT.layout", Swapped("AT", "Asset.Quantity ", "Asset.Amount "));
        return portal.StartAsync(Node.SettingsOf(portal));
    }

    private static string Swapped(string layout, string one, string other) =>
        LayoutSet.BuiltIn.TextOf(layout).Replace(one, "\0").Replace(other, one).Replace("\0", other);

    private static async Task<string> ReadAsync(PortalFixture portal)
    {
        var transfers = portal.Get<Transfers>();
        var file = await transfers.GetAsync(Actors.Reader, Control);
        var asset = transfers.Open(file.Assets[0]);
        return string.Join(
            ' ',
            file.Record[TransferFields.ReceiverAccount],
            file.Record[TransferFields.DelivererAccount],
            asset[AssetFields.Quantity],
            asset[AssetFields.Amount]
        );
    }
}
