using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.DataTrak.Layouts;
using Portal.Ui;

namespace Portal.Tests.Inbox;

/// <summary>A record that cannot be read holds back its own transfer, and no other.</summary>
public class HeldRecordTests
{
    private const string Full = "20263480000001";
    private const string Partial = "20263480000002";

    [Theory]
    [InlineData(32, "20261341", "Line 6, column 32: Processing Date must be a date")]
    [InlineData(441, "O", "Line 6, column 441: Asset Amount must be a number")]
    [InlineData(1, "Q", "Line 6, column 1: The record does not start with M")]
    [InlineData(300, "\0", "Line 6, column 300: The record has a NUL byte")]
    [InlineData(46, "0124", "Line 6: The record is for another firm")]
    public async Task An_unreadable_record_shows_its_line_and_cause(int column, string bytes, string cause)
    {
        await using var portal = await PortalFixture.OpenAsync();
        var lines = Output(portal.Folder, varies: false)[0];
        lines[5] = lines[5].At(column, bytes);

        var receipt = await TakeAsync(portal, lines);

        var held = (await portal.Get<HeldRecords>().ListAsync(Actors.Supervisor, new Paging())).Rows;
        Assert.Equal([6, 4, 5, 7], held.Select(row => row.Record.Line));
        Assert.All(held, row => Assert.Equal(Partial, row.Record.ControlNumber));
        Assert.StartsWith(cause, held[0].Record.Cause);
        Assert.Equal((ReceivedState.Applied, 4), (receipt.File.State, receipt.Held));
        Assert.NotNull(await portal.Get<Transfers>().FindAsync(Actors.Reader, Full));
        Assert.Null(await portal.Get<Transfers>().FindAsync(Actors.Reader, Partial));
        Assert.Empty((await portal.Get<HeldRecords>().ListAsync(Actors.Rival, new Paging())).Rows);
    }

    [Theory]
    [InlineData(415, "Asset Quantity must be a number")]
    [InlineData(452, "Asset Amount must be a number")]
    [InlineData(270, "ends before its quantity and amount")]
    [InlineData(0, "runs past its stated length")]
    public async Task A_record_that_is_cut_or_runs_into_the_next_is_held(int cutAt, string cause)
    {
        await using var portal = await PortalFixture.OpenAsync();
        var lines = Output(portal.Folder, varies: false)[0];
        lines[5] = cutAt == 0 ? lines[5] + lines[2] : lines[5][..cutAt];

        await TakeAsync(portal, lines);

        Assert.Contains(
            cause,
            (await portal.Get<HeldRecords>().ListAsync(Actors.Supervisor, new Paging())).Rows[0].Record.Cause
        );
        var denied = await Assert.ThrowsAsync<NotFoundException>(() =>
            portal.Get<Transfers>().GetAsync(Actors.Reader, Partial)
        );
        Assert.Contains("held in the inbox", denied.Message);
    }

    [Fact]
    public async Task A_record_of_the_80_byte_form_without_its_last_line_is_held()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var lines = Output(portal.Folder, varies: true)[0];
        var last = Array.FindIndex(lines, line => line.StartsWith("MA9", StringComparison.Ordinal));
        lines[last] = lines[last].At(3, "0");

        await TakeAsync(portal, lines);

