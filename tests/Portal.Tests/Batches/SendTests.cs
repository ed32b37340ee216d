using Portal.Ui;
using System.Security.Cryptography;
using Portal.Data.Audit;
using Portal.Data.Settings;
using static Portal.Tests.Support.Actors;

namespace Portal.Tests.Batches;

public class SendTests
{
    [Theory, EveryEngine]
    public async Task A_sent_item_becomes_the_sample_file(string engine)
    {
        await using var office = await Office.OpenAsync(engine);
        await office.KeyAsync(Examples.Of("partial-transfer-deliverer"));

        var batch = await office.SendAsync();
        await office.DeliverAsync();

        var expected = File.ReadAllBytes(Repository.Sample("partial-transfer-deliverer.dat"));
        Assert.Equal("DTSUTF.C0123.S49999.S0123.D261214.B001", Path.GetFileName(Assert.Single(office.Outbox())));
        Assert.Equal(expected, File.ReadAllBytes(office.Outbox()[0]));
        Assert.Equal((BatchState.Delivered, Convert.ToHexStringLower(SHA256.HashData(expected))), ((await office.ReloadAsync(batch)).State, batch.Sha256));
    }

    [Theory, EveryEngine]
    public async Task A_double_click_and_a_second_sender_make_one_batch(string engine)
    {
        await using var office = await Office.OpenAsync(engine);
        await office.KeyAsync(Examples.Full());
        var mine = await office.PlanAsync();
var theirs = await office.PlanAsync(Colleague);

        var sends = new[] { mine, mine, theirs, theirs }.Select(plan => Task.Run(() => office.Get<Sender>().SendAsync(Operator, plan, true))).ToList();
        await ((Task)Task.WhenAll(sends)).ContinueWith(_ => { }, TaskScheduler.Default);

        var batch = await office.QueryAsync(db => db.Batches.SingleAsync());
        Assert.Equal(2, sends.Count(send => send.Exception?.InnerException is RefusedException));
        Assert.Equal([batch.Id, batch.Id], (await Task.WhenAll(sends.Where(send => send.IsCompletedSuccessfully))).Select(sent => sent.Single().Id));
        Assert.Single(await office.AuditAsync(AuditAction.Send));
    }

    [Theory, EveryEngine]
    public async Task Exactly_the_items_that_were_shown_are_sent(string engine)
    {
        await using var office = await Office.OpenAsync(engine);
        var shown = await office.KeyAsync(Examples.Full());
        var stale = await office.PlanAsync();
        await office.Get<Items>().SaveAsync(Colleague, Examples.Full("Comments=Changed unseen"), shown.Seen);
        await Assert.ThrowsAsync<RefusedException>(() => office.Get<Sender>().SendAsync(Operator, stale, true));
        var plan = await office.PlanAsync();
        var later = await office.KeyAsync(Examples.Of("reclaim"));

        var batch = (await office.Get<Sender>().SendAsync(Operator, plan, true)).Single();

        Assert.Equal((1, 1), (batch.Number, batch.ItemCount));
        Assert.Equal((ItemState.Sent, ItemState.Pending), ((await office.ReloadAsync(shown)).State, (await office.ReloadAsync(later)).State));
    }

