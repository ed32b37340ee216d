using System.Security.Cryptography;
using Portal.Data.Storage;

namespace Portal.Tests.Storage;

/// <summary>A send checks and hashes before it takes the write lock, and must notice what happens in between.</summary>
public class WorkAheadTests
{
    [Theory, EveryEngine]
    public async Task A_change_since_the_first_look_refuses_the_send_only_if_it_is_to_a_planned_item(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        List<Item> items = [];
        foreach (var account in new[] { "A1", "A2", "A3" })
        {
            items.Add(await portal.KeyAsync(Examples.Full($"Deliverer Customer Account Number={account}")));
        }

        var plan = await portal
            .Get<SendPlanner>()
            .PlanAsync(Actors.Operator, [items[0].ItemVersion, items[2].ItemVersion]);
        var planned = new PlannedItems(plan);
        await using var db = portal.Get<Store>().Open();
        await planned.RefuseChangedAsync(db);

        await portal.Get<Items>().DeleteAsync(Actors.Operator, [items[1].ItemVersion]);
        await planned.RefuseChangedAsync(db);
        await portal.Get<Items>().SaveAsync(Actors.Operator, Examples.Full("Comments=Changed"), items[2].ItemVersion);

        var refusal = await Assert.ThrowsAsync<RefusedException>(() => planned.RefuseChangedAsync(db));
        Assert.StartsWith("Someone sent, changed or deleted", refusal.Message);
    }

    [Fact]
    public async Task A_file_that_gets_another_header_than_was_expected_is_hashed_again()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await using var file = portal.Get<StagedFiles>().Unstaged(new MemoryStream([2]));
        await file.HashAsync([0], [3]);

        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData([1, 2, 3])), await file.HashAsync([1], [3]));
    }
}
