using System.Text;
using Portal.Ui;
using Portal.Validation;
using static System.Net.HttpStatusCode;

namespace Portal.Tests.Api;

public class BadRequestTests
{
    [Fact]
    public async Task A_bad_transaction_is_refused_by_field_and_cause_and_nothing_is_saved()
    {
        await using var site = await ApiSite.StartAsync();
        (string Change, string Json, string Path, string Cause)[] cases =
        [
            ("product", "\"aip-document\"", "product", "full-transfer"),
            ("transfer.customerName", "null", "transfer.customerName", "required"),
            ("transfer.primaryTaxId", "\"90000012\"", "transfer.primaryTaxId", "8 digits"),
            ("transfer.primaryTaxId", "900000123", "transfer.primaryTaxId", "leading zeros"),
            ("transfer.900000123", "\"x\"", "transfer.•••••0123", "no such field"),
            ("transfer.rejectReason", "\"01\"", "transfer.rejectReason", "no such field"),
            ("transfer.receiver", "\"0999\"", "transfer.receiver", "master"),
            ("transfer", "[]", "transfer", "must be an object"),
            ("payables", "[]", "payables", "no such field"),
            ("assets", "{}", "assets", "must be an array"),
            ("assets", "[7]", "assets[0]", "must be an object"),
            ("assets", "[]", "assets[0].isin", "required"),
            ("assets", $"[{string.Join(',', Enumerable.Repeat("{}", 2001))}]", "assets", "the most is 2,000"),
            ("assets.0.isin", "\"037833101\"", "assets[0].isin", "check digit"),
            ("assets.0.quantity", "1.00001", "assets[0].quantity", "nothing is rounded"),
            ("assets.0.amount", "true", "assets[0].amount", "a string or a number"),
            ("assets.0.option.symbol", "\"XMPL\"", "assets[0].option.symbol", "does not apply"),
            ("assets.1.option.expiration", "\"2027-02-30\"", "assets[1].option.expiration", "real date"),
        ];
        foreach (var (change, json, path, cause) in cases)
        {
            var reply = await site.Operator.PostAsync("transactions", Bodies.Partial().With(change, json));
            reply.Blames(path, cause);
            Assert.DoesNotContain("90000012", reply.Text, StringComparison.Ordinal);
        }

        var both = await site.Operator.PostAsync(
            "transactions",
            Bodies.Full().With("colour", "1").With("transfer.accountType", "\"ZZZ\"")
        );
        Assert.Equal(
            ["colour", "transfer.accountType"],
            both.Is(UnprocessableEntity)["errors"].AsObject().Select(error => error.Key)
        );
        Assert.Equal(0, await site.QueryAsync(db => db.Items.CountAsync()));
    }

    [Fact]
    public async Task What_is_not_a_request_of_the_API_gets_problem_details_too()
    {
        await using var site = await ApiSite.StartAsync();
        var api = site.Operator;
        (string Body, string Cause)[] cases =
        [
            ("", "not valid JSON"),
            ("{\n\"primaryTaxId\": x900000123}", "line 2"),
            ("[]", "JSON object"),
            ("""{"product":"reclaim","product":"full-transfer"}""", "twice"),
            ("""{"product":"\ud800"}""", "UTF-8"),
        ];
        foreach (var (body, cause) in cases)
        {
            var detail = (string)(await api.PostAsync("transactions", body)).Is(BadRequest)["detail"];
            Assert.Contains(cause, detail, StringComparison.Ordinal);
            Assert.DoesNotContain(Bodies.TaxId, detail, StringComparison.Ordinal);
        }

        var latin = new ByteArrayContent(Encoding.Latin1.GetBytes("""{"product":"é"}"""))
        {
            Headers = { ContentType = new("application/json") },
        };
        (await api.SendAsync(HttpMethod.Post, "transactions", latin)).Is(BadRequest);
        (await api.SendAsync(HttpMethod.Post, "transactions", new StringContent("{}"))).Is(UnsupportedMediaType);
        (await api.SendAsync(HttpMethod.Put, "transactions", null)).Is(MethodNotAllowed);
        foreach (var path in new[] { "nothing", "/api/v2/transactions", "transactions/first", "transfers/123" })
        {
            (await api.GetAsync(path)).Is(NotFound);
        }

        (await api.GetAsync("events?cursor=-1")).Blames("cursor", "from 0", BadRequest);
        (await api.GetAsync("transactions?size=501")).Blames("size", "to 500", BadRequest);
        (await api.GetAsync("batches?state=lost")).Blames("state", "confirmed", BadRequest);
    }

    [Fact]
    public async Task A_body_past_the_limit_is_refused_whether_or_not_it_declares_its_length()
    {
        await using var site = await ApiSite.StartAsync("Sqlite", "Api:BodyKilobytes=2");
        var body = Bodies.Full().ToJsonString();
        (await site.Operator.PostAsync("transactions", body.PadRight(2048))).Is(Created);
        Assert.Equal(
            "A body may be up to 2 KB.",
            (string)
                (await site.Operator.PostAsync("transactions", body.PadRight(2049))).Is(RequestEntityTooLarge)["detail"]
        );
        (await site.Operator.PostAsync("transactions", body.PadRight(2049), "Transfer-Encoding: chunked")).Is(
            RequestEntityTooLarge
        );
        Assert.Single(await site.Operator.ListAsync("transactions"));
    }

    [Fact]
    public async Task A_token_past_its_rate_is_told_when_to_return_and_others_go_on()
    {
        await using var site = await ApiSite.StartAsync("Sqlite", "Api:RequestsPerMinute=3");
        var replies = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => site.Operator.GetAsync("events")));

        var refused = Assert.Single(replies, reply => reply.Response.StatusCode != OK);
        refused.Is(TooManyRequests);
        Assert.InRange(refused.Response.Headers.RetryAfter.Delta.Value.TotalSeconds, 1, 60);
        (await (await site.CallerAsync(Role.Inquiry)).GetAsync("events")).Is(OK);
    }

    [Theory]
    [InlineData("Api:RequestsPerMinute=0")]
    [InlineData("Api:BodyKilobytes=0")]
    public void A_limit_that_would_refuse_everything_stops_the_start(string setting)
    {
        using var folder = new TempFolder();
        Assert.Contains(
            setting.Split('=')[0],
            Assert.Single(Assert.Throws<SetupException>(() => PortalFixture.Load(folder.Path, setting)).Faults),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("application/json")]
    [InlineData("text/html")]
    public async Task Problem_details_have_the_documented_members_whatever_the_caller_accepts(string accepts)
    {
        await using var site = await ApiSite.StartAsync();

        var problem = (await site.Operator.GetAsync("batches/9", $"Accept: {accepts}")).Is(NotFound);

        Assert.Equal(["detail", "status", "title"], problem.AsObject().Select(member => member.Key).Order());
    }
}
