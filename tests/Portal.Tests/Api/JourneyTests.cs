using System.Text.Json.Nodes;
using Portal.Data.Audit;
using Portal.Training;
using Portal.Ui;
using static System.Net.HttpStatusCode;

namespace Portal.Tests.Api;

public class JourneyTests
{
    [Theory, EveryEngine]
    public async Task A_transfer_goes_from_creation_to_settlement(string engine)
    {
        await using var site = await ApiSite.StartAsync(engine);
        var api = site.Operator;
        var created = await api.PostAsync("transactions", Bodies.Full());
        var id = (long)created.Is(Created)["transaction"]["id"];
        Assert.Equal($"/api/v1/transactions/{id}", created.Response.Headers.Location.ToString());
        Assert.Equal(
            "pending|unanswered",
            Assert.Single(await api.ListAsync("transactions")).Values("state", "outcome")
        );

        var batch = Assert.Single(
            (await api.PostAsync("batches", $$"""{"transactions":[{"id":{{id}},"version":1}]}"""))
                .Is(Created)["batches"]
                .AsArray()
        );
        Assert.Equal("1|2026-01-14|1|token system-1", batch.Values("number", "date", "transactionCount", "sentBy"));
        Assert.Empty(await api.ListAsync("transactions"));
        (await api.DeleteAsync($"transactions/{id}")).Is(Conflict);
        await site.CycleAsync();

        var read = (await api.GetAsync($"batches/{batch["id"]}")).Is(OK);
        Assert.Equal(
            ("confirmed", "full-transfer|accepted|1"),
            ((string)read["batch"]["state"], read["counts"][0].Values("product", "outcome", "count"))
        );
        Assert.Single(await api.ListAsync("batches?state=confirmed&date=2026-01-14"));
        Assert.Empty(await api.ListAsync("batches?state=refused"));
        var control = (string)
            Assert.Single(await api.ListAsync($"transactions?batchId={batch["id"]}&outcome=accepted"))["controlNumber"];

        var events = new List<JsonNode>();
        var cursor = 0L;
        for (var day = 0; day < 8 && !events.Exists(each => (string)each["status"] == "310"); day++)
        {
            await site.Get<SandboxControls>().EndDayAsync(Actors.Operator);
            for (var hasMore = true; hasMore; )
            {
                var page = (await api.GetAsync($"events?cursor={cursor}&size=3")).Is(OK);
                events.AddRange(page["items"].AsArray());
                cursor = (long)page["cursor"];
                hasMore = (bool)page["hasMore"];
            }
        }

        // Request, Review, Settle Close. DTCC dropped 300 Settle Prep in October 2025.
        Assert.Equal(
            ["100", "200", "310"],
            events
                .Where(each => (string)each["controlNumber"] == control)
                .Select(each => (string)each["status"])
                .Distinct()
        );
        Assert.Equal(
            $"record|TI|A|0123|accepted|{id}",
            events[0].Values("kind", "recordType", "action", "submitter", "outcome", "transactionId")
        );
        Assert.Equal(
            (await api.ListAsync("events")).Select(each => (long)each["id"]),
            events.Select(each => (long)each["id"])
        );
        Assert.Equal(
            $"[]|{cursor}|false",
            (await api.GetAsync($"events?cursor={cursor}")).Is(OK).Values("items", "cursor", "hasMore")
        );

        var reply = await api.GetAsync($"transfers/{control}");
        var transfer = reply.Is(OK)["transfer"];
        var assets = reply.Is(OK)["assets"].AsArray();
        Assert.Equal(
            "FUL|0123|9001|310|Settle Close|true|6",
            transfer.Values("type", "receiver", "deliverer", "status", "statusName", "isFinal", "assetCount")
        );
        Assert.Equal("SAMPLE CUSTOMER|•••••0123", transfer["fields"].Values("customerName", "primaryTaxId"));
        Assert.Equal(
            ("US99999D1063", "XMPL|C"),
            ((string)assets[0]["fields"]["isin"], assets[4]["fields"]["option"].Values("symbol", "putCall"))
        );
        Assert.DoesNotContain(Bodies.TaxId, created.Text + reply.Text, StringComparison.Ordinal);
        Assert.Equal(
            [AuditAction.Enter, AuditAction.Send],
            await site.QueryAsync(db =>
                db.AuditEntries.Where(entry => entry.User == "token system-1")
                    .OrderBy(entry => entry.Sequence)
                    .Select(entry => entry.Action)
                    .ToListAsync()
            )
        );
    }

