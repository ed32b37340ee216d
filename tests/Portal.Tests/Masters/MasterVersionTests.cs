using System.Text;
using Portal.Data.Audit;
using Portal.Data.Masters;
using Portal.Tests.Faults;

namespace Portal.Tests.Masters;

/// <summary>The asset master changes whole or not at all, although it is written in many transactions.</summary>
public class MasterVersionTests
{
    private const string Monday = "99999A102,1\n99999B100,1";
    private const string Tuesday = "99999B100,2\n037833100,2";
    private const string AfterMonday = "99999A102 1, 99999B100 1";
    private const string AfterTuesday = "037833100 2, 99999A102 1, 99999B100 2";

    [Theory, EveryEngine]
    public async Task The_old_master_is_read_until_the_last_commit_of_a_price_list(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await ImportAsync(portal.Get<MasterImport>(), Monday);
        List<string> seen = [];
        await using var node = await CommitWatcher.StartNodeAsync(portal, async () =>
        {
            seen.Add(await PricesAsync(portal));
            return false;
        });

        await ImportAsync(node.Get<MasterImport>(), Tuesday);

        Assert.True(seen.Count > 3, "Each row has a transaction of its own.");
        Assert.All(seen[..^1], prices => Assert.Equal(AfterMonday, prices));
        Assert.Equal(AfterTuesday, seen[^1]);
    }

    [Theory, EveryEngine]
    public async Task Nothing_of_a_price_list_that_was_cut_off_comes_in_with_the_next(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await ImportAsync(portal.Get<MasterImport>(), Monday);
        await using var node = await CommitWatcher.StartNodeAsync(portal, () =>
            portal.QueryAsync(db => db.SecurityVersions.AnyAsync(row => row.Cusip == "037833100"))
        );
        await using var other = await CommitWatcher.StartNodeAsync(portal, look: null);

        await Assert.ThrowsAsync<CutOffException>(() => ImportAsync(node.Get<MasterImport>(), Tuesday));
        var meanwhile = await PricesAsync(portal);
        await ImportAsync(other.Get<MasterImport>(), "99999A102,3");

        Assert.Equal(AfterMonday, meanwhile);
        Assert.Equal("99999A102 3, 99999B100 1", await PricesAsync(portal));
        var audited = await portal.AuditAsync(AuditAction.Administer);
        Assert.Equal(2, audited.Count(entry => entry.Detail.Contains("asset master")));
    }

    [Theory, EveryEngine]
    public async Task A_price_list_that_stood_still_gives_way_and_says_so(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await using var other = await CommitWatcher.StartNodeAsync(portal, look: null);
        await using var node = await CommitWatcher.StartNodeAsync(portal, async () =>
        {
            if (await portal.QueryAsync(db => db.SecurityVersions.AnyAsync()))
            {
                await ImportAsync(other.Get<MasterImport>(), Monday);
            }

            return false;
        });

        var refusal = await Assert.ThrowsAsync<RefusedException>(() => ImportAsync(node.Get<MasterImport>(), Tuesday));

        Assert.Contains("Nothing of this one was applied", refusal.Message);
        Assert.Equal(AfterMonday, await PricesAsync(portal));
    }

    [Theory, EveryEngine]
    public async Task Two_price_lists_at_once_are_both_applied(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);

        await Task.WhenAll(
            Task.Run(() => ImportAsync(portal.Get<MasterImport>(), Monday)),
            Task.Run(() => ImportAsync(portal.Get<MasterImport>(), "037833100,2"))
        );

        Assert.Equal("037833100 2, " + AfterMonday, await PricesAsync(portal));
    }

    [Fact]
    public async Task Only_the_rows_that_the_last_price_list_replaced_are_still_stored()
    {
        await using var portal = await PortalFixture.OpenAsync();

        foreach (var day in Enumerable.Range(1, 4))
        {
            await ImportAsync(portal.Get<MasterImport>(), $"99999A102,{day}");
        }

        var stored = await portal.QueryAsync(db => db.SecurityVersions.Select(row => row.Price).ToListAsync());
        Assert.Equal([3m, 4m], stored.Order());
    }

    private static async Task ImportAsync(MasterImport import, string rows)
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes("Security ID,Price\n" + rows));
        var result = await import.SecuritiesAsync(Actors.Administrator, file);
        Assert.True(result.Count > 0, string.Join('\n', result.Problems));
    }

    private static async Task<string> PricesAsync(PortalFixture portal)
    {
        var master = await portal.QueryAsync(db => db.Securities.OrderBy(row => row.Cusip).ToListAsync());
        return string.Join(", ", master.Select(row => $"{row.Cusip} {row.Price:0}"));
    }
}
