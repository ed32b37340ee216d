using System.Security.Cryptography;
using Portal.Data.Audit;
using Portal.Data.Settings;
using Portal.Ui;
using static Portal.Tests.Support.Actors;

namespace Portal.Tests.Batches;

public class SendTests
{
    [Theory, EveryEngine]
    public async Task A_sent_item_becomes_the_sample_file(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await portal.KeyAsync(Examples.Of("partial-transfer-deliverer"));

        var batch = await portal.SendAsync();
        await portal.DeliverAsync();

        var expected = File.ReadAllBytes(Repository.Sample("partial-transfer-deliverer.dat"));
        Assert.Equal("DTSUTF.C0123.S49999.S0123.D261214.B001", Path.GetFileName(Assert.Single(portal.Outbox())));
        Assert.Equal(expected, File.ReadAllBytes(portal.Outbox()[0]));
        Assert.Equal(
            (BatchState.Delivered, Convert.ToHexStringLower(SHA256.HashData(expected))),
            ((await portal.ReloadAsync(batch)).State, batch.Sha256)
        );
    }

    [Theory, EveryEngine]
    public async Task A_double_click_and_a_second_sender_make_one_batch(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await portal.KeyAsync(Examples.Full());
        var mine = await portal.PlanAsync();
        var theirs = await portal.PlanAsync(Colleague);

        var sends = new[] { mine, mine, theirs, theirs }
            .Select(plan => Task.Run(() => portal.Get<Sender>().SendAsync(Operator, plan, true)))
            .ToList();
        await ((Task)Task.WhenAll(sends)).ContinueWith(_ => { }, TaskScheduler.Default);

        var batch = await portal.QueryAsync(db => db.Batches.SingleAsync());
        Assert.Equal(2, sends.Count(send => send.Exception?.InnerException is RefusedException));
        Assert.Equal(
            [batch.Id, batch.Id],
            (await Task.WhenAll(sends.Where(send => send.IsCompletedSuccessfully))).Select(sent => sent.Single().Id)
        );
        Assert.Single(await portal.AuditAsync(AuditAction.Send));
    }

    [Theory, EveryEngine]
    public async Task Exactly_the_items_that_were_shown_are_sent(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        var shown = await portal.KeyAsync(Examples.Full());
        var stale = await portal.PlanAsync();
        await portal.Get<Items>().SaveAsync(Colleague, Examples.Full("Comments=Changed unseen"), shown.ItemVersion);
        await Assert.ThrowsAsync<RefusedException>(() => portal.Get<Sender>().SendAsync(Operator, stale, true));
        var plan = await portal.PlanAsync();
        var later = await portal.KeyAsync(Examples.Of("reclaim"));

        var batch = (await portal.Get<Sender>().SendAsync(Operator, plan, true)).Single();

        Assert.Equal((1, 1), (batch.Number, batch.ItemCount));
        Assert.Equal(
            (ItemState.Sent, ItemState.Pending),
            ((await portal.ReloadAsync(shown)).State, (await portal.ReloadAsync(later)).State)
        );
    }

