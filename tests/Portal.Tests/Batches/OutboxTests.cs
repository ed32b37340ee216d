using Portal.Data.Outbox;
using Portal.Data.Storage;
using Portal.Ui;
using static Portal.Tests.Support.Actors;

namespace Portal.Tests.Batches;

public class OutboxTests
{
    private const string Name = "outbox/DTSUTF.C0123.S49999.S0123.D261214.B001";

    [Theory, EveryEngine]
    public async Task An_unwritable_outbox_fails_with_its_reason_and_is_retried(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        Directory.Delete(portal.Settings.OutboxFolder);
        portal.Folder.Write("outbox", "a file where the folder should be");
        var batch = await portal.SendAsync();

        await portal.DeliverAsync();
        var failed = await portal.ReloadAsync(batch);
        File.Delete(portal.Folder["outbox"]);
        portal.Time.Advance(TimeSpan.FromSeconds(3));
        await portal.DeliverAsync();

        Assert.Equal(BatchState.Failed, failed.State);
        Assert.Contains("outbox", failed.StateNote);
        Assert.Equal(BatchState.Delivered, (await portal.ReloadAsync(batch)).State);
        Assert.Equal([portal.Folder[Name]], portal.Outbox());
    }

    [Fact]
    public async Task Another_file_is_never_overwritten_and_holds_up_no_other_batch()
    {
        await using var portal = await PortalFixture.OpenAsync();
        portal.Folder.Write(Name, "someone else's");
        Batch[] batches = [await portal.SendAsync(), await portal.SendAsync(), await portal.SendAsync(Rival)];

        await portal.DeliverAsync();

        Assert.Equal("someone else's", File.ReadAllText(portal.Folder[Name]));
        Assert.Equal(
            [BatchState.Failed, BatchState.Delivered, BatchState.Delivered],
            (await Task.WhenAll(batches.Select(portal.ReloadAsync))).Select(batch => batch.State)
        );
    }

    [Fact]
    public async Task Files_of_one_name_wait_their_turn()
    {
        await using var portal = await PortalFixture.OpenAsync("Sqlite", "DataTrak:FileName={region}.C{originator}");
        await portal.SendAsync();
        var second = await portal.SendAsync();
        await portal.DeliverAsync();
        await portal.DeliverAsync();
        Assert.Contains("N001", File.ReadAllText(Assert.Single(portal.Outbox())));
        Assert.Equal(BatchState.Queued, (await portal.ReloadAsync(second)).State);

        File.Delete(portal.Outbox()[0]);
        portal.Time.Advance(TimeSpan.FromSeconds(3));
        await portal.DeliverAsync();

        Assert.Contains("N002", File.ReadAllText(Assert.Single(portal.Outbox())));
    }

    [Theory]
    [InlineData("outbox/.staged.tmp", "Delivered", 1)]
    [InlineData(Name, "Delivered", 1)]
    [InlineData("collected", "Unknown", 0)]
    public async Task After_a_crash_around_the_rename_the_file_is_never_written_again(
        string whereItIs,
        string state,
        int files
    )
    {
        await using var portal = await PortalFixture.OpenAsync();
        var batch = await portal.SendAsync();
        var claim = new DeliveryClaim(
            portal.Get<Store>(),
            await portal.QueryAsync(db => db.Deliveries.Include(delivery => delivery.Batch).SingleAsync()),
            TimeSpan.FromSeconds(15)
        );
        await claim.TakeAsync();
        await claim.StageAsync(".staged.tmp");
        using var content = new MemoryStream();
        await portal.Get<StoredFiles>().OpenRead(batch.FileId).CopyToAsync(content);
        portal.Folder.Write(whereItIs, content.ToArray());

        await portal.DeliverAsync();
        Assert.Equal(BatchState.Queued, (await portal.ReloadAsync(batch)).State);
        portal.Time.Advance(TimeSpan.FromSeconds(16));
        await portal.DeliverAsync();

        Assert.Equal(state, (await portal.ReloadAsync(batch)).State.ToString());
        Assert.Equal(Enumerable.Repeat(portal.Folder[Name], files), portal.Outbox());
        await Assert.ThrowsAsync<OperationCanceledException>(() => claim.StageAsync("late"));
    }

    [Fact]
    public async Task A_batch_whose_day_has_passed_is_not_sent_and_its_items_can_return()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var item = await portal.KeyAsync(Examples.Full());
        var batch = await portal.SendAsync();
        portal.MoveTo(14, 16, 1);

        await portal.DeliverAsync();
        Assert.Equal(BatchState.Stale, (await portal.ReloadAsync(batch)).State);
        await portal.Get<BatchRecovery>().ReturnItemsAsync(Operator, batch.Id);

        Assert.Empty(portal.Outbox());
        Assert.Equal(
            item.Reference,
            Assert
                .Single((await portal.Get<ItemQueries>().SearchAsync(Reader, new ItemSearch(), new Paging())).Rows)
                .Item.Reference
        );
        await Assert.ThrowsAsync<RefusedException>(() =>
            portal.Get<BatchRecovery>().ReturnItemsAsync(Operator, batch.Id)
        );
        await Assert.ThrowsAsync<RefusedException>(() =>
            portal.Get<BatchRecovery>().PlanResendAsync(Supervisor, batch.Id)
        );
    }
}