        Assert.Contains(
            "lacks its line",
            (await portal.Get<HeldRecords>().ListAsync(Actors.Supervisor, new Paging())).Rows[0].Record.Cause
        );
    }

    [Theory, EveryEngine]
    public async Task Held_records_apply_once_after_the_layout_is_mended(string engine)
    {
        await using var undisturbed = await PortalFixture.OpenAsync();
        var lines = Output(undisturbed.Folder, varies: false)[0];
        await TakeAsync(undisturbed, lines);
        await using var portal = new PortalFixture();
        var wrong = Regex.Replace(LayoutSet.BuiltIn.TextOf("AT"), "(Asset.Category +)text", "$1digits");
        var layout = portal.Folder.Write("layouts/AT.layout", wrong);
        string[] settings = [.. Databases.NewSettings(engine)];
        await portal.StartAsync(settings);
        var id = (await TakeAsync(portal, lines)).File.Id;
        Assert.Equal(new RetryResult(0, 12), await portal.Get<HeldRecords>().RetryAsync(Actors.Supervisor, id));

        File.Delete(layout);
        await portal.StartAsync(settings);
        var tries = Enumerable
            .Range(0, 2)
            .Select(_ => Task.Run(() => portal.Get<HeldRecords>().RetryAsync(Actors.Supervisor, id)))
            .ToArray();
        await Assert.ThrowsAsync<RefusedException>(() => Task.WhenAll(tries));

        Assert.Equal(new RetryResult(12, 0), await Assert.Single(tries, each => each.IsCompletedSuccessfully));
        Assert.Equal(await undisturbed.QueryAsync(InboxTests.DumpAsync), await portal.QueryAsync(InboxTests.DumpAsync));
        Assert.Empty((await portal.Get<InquiryDelays>().OfFirmAsync("0123")).Delays);
    }

    [Fact]
    public async Task The_readable_records_are_applied_before_the_rest_can_be_dismissed()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var lines = Output(portal.Folder, varies: false)[0];
        lines[5] = lines[5].At(441, "O");
        var id = (await TakeAsync(portal, lines)).File.Id;
        var held = portal.Get<HeldRecords>();
        await Assert.ThrowsAsync<RefusedException>(() => held.DismissAsync(Actors.Supervisor, id));
        await Assert.ThrowsAsync<RefusedException>(() => held.ApplyReadableAsync(Actors.Rival, id));

        Assert.Equal(new RetryResult(3, 1), await held.ApplyReadableAsync(Actors.Supervisor, id));
        var transfer = await portal.Get<Transfers>().GetAsync(Actors.Reader, Partial);
        Assert.Equal((2, 1), (transfer.Assets.Count, transfer.HeldRecords));
        await held.DismissAsync(Actors.Supervisor, id);

        var note = Assert.Single(await portal.Get<Notes>().ListAsync(Actors.Reader, Partial));
        Assert.StartsWith("Dismissed an unreadable record", note.Text);
        Assert.Empty((await portal.Get<InquiryDelays>().OfFirmAsync("0123")).Delays);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Whatever_damages_one_record_every_other_transfer_ends_as_if_undisturbed(bool isFixedForm)
    {
        await using var portal = await PortalFixture.OpenAsync();
        var sound = Output(portal.Folder, varies: isFixedForm)[0];
        Assert.Equal(isFixedForm, sound[^2].Length == 80);
        await TakeAsync(portal, sound);
        var undisturbed = await portal.QueryAsync(InboxTests.DumpAsync);
        var first = Array.FindIndex(sound, line => line[0] == 'M');
        var damagedLines =
            from index in Gen.Int[first, sound.Length - 2]
            from damage in DamageTo(sound[index])
            select (index, damage);
        var timesHeld = 0;

        await Property.HoldsAsync(damagedLines, 120, async each =>
        {
            var (index, damage) = each;
            await portal.QueryAsync(db =>
                db.Database.ExecuteSqlRawAsync(
                    "DELETE FROM Transfers; DELETE FROM Assets; DELETE FROM Postings; DELETE FROM SearchWords; "
                        + "DELETE FROM HeldRecords; DELETE FROM ReceivedFiles"
                )
            );

            var start = isFixedForm ? Array.FindLastIndex(sound, index, line => line[2..6] == "0101") : index;
            var own = isFixedForm ? sound[start][7..21] : sound[start][11..25];
            string[] damaged = [.. sound[..index], damage.ApplyTo(sound[index]), .. sound[(index + 1)..]];

            var receipt = await TakeAsync(portal, damaged);

            var ledger = await portal.QueryAsync(InboxTests.DumpAsync);
            var missing = undisturbed.Where(row => !row.Contains(own)).Except(ledger);
            Assert.True(receipt.File.State == ReceivedState.Applied, receipt.File.Fault);
            Assert.Empty(missing);
            timesHeld += Math.Sign(receipt.Held);
        });

        Assert.True(timesHeld > 30, $"Records were held only {timesHeld} times.");
    }

    // Most of a record is text, in which anything may stand, so its start is hit more often.
    private static Gen<Damage> DamageTo(string record) =>
        Damage.Of(
            Gen.OneOf(Gen.Int[0, 55], Gen.Int[0, record.Length - 1]),
            Gen.String[Gen.Char["0O9 -,.Z\0\u00FF"], 1, 5]
        );

    /// <summary>Firm 0123's transaction files for a full transfer and three partial ones.</summary>
    private static List<string[]> Output(TempFolder folder, bool varies)
    {
        var sandbox = new SandboxDriver(folder["clearing"]);
        sandbox.Settings.VariesOutput = varies;
        var partials = Enumerable
            .Range(1, varies ? 9 : 3)
            .Select(number =>
                Examples.Of("partial-transfer-deliverer", $"Deliverer Customer Account Number=A{number}")
            );
        sandbox.Cycle(8, [Examples.Full(), .. partials]);
        return
        [
            .. sandbox
                .Written.Where(path => path.Contains("P0123.AR09990002"))
                .Select(path => File.ReadAllLines(path, Encoding.Latin1)),
        ];
    }

    private static Task<Receipt> TakeAsync(PortalFixture portal, string[] lines) =>
        portal
            .Get<OutputFileProcessor>()
            .ProcessAsync("output", new MemoryStream(Encoding.Latin1.GetBytes(string.Join('\n', lines))));
}