    [Theory, EveryEngine]
    public async Task Batches_are_numbered_by_firm_and_day_and_may_be_empty(string engine)
    {
        await using var office = await Office.OpenAsync(engine);
        var together = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => Task.Run(() => office.SendAsync())));
        var rivals = await office.SendAsync(Rival);
        await office.DeliverAsync();
        office.MoveTo(18, 16, 1);
        var notice = Assert.Single((await office.PlanAsync()).Notices);
        var late = await office.SendAsync();

        Assert.Equal([1, 2, 3, 4, 5], together.Select(batch => batch.Number).Order());
        Assert.Equal((1, 1, new DateOnly(2026, 12, 21)), (rivals.Number, late.Number, late.Date));
        Assert.Contains("12-21-2026", notice);
        Assert.Equal("END.S49999.E00.C0122.S01220000000".PadRight(80), File.ReadAllLines(office.Outbox()[0])[1]);
    }

    [Fact]
    public async Task The_thousandth_batch_of_a_day_is_refused_and_its_items_stay()
    {
        await using var office = await Office.OpenAsync();
        await office.SendAsync();
        await office.QueryAsync(db => db.Batches.ExecuteUpdateAsync(set => set.SetProperty(batch => batch.Number, 999)));
        var item = await office.KeyAsync(Examples.Full());

        await Assert.ThrowsAsync<RefusedException>(() => office.SendAsync());

        Assert.Equal(ItemState.Pending, (await office.ReloadAsync(item)).State);
    }

    [Fact]
    public async Task Under_the_second_person_rule_nobody_sends_what_they_keyed_or_changed()
    {
        await using var office = await Office.OpenAsync();
        await office.Get<HouseRules>().SetSecondPersonAsync(Administrator, true);
        var item = await office.KeyAsync(Examples.Full());
        var changed = await office.Get<Items>().SaveAsync(Colleague, Examples.Full("Comments=Changed"), item.Seen);
        await office.Get<Items>().SaveAsync(Supervisor, changed.Item.Transaction, changed.Item.Item.Seen);

        Assert.Single((await office.PlanAsync(Operator)).HeldBack);
        Assert.Empty((await office.PlanAsync(Colleague)).Items);
        Assert.Single((await office.PlanAsync(Supervisor)).Items);
    }

    [Theory, EveryEngine]
    public async Task A_resend_is_byte_for_byte_that_day_and_under_a_new_header_later(string engine)
    {
        await using var office = await Office.OpenAsync(engine);
        var supervision = office.Get<Supervision>();
        var item = await office.KeyAsync(Examples.Full());
        var batch = await office.SendAsync();
        await office.DeliverAsync();

        var sameDay = await supervision.PlanResendAsync(Supervisor, batch.Id);
        await supervision.ResendAsync(Supervisor, sameDay);
        await Assert.ThrowsAsync<RefusedException>(() => supervision.ResendAsync(Supervisor, sameDay));
        await office.DeliverAsync();
        office.MoveTo(15, 9);
        var nextDay = await supervision.PlanResendAsync(Supervisor, batch.Id);
        await supervision.ResendAsync(Supervisor, nextDay);
        await office.DeliverAsync();

        var files = office.Outbox();
        Assert.Equal((false, true), (sameDay.NeedsNewHeader, nextDay.NeedsNewHeader));
        Assert.Equal(["D261214.B001", "D261214.B001.R1", "D261215.B001"], files.Select(file => file[(file.IndexOf(".D26", StringComparison.Ordinal) + 1)..]));
        Assert.Equal(File.ReadAllBytes(files[0]), File.ReadAllBytes(files[1]));
        Assert.Equal(File.ReadAllText(files[0]).Replace("12142026", "12152026"), File.ReadAllText(files[2]));
        Assert.Equal([File.ReadAllLines(files[0])[1]], await office.Get<SentBatches>().RecordsAsync(Reader, await office.ReloadAsync(item)));
        Assert.Equal(2, (await office.AuditAsync(AuditAction.Resend)).Count);
    }

    [Fact]
    public async Task The_character_set_line_end_and_originator_are_settings()
    {
        await using var office = await Office.OpenAsync("Sqlite", "DataTrak:Characters=Ebcdic", "DataTrak:LineEnd=CrLf", "DataTrak:Originator=SB01");
        await office.SendAsync();
        await office.DeliverAsync();

        // "HDR.S" and, at byte 17, "SB01" in code page 037.
        var bytes = File.ReadAllBytes(Assert.Single(office.Outbox()));
        Assert.Equal("C8C4D94BE2 E2C2F0F1 0D25", $"{Convert.ToHexString(bytes[..5])} {Convert.ToHexString(bytes[16..20])} {Convert.ToHexString(bytes[80..82])}");
    }

    [Fact]
    public async Task A_batch_is_signed_off_once_with_a_comment()
    {
        await using var office = await Office.OpenAsync();
        var batch = await office.SendAsync();
        Task<Page<Batch>> Unreviewed() => office.Get<SentBatches>().SearchAsync(Supervisor, new BatchSearch(Unreviewed: true), new Paging());
        await Assert.ThrowsAsync<RefusedException>(() => office.Get<Supervision>().SignOffAsync(Supervisor, batch.Id, " "));
        Assert.Single((await Unreviewed()).Rows);

        await office.Get<Supervision>().SignOffAsync(Supervisor, batch.Id, "Agreed to the forms");

        Assert.Empty((await Unreviewed()).Rows);
        await Assert.ThrowsAsync<RefusedException>(() => office.Get<Supervision>().SignOffAsync(Supervisor, batch.Id, "Again"));
    }
}
