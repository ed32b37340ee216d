using System.Security.Cryptography;
using Portal.Data.Inquiry;
using Portal.Data.Masters;
using Portal.Data.Storage;
using Portal.Ui;

namespace Portal.Tests.Handover;

/// <summary>
/// A backup of a sandbox in which samples/full-transfer.csv was sent and answered, and
/// samples/partial-transfer-deliverer.csv left pending.
/// </summary>
public class StoredDataTests
{
    [Fact]
    public async Task What_the_first_version_stored_opens_whole()
    {
        await using var portal = new PortalFixture();
        var backup = Path.Combine(Repository.Root, "tests", "Portal.Tests", "Handover", "stored.zip");
        Assert.Equal(0, (await Cli.RunAsync("restore", backup, "--data", portal.Folder.Path)).Exit);
        Assert.Equal(0, (await Cli.RunAsync("verify-audit", "--data", portal.Folder.Path)).Exit);
        await using (var db = new PortalDbFactory(PortalFixture.Load(portal.Folder.Path).Settings).CreateDbContext())
        {
            Assert.EndsWith("_Initial", Assert.Single(await db.Database.GetAppliedMigrationsAsync()));
        }

        await portal.StartAsync([]);

        var (_, content) = await portal.Get<SentBatches>().DownloadAsync(Actors.Supervisor, 1);
        using var bytes = new MemoryStream();
        await content.CopyToAsync(bytes);
        await content.DisposeAsync();
        var batch = await portal.QueryAsync(db => db.Batches.SingleAsync());
        var records = System.Text.Encoding.ASCII.GetString(bytes.ToArray()).TrimEnd('\n').Split('\n');
        Assert.Equal(
            (BatchState.Confirmed, Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray()))),
            (batch.State, batch.Sha256)
        );
        Assert.Equal(["900000001", "900000002", "001000004"], records[1..^1].Select(record => record[132..141]));

        var sent = await portal.Get<ItemQueries>().RevealAsync(Actors.Supervisor, 1);
        var pending = await portal.Get<ItemQueries>().RevealAsync(Actors.Supervisor, 4);
        Assert.Equal(Examples.Of("full-transfer").Records(), sent.Transaction.Records());
        Assert.Equal(Examples.Of("partial-transfer-deliverer").Records(), pending.Transaction.Records());
        Assert.Equal((Outcome.Accepted, ItemState.Pending), (sent.Item.Outcome, pending.Item.State));

        var transfer = (await portal.Get<Transfers>().GetAsync(Actors.Reader, sent.Item.ControlNumber)).Transfer;
        Assert.Equal("SAMPLE CUSTOMER ONE", transfer.CustomerName);
        Assert.Equal(portal.Get<ItemQueries>().HashTaxId(Actors.Reader, "900000001"), sent.Item.TaxIdHash);
        Assert.Equal(0, (await Cli.RunAsync("verify-audit", "--data", portal.Folder.Path)).Exit);
    }

    [Theory, EveryEngine]
    public async Task A_security_of_the_first_version_is_kept_whole(string engine)
    {
        await using var portal = new PortalFixture();
        string[] settings = [.. Databases.NewSettings(engine)];
        await using (
            var db = new PortalDbFactory(PortalFixture.Load(portal.Folder.Path, settings).Settings).CreateDbContext()
        )
        {
            await db.Database.MigrateAsync("Initial");
            await db.Database.ExecuteSqlAsync(
                $"""
                INSERT INTO "Securities" ("Id", "OptionSymbol", "Description", "Price", "Currency", "Denomination",
                    "IsIpo", "IsNonTransferable", "IsAuctionRate", "Locations", "Restrictions")
                VALUES ('US99999A1025', '', 'SAMPLE FUND', {14.98m}, 'USD', '100',
                    {false}, {true}, {false}, '10', 'Chill')
                """
            );
        }

        await portal.StartAsync(settings);

        var expected = new Security
        {
            Id = "US99999A1025",
            Cusip = "99999A102",
            Description = "SAMPLE FUND",
            Price = 14.98m,
            Currency = "USD",
            Denomination = "100",
            IsNonTransferable = true,
            Locations = "10",
            Restrictions = "Chill",
        };
        Assert.Equivalent(expected, await portal.QueryAsync(db => db.Securities.SingleAsync()));
    }

    [Theory, EveryEngine]
    public async Task A_user_of_the_first_version_is_kept_and_must_choose_a_password(string engine)
    {
        await using var portal = new PortalFixture();
        string[] settings = [.. Databases.NewSettings(engine)];
        await using (
            var db = new PortalDbFactory(PortalFixture.Load(portal.Folder.Path, settings).Settings).CreateDbContext()
        )
        {
            await db.Database.MigrateAsync("Initial");
            var firms = new List<string> { "0123" };
            object stored = db.Database.IsNpgsql() ? firms : """["0123"]""";
            await db.Database.ExecuteSqlAsync(
                $"""
                INSERT INTO "AspNetUsers" ("Id", "UserName", "Role", "Firms", "IsDisabled", "IsDemo", "LastCode",
                    "Subject", "ActiveAt", "EmailConfirmed", "PhoneNumberConfirmed", "TwoFactorEnabled",
                    "LockoutEnabled", "AccessFailedCount")
                VALUES ('1', 'clerk', 'Operator', {stored}, {false}, {false}, '', '',
                    {DateTime.UtcNow}, {false}, {false}, {false}, {true}, 0)
                """
            );
        }

        await portal.StartAsync(settings);

        var user = await portal.Get<OwnAccount>().GetAsync(Actors.Operator with { Name = "clerk" });
        Assert.Equal(
            ("Operator for 0123", false, 0),
            (Users.Describe(user), user.HasOwnPassword, user.RecoveryCodes.Count)
        );
    }
}
