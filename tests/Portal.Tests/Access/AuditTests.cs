using ClosedXML.Excel;
using Portal.Data.Audit;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Files.Sheets;
using Portal.Ui;

namespace Portal.Tests.Access;

public class AuditTests
{
    private const string CutToTwo =
        "DELETE FROM AuditEntries WHERE Sequence = 3; UPDATE Latches SET Version = 2 WHERE Name = 'audit'";
    private const string Wipe =
        "DELETE FROM AuditEntries; UPDATE Latches SET Version = 0, Seal = '' WHERE Name = 'audit'";

    [Theory]
    [InlineData("UPDATE AuditEntries SET Detail = 'x' WHERE Sequence >= 2", false, "Entry 2 has been changed.")]
    [InlineData("DELETE FROM AuditEntries WHERE Sequence = 2", false, "Entry 2 is missing")]
    [InlineData("DELETE FROM AuditEntries WHERE Sequence = 3", false, "Entry 3 is missing")]
    [InlineData(CutToTwo, false, "Entry 3 is missing")]
    [InlineData(CutToTwo, true, "Entry 3 was written after the trail had been cut short.")]
    [InlineData(Wipe, false, "Entry 1 is missing")]
    [InlineData(Wipe, true, "Entry 1 was written after the trail had been cut short.")]
    [InlineData(
        "INSERT INTO AuditEntries (Sequence, At, User, Participant, Action, Detail, ControlNumber, Hash) "
            + "SELECT 4, At, User, Participant, Action, Detail, ControlNumber, Hash FROM "
            + "AuditEntries WHERE Sequence = 3",
        false,
        "Entry 4 stands past the trail's end"
    )]
    public async Task Verify_audit_names_the_first_broken_entry(string tampering, bool workGoesOn, string named)
    {
        await using var portal = await WithThreeEntriesAsync();
        Assert.Equal(0, (await VerifyAsync(portal)).Exit);

        await portal.QueryAsync(db => db.Database.ExecuteSqlRawAsync(tampering));
        if (workGoesOn)
        {
            await portal.StartAsync([]);
            await portal.KeyAsync(Examples.Full());
        }

        var verdict = await VerifyAsync(portal);
        Assert.Equal(1, verdict.Exit);
        Assert.StartsWith(named, verdict.Error);
    }

    [Fact]
    public async Task A_trail_put_back_with_its_old_seal_is_found_only_by_a_kept_hash()
    {
        await using var portal = await WithThreeEntriesAsync();
        var seal = await portal.QueryAsync(db =>
            db.WriteLocks.Where(row => row.Name == WriteLock.Audit).Select(row => row.Seal).SingleAsync()
        );
        await portal.KeyAsync(Examples.Full());
        var kept = (await VerifyAsync(portal)).Out.Trim().Split(' ')[^1];
        await portal.KeyAsync(Examples.Full());
        Assert.Equal(0, (await VerifyAsync(portal, "--expect", kept)).Exit);

        await portal.QueryAsync(db => db.AuditEntries.Where(entry => entry.Sequence > 3).ExecuteDeleteAsync());
        await portal.QueryAsync(db =>
            db.WriteLocks.Where(row => row.Name == WriteLock.Audit)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Version, 3).SetProperty(row => row.Seal, seal))
        );

        Assert.Equal(0, (await VerifyAsync(portal)).Exit);
        Assert.Contains("put back to an earlier state", (await VerifyAsync(portal, "--expect", kept)).Error);
    }

    [Fact]
    public async Task A_change_of_rules_users_or_tokens_shows_to_the_firms_that_it_touches()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var administrator = new Actor("administrator", Role.Administrator, "", []);
        var user = new UserChange("clerk", Role.Operator, ["0123"], Password: "correct horse battery");

        await portal.Get<RuntimeSettings>().SetSecondPersonAsync(administrator, false);
        await portal.Get<Users>().CreateAsync(administrator, user);
        await portal.Get<Users>().UpdateAsync(administrator, user with { Firms = ["0122"], Version = 1 });
        await portal.Get<Tokens>().IssueAsync(administrator, "books", Role.Inquiry, ["0122"]);

        async Task<string> SeenByAsync(Actor supervisor) =>
            string.Join(
                ' ',
                (await portal.Get<AuditTrail>().SearchAsync(supervisor, new(), new Paging())).Rows.Select(row =>
                    row.Detail.Split(' ')[0]
                )
            );
        Assert.Equal("User User Turned", await SeenByAsync(Actors.Supervisor));
        Assert.Equal("Issued User Turned", await SeenByAsync(Actors.Rival));
        Assert.Equal("Turned", await SeenByAsync(Actors.Outsider));
    }

    [Fact]
    public async Task A_batch_sent_without_the_rule_is_marked_and_under_it_nobody_signs_off_their_own()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await portal.KeyAsync(Examples.Full());
        var unruled = await portal.SendAsync(Actors.Supervisor);
        await portal.KeyAsync(Examples.Full());
        var plannedBefore = await portal.PlanAsync();

        await portal.Get<RuntimeSettings>().SetSecondPersonAsync(Actors.Administrator, true);

        await Assert.ThrowsAsync<RefusedException>(() =>
            portal.Get<Sender>().SendAsync(Actors.Operator, plannedBefore, true)
        );
        var ruled = await portal.SendAsync(Actors.Supervisor);
        Assert.Equal((true, false), (unruled.LacksSecondPerson, ruled.LacksSecondPerson));
        var recovery = portal.Get<BatchRecovery>();
        await Assert.ThrowsAsync<RefusedException>(() => recovery.SignOffAsync(Actors.Supervisor, ruled.Id, "Mine"));
        Assert.Equal(
            "other",
            (await recovery.SignOffAsync(Actors.Supervisor with { Name = "other" }, ruled.Id, "Seen")).ReviewedBy
        );
    }

    [Fact]
    public void An_entry_too_long_for_a_cell_is_exported_with_a_notice()
    {
        using var book = new XLWorkbook();
        book.AddTable(
            "Trail",
            ["Detail"],
            [
                [string.Concat(Enumerable.Repeat("A warning\n", 5000))],
            ]
        );

        using var saved = new XLWorkbook(new MemoryStream(book.ToBytes()));

        Assert.Matches(
            "(?s)^A warning.{25000,}The CSV export has all of it.]$",
            saved.Worksheet(1).Cell(2, 1).GetString()
        );
    }

    private static async Task<PortalFixture> WithThreeEntriesAsync()
    {
        var portal = await PortalFixture.OpenAsync();
        for (var entry = 0; entry < 3; entry++)
        {
            await portal.KeyAsync(Examples.Full());
        }

        return portal;
    }

    private static Task<Cli> VerifyAsync(PortalFixture portal, params string[] more) =>
        Cli.RunAsync(["verify-audit", "--data", portal.Folder.Path, .. more]);
}
