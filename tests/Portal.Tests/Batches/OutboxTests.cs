using Portal.Ui;
using Portal.Data.Outbox;
using Portal.Data.Storage;
using static Portal.Tests.Support.Actors;

namespace Portal.Tests.Batches;

public class OutboxTests
{
    private const string Name = "outbox/DTSUTF.C0123.S49999.S0123.D261214.B001";

    [Theory, EveryEngine]
    public async Task An_unwritable_outbox_fails_with_its_reason_and_is_retried(string engine)
    {
        await using var office = await Office.OpenAsync(engine);
        Directory.Delete(office.Settings.OutboxFolder);
        office.Folder.Write("outbox", "a file where the folder should be");
        var batch = await office.SendAsync();

        await office.DeliverAsync();
        var failed = await office.ReloadAsync(batch);
        File.Delete(office.Folder["outbox"]);
        office.Time.Advance(TimeSpan.FromSeconds(3));
        await office.DeliverAsync();

        Assert.Equal(BatchState.Failed, failed.State);
        Assert.Contains("outbox", failed.StateNote);
        Assert.Equal(BatchState.Delivered, (await office.ReloadAsync(batch)).State);
        Assert.Equal([office.Folder[Name]], office.Outbox());
    }

    [Fact]
    public async Task Another_file_is_never_overwritten_and_holds_up_no_other_batch()
    {
        await using var office = await Office.OpenAsync();
        office.Folder.Write(Name, "someone else's");
        Batch[] batches = [await office.SendAsync(), await office.SendAsync(), await office.SendAsync(Rival)];

        await office.DeliverAsync();

        Assert.Equal("someone else's", File.ReadAllText(office.Folder[Name]));
        Assert.Equal([BatchState.Failed, BatchState.Delivered, BatchState.Delivered], (await Task.WhenAll(batches.Select(office.ReloadAsync))).Select(batch => batch.State));
    }

    [Fact]
    public async Task Files_of_one_name_wait_their_turn()
    {
        await using var office = await Office.OpenAsync("Sqlite", "DataTrak:FileName={region}.C{originator}");
        await office.SendAsync();
        var second = await office.SendAsync();
        await office.DeliverAsync();
        await office.DeliverAsync();
        Assert.Contains("N001", File.ReadAllText(Assert.Single(office.Outbox())));
        Assert.Equal(BatchState.Queued, (await office.ReloadAsync(second)).State);

        File.Delete(office.Outbox()[0]);
        office.Time.Advance(TimeSpan.FromSeconds(3));
        await office.DeliverAsync();

        Assert.Contains("N002", File.ReadAllText(Assert.Single(office.Outbox())));
    }

    [Theory]
    [InlineData("outbox/.staged.tmp", "Delivered", 1)]
    [InlineData(Name, "Delivered", 1)]
    [InlineData("collected", "Unknown", 0)]
    public async Task After_a_crash_around_the_rename_the_file_is_never_written_again(string whereItIs, string state, int files)
    {
        await using var office = await Office.OpenAsync();
        var batch = await office.SendAsync();
        var claim = new DeliveryClaim(office.Get<Store>(), await office.QueryAsync(db => db.Deliveries.Include(delivery => delivery.Batch).SingleAsync()), TimeSpan.FromSeconds(15));
        await claim.TakeAsync();
        await claim.StageAsync(".staged.tmp");
        using var content = new MemoryStream();
        await office.Get<StoredFiles>().OpenRead(batch.FileId).CopyToAsync(content);
        office.Folder.Write(whereItIs, content.ToArray());

        await office.DeliverAsync();
        Assert.Equal(BatchState.Queued, (await office.ReloadAsync(batch)).State);
        office.Time.Advance(TimeSpan.FromSeconds(16));
        await office.DeliverAsync();

        Assert.Equal(state, (await office.ReloadAsync(batch)).State.ToString());
        Assert.Equal(Enumerable.Repeat(office.Folder[Name], files), office.Outbox());
        await Assert.ThrowsAsync<OperationCanceledException>(() => claim.StageAsync("late"));
    }

    [Fact]
    public async Task A_batch_whose_day_has_passed_is_not_sent_and_its_items_can_return()
    {
        await using var office = await Office.OpenAsync();
        var item = await office.KeyAsync(Examples.Full());
        var batch = await office.SendAsync();
        office.MoveTo(14, 16, 1);

        await office.DeliverAsync();
        Assert.Equal(BatchState.Stale, (await office.ReloadAsync(batch)).State);
        await office.Get<Supervision>().ReturnItemsAsync(Operator, batch.Id);

        Assert.Empty(office.Outbox());
        Assert.Equal(item.Reference, Assert.Single((await office.Get<ItemQueries>().SearchAsync(Reader, new ItemSearch(), new Paging())).Rows).Item.Reference);
        await Assert.ThrowsAsync<RefusedException>(() => office.Get<Supervision>().ReturnItemsAsync(Operator, batch.Id));
        await Assert.ThrowsAsync<RefusedException>(() => office.Get<Supervision>().PlanResendAsync(Supervisor, batch.Id));
    }
}