    [Fact]
    public async Task Transfers_are_found_by_criteria_and_by_a_tax_id_only_in_a_body()
    {
        await using var site = await ApiSite.StartAsync();
        var api = site.Operator;
        await api.CreateAsync(Bodies.Full("X1000A01"));
        await api.CreateAsync(
            Bodies
                .Full("00451200", deliverer: "0122")
                .With("transfer.primaryTaxId", "\"900000999\"")
                .With("transfer.customerName", "\"EXAMPLE TRUST\"")
        );
        (await api.SendAllAsync()).Is(Created);
        await site.CycleAsync();
        await site.CycleAsync();

        async Task<string> FoundAsync(Task<Reply> search) =>
            string.Join(',', (await search).Is(OK)["items"].AsArray().Select(each => (string)each["deliverer"]));
        Assert.Equal(
            "0122,9001",
            await FoundAsync(api.GetAsync("transfers?type=FUL&receiver=0123&openedSince=2026-01-14"))
        );
        Assert.Equal("0122", await FoundAsync(api.GetAsync("transfers?status=100")));
        Assert.Equal("9001", await FoundAsync(api.GetAsync("transfers?isin=US99999D1063&delivererAccount=x1000a01")));
        Assert.Equal("", await FoundAsync(api.GetAsync("transfers?openedSince=2026-01-15")));
        Assert.Equal(
            "9001",
            await FoundAsync(api.PostAsync("transfers/search", """{"taxId":"900-00-0123","size":5}"""))
        );
        Assert.Equal("0122", await FoundAsync(api.PostAsync("transfers/search", """{"text":"example tru"}""")));
        Assert.Equal(
            "",
            await FoundAsync(api.PostAsync("transfers/search", """{"text":"example","taxId":"900000123"}"""))
        );
        Assert.Equal(2, (int)(await api.GetAsync("transfers?size=1")).Is(OK)["nextPage"]);
        Assert.Null((await api.GetAsync("transfers?size=1&page=2")).Is(OK)["nextPage"]);

        // The annuity's owner has the same tax id, in another section.
        var detail = await api.GetAsync(
            $"transfers/{(await api.ListAsync("transfers?deliverer=9001"))[0]["controlNumber"]}"
        );
        Assert.Equal("•••••0123", (string)detail.Is(OK)["assets"][6]["fields"]["owner1"]["id"]);
        Assert.DoesNotContain(Bodies.TaxId, detail.Text, StringComparison.Ordinal);

        (await api.GetAsync("transfers?taxId=1")).Blames("taxId", "no such parameter", BadRequest);
        (await api.GetAsync("transfers?status=")).Blames("status", "is blank", BadRequest);
        (await api.GetAsync("transfers?type=FUL&type=PTD")).Blames("type", "once", BadRequest);
        (await api.PostAsync("transfers/search", """{"taxId":"1234"}""")).Blames("taxId", "not nine", BadRequest);
    }

    [Fact]
    public async Task A_batch_is_sent_only_as_it_was_seen_and_with_its_warnings_acknowledged()
    {
        await using var site = await ApiSite.StartAsync();
        var api = site.Operator;
        (await api.SendAllAsync()).Is(Conflict);
        var first = await api.CreateAsync(Bodies.Full());
        var twin = (await api.PostAsync("transactions", Bodies.Full())).Is(Created);
        Assert.Contains(
            $"is also in item {first}",
            (string)twin["warnings"]["transfer.delivererAccount"][0],
            StringComparison.Ordinal
        );

        (await api.PostAsync("batches", "{}")).Blames("transactions", "either");
        (await api.PostAsync("batches", """{"products":["everything"]}""")).Blames("products[0]", "one of");
        (await api.PostAsync("batches", """{"transactions":[{}]}""")).Blames("transactions[0].id", "required");
        (await api.PostAsync("batches", """{"transactions":[{"id":99}]}""")).Blames(
            "transactions[0].id",
            "no pending transaction"
        );
        (await api.PostAsync("batches", $$"""{"transactions":[{"id":{{first}},"version":2}]}""")).Blames(
            "transactions[0].version",
            "version 1"
        );
        Assert.NotNull(
            (await api.PostAsync("batches", """{"products":["full-transfer"]}""")).Is(Conflict)["warnings"][$"{first}"]
        );
        Assert.Empty(await api.ListAsync("batches"));

        Assert.Equal(2, (int)(await api.SendAllAsync()).Is(Created)["batches"][0]["transactionCount"]);
        Assert.Equal(
            "token system-1",
            await site.QueryAsync(db =>
                db.AuditEntries.Where(entry => entry.Action == AuditAction.Acknowledge)
                    .Select(entry => entry.User)
                    .SingleAsync()
            )
        );
    }

    [Fact]
    public async Task A_pending_transaction_is_read_back_tidied_and_deleted()
    {
        await using var site = await ApiSite.StartAsync();
        var api = site.Operator;
        var id = await api.CreateAsync(Bodies.Partial());
        await api.CreateAsync(Bodies.Full());

        var input = Assert.Single(await api.ListAsync("transactions?product=partial-transfer-deliverer"))["input"];
        Assert.Equal("0123|SN|•••••0123", input["transfer"].Values("deliverer", "accountType", "primaryTaxId"));
        Assert.Equal(
            "00|L|US0378331005|12.5005|2875.10",
            input["assets"][0].Values("settling", "position", "isin", "quantity", "amount")
        );
        Assert.Equal("2027-01-15", (string)input["assets"][1]["option"]["expiration"]);
        (await api.PostAsync("transactions", input)).Blames("transfer.primaryTaxId", "is masked");

        (await api.DeleteAsync($"transactions/{id}?version=2")).Is(Conflict);
        (await api.DeleteAsync($"transactions/{id}?version=1")).Is(NoContent);
        (await api.GetAsync($"transactions/{id}")).Is(NotFound);
        Assert.Equal("full-transfer", (string)Assert.Single(await api.ListAsync("transactions"))["product"]);
    }
}