    [Theory, EveryEngine]
    public async Task Batches_are_numbered_by_firm_and_day_and_may_be_empty(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        var together = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => Task.Run(() => portal.SendAsync())));
        var rivals = await portal.SendAsync(Rival);
        await portal.DeliverAsync();
        portal.MoveTo(18, 16, 1);
        var notice = Assert.Single((await portal.PlanAsync()).Notices);
        var late = await portal.SendAsync();

        Assert.Equal([1, 2, 3, 4, 5], together.Select(batch => batch.Number).Order());
        Assert.Equal((1, 1, new DateOnly(2026, 12, 21)), (rivals.Number, late.Number, late.Date));
        Assert.Contains("12-21-2026", notice);
        Assert.Equal("END.S49999.E00.C0122.S01220000000".PadRight(80), File.ReadAllLines(portal.Outbox()[0])[1]);
    }

    [Fact]
    public async Task The_thousandth_batch_of_a_day_is_refused_and_its_items_stay()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await portal.SendAsync();
        await portal.QueryAsync(db =>
            db.Batches.ExecuteUpdateAsync(set => set.SetProperty(batch => batch.Number, 999))
        );
        var item = await portal.KeyAsync(Examples.Full());

        await Assert.ThrowsAsync<RefusedException>(() => portal.SendAsync());

        Assert.Equal(ItemState.Pending, (await portal.ReloadAsync(item)).State);
    }

    [Fact]
    public async Task Under_the_second_person_rule_nobody_sends_what_they_keyed_or_changed()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await portal.Get<RuntimeSettings>().SetSecondPersonAsync(Administrator, true);
        var item = await portal.KeyAsync(Examples.Full());
        var changed = await portal
            .Get<Items>()
            .SaveAsync(Colleague, Examples.Full("Comments=Changed"), item.ItemVersion);
        await portal.Get<Items>().SaveAsync(Supervisor, changed.Item.Transaction, changed.Item.Item.ItemVersion);

        Assert.Single((await portal.PlanAsync(Operator)).HeldBack);
        Assert.Empty((await portal.PlanAsync(Colleague)).Items);
        Assert.Single((await portal.PlanAsync(Supervisor)).Items);
    }

    [Theory, EveryEngine]
    public async Task A_resend_is_byte_for_byte_that_day_and_under_a_new_header_later(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        var recovery = portal.Get<BatchRecovery>();
        var item = await portal.KeyAsync(Examples.Full());
        var batch = await portal.SendAsync();
        await portal.DeliverAsync();

        var sameDay = await recovery.PlanResendAsync(Supervisor, batch.Id);
        await recovery.ResendAsync(Supervisor, sameDay);
        await Assert.ThrowsAsync<RefusedException>(() => recovery.ResendAsync(Supervisor, sameDay));
        await portal.DeliverAsync();
        portal.MoveTo(15, 9);
        var nextDay = await recovery.PlanResendAsync(Supervisor, batch.Id);
        await recovery.ResendAsync(Supervisor, nextDay);
        await portal.DeliverAsync();

        var files = portal.Outbox();
        Assert.Equal((false, true), (sameDay.NeedsNewHeader, nextDay.NeedsNewHeader));
        Assert.Equal(
            ["D261214.B001", "D261214.B001.R1", "D261215.B001"],
            files.Select(file => file[(file.IndexOf(".D26", StringComparison.Ordinal) + 1)..])
        );
        Assert.Equal(File.ReadAllBytes(files[0]), File.ReadAllBytes(files[1]));
        Assert.Equal(File.ReadAllText(files[0]).Replace("12142026", "12152026"), File.ReadAllText(files[2]));
        Assert.Equal(
            [File.ReadAllLines(files[0])[1]],
            await portal.Get<SentBatches>().RecordsAsync(Reader, await portal.ReloadAsync(item))
        );
        Assert.Equal(2, (await portal.AuditAsync(AuditAction.Resend)).Count);
    }

    [Fact]
    public async Task The_character_set_line_end_and_originator_are_settings()
    {
        await using var portal = await PortalFixture.OpenAsync(
            "Sqlite",
            "DataTrak:Characters=Ebcdic",
            "DataTrak:LineEnd=CrLf",
            "DataTrak:Originator=SB01"
        );
        await portal.SendAsync();
        await portal.DeliverAsync();

        // "HDR.S" and, at byte 17, "SB01" in code page 037.
        var bytes = File.ReadAllBytes(Assert.Single(portal.Outbox()));
        Assert.Equal(
            "C8C4D94BE2 E2C2F0F1 0D25",
            $"{Convert.ToHexString(bytes[..5])} {Convert.ToHexString(bytes[16..20])} "
                + $"{Convert.ToHexString(bytes[80..82])}"
        );
    }

    [Fact]
    public async Task A_batch_is_signed_off_once_with_a_comment()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var batch = await portal.SendAsync();
        Task<Page<Batch>> Unreviewed() =>
            portal.Get<SentBatches>().SearchAsync(Supervisor, new BatchSearch(Unreviewed: true), new Paging());
        await Assert.ThrowsAsync<RefusedException>(() =>
            portal.Get<BatchRecovery>().SignOffAsync(Supervisor, batch.Id, " ")
        );
        Assert.Single((await Unreviewed()).Rows);

        await portal.Get<BatchRecovery>().SignOffAsync(Supervisor, batch.Id, "Agreed to the forms");

        Assert.Empty((await Unreviewed()).Rows);
        await Assert.ThrowsAsync<RefusedException>(() =>
            portal.Get<BatchRecovery>().SignOffAsync(Supervisor, batch.Id, "Again")
        );
    }
}
