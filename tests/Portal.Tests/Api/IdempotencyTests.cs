using System.Text.Json.Nodes;
using Portal.Data.Audit;
using Portal.Ui;
using static System.Net.HttpStatusCode;

namespace Portal.Tests.Api;

public class IdempotencyTests
{
    private const string Key = "Idempotency-Key: order-1";

    [Fact]
    public async Task A_repeat_gets_the_first_answer_even_after_the_item_is_gone_and_the_portal_has_restarted()
    {
        await using var site = await ApiSite.StartAsync();
        var first = await site.Operator.PostAsync("transactions", Bodies.Full(), Key);
        (await site.Operator.DeleteAsync($"transactions/{first.Is(Created)["transaction"]["id"]}")).Is(NoContent);
        await site.RestartAsync();

        var reordered = new JsonObject
        {
            ["transfer"] = Bodies.Full()["transfer"].DeepClone(),
            ["product"] = "full-transfer",
        };
        var again = await site.Operator.PostAsync("transactions", reordered.ToJsonString(), Key);

        Assert.Equal(
            (Created, first.Text, first.Response.Headers.Location),
            (again.Response.StatusCode, again.Text, again.Response.Headers.Location)
        );
        Assert.Equal(
            (false, true),
            (
                first.Response.Headers.Contains("Idempotent-Replayed"),
                again.Response.Headers.Contains("Idempotent-Replayed")
            )
        );
        Assert.Equal(1, await site.QueryAsync(db => db.Items.CountAsync()));
    }

    [Fact]
    public async Task A_key_belongs_to_one_request_of_one_token_and_a_refusal_does_not_use_it_up()
    {
        await using var site = await ApiSite.StartAsync();
        var api = await site.CallerAsync(Role.Operator, "0122,0123");
        var firm = "Acting-For: 0123";
        (await api.PostAsync("transactions", Bodies.Full().With("transfer.accountType", "\"\""), Key, firm)).Blames(
            "transfer.accountType",
            "required"
        );
        (await api.PostAsync("transactions", Bodies.Full(), Key, firm)).Is(Created);

        (await api.PostAsync("transactions", Bodies.Full("X2"), Key, firm)).Blames(
            "Idempotency-Key",
            "different request"
        );
        (await api.PostAsync("transactions", Bodies.Full(), Key, "Acting-For: 0122")).Blames(
            "Idempotency-Key",
            "different request"
        );
        (await api.SendAllAsync("full-transfer", Key, firm)).Blames("Idempotency-Key", "different request");
        (await api.PostAsync("transactions", Bodies.Full(), "Idempotency-Key: " + new string('k', 256), firm)).Blames(
            "Idempotency-Key",
            "255",
            BadRequest
        );
        Assert.Equal(1, await site.QueryAsync(db => db.Items.CountAsync()));

        (await site.Operator.PostAsync("transactions", Bodies.Full("X2"), Key)).Is(Created);
        Assert.Equal(2, await site.QueryAsync(db => db.Items.CountAsync()));
    }

    [Theory, EveryEngine]
    public async Task Repeats_at_the_same_moment_make_one_transaction_and_one_batch(string engine)
    {
        await using var site = await ApiSite.StartAsync(engine);
        var created = await Task.WhenAll(
            Enumerable.Range(0, 12).Select(_ => site.Operator.PostAsync("transactions", Bodies.Full(), Key))
        );
        var sent = await Task.WhenAll(
            Enumerable.Range(0, 12).Select(_ => site.Operator.SendAllAsync("full-transfer", "Idempotency-Key: send-1"))
        );

        foreach (var replies in new[] { created, sent })
        {
            Assert.Single(replies.Select(reply => reply.Is(Created).ToJsonString()).Distinct());
            Assert.Single(replies, reply => !reply.Response.Headers.Contains("Idempotent-Replayed"));
        }

        Assert.Equal(
            (1, 1),
            (await site.QueryAsync(db => db.Items.CountAsync()), await site.QueryAsync(db => db.Batches.CountAsync()))
        );
        Assert.Equal(
            2,
            await site.QueryAsync(db =>
                db.AuditEntries.CountAsync(entry =>
                    entry.Action == AuditAction.Enter || entry.Action == AuditAction.Send
                )
            )
        );
    }
}
