using System.Text;
using Portal.Sandbox.Aip;
using Portal.Ui;
using static System.Net.HttpStatusCode;

namespace Portal.Tests.Api;

public class FileEndpointTests
{
    [Fact]
    public async Task A_system_attaches_the_signed_form_that_its_firms_rule_asks_for()
    {
        await using var site = await ApiSite.StartAsync();
        var api = site.Operator;
        (await PutAsync(api, "papers/rule", """{"rule":"hold"}""")).Is(Forbidden);
        (await PutAsync(await site.CallerAsync(Role.Supervisor), "papers/rule", """{"rule":"hold"}""")).Is(OK);
        var id = await api.CreateAsync(Bodies.Full());
        (await api.SendAllAsync()).Blames($"{id}", "No signed form");

        (await UploadAsync(api, $"transactions/{id}/papers", Pictures.Png)).Blames("kind", "required", BadRequest);
        var paper = (await UploadAsync(api, $"transactions/{id}/papers?kind=signedForm", Pictures.Png)).Is(Created)[
            "id"
        ];
        (await UploadAsync(api, $"transactions/{id}/papers?kind=signedForm", Pictures.Png)).Is(Created);
        (
            await PutAsync(
                api,
                $"papers/{paper}/signature",
                """{"signedBy":"SAMPLE CUSTOMER","signedOn":"2026-01-12","method":"electronic"}"""
            )
        ).Is(OK);
        (await api.SendAllAsync()).Is(Created);
        await site.CycleAsync();

        var control = (await api.ListAsync("transfers"))[0]["controlNumber"];
        Assert.Equal(
            "signedForm|2026-01-12|electronic",
            Assert.Single(await api.ListAsync($"transfers/{control}/papers")).Values("kind", "date", "method")
        );
        Assert.Equal(
            Pictures.Png,
            await (await api.GetAsync($"papers/{paper}")).Response.Content.ReadAsByteArrayAsync()
        );
        (await (await site.CallerAsync(Role.Inquiry)).GetAsync($"papers/{paper}")).Is(Forbidden);
        Assert.NotNull(
            (await PutAsync(api, $"papers/{paper}/withdrawal", """{"reason":"A draft."}""")).Is(OK)["withdrawnAt"]
        );
    }

    [Fact]
    public async Task One_firm_sends_an_AIP_document_and_the_other_answers_it()
    {
        await using var site = await ApiSite.StartAsync();
        var ours = site.Operator;
        var theirs = await site.CallerAsync(Role.Operator, "0122");
        var pdf = SamplePdf.Saying("A test");
        var sent = (await UploadAsync(ours, "documents", pdf)).Is(Created)["id"];

        (await ours.PostAsync($"documents/{sent}/manifest", "{}")).Blames("manifest.recipient", "required");
        (
            await ours.PostAsync(
                $"documents/{sent}/manifest",
                """{"recipient":"0122","securityIssue":"0000900300000001","transactionType":"04"}"""
            )
        ).Is(Created);
        (await ours.SendAllAsync("aip-document")).Is(Created);
        await site.CycleAsync();
        var received = Assert.Single(await theirs.ListAsync("documents?state=received"))["id"];
        Assert.Equal(
            pdf,
            await (await theirs.GetAsync($"documents/{received}/pdf")).Response.Content.ReadAsByteArrayAsync()
        );
        (await ours.PostAsync($"documents/{received}/answer", """{"answer":"091"}""")).Is(NotFound);
        (await theirs.PostAsync($"documents/{received}/answer", """{"answer":"091"}""")).Is(Created);
        (await theirs.SendAllAsync("aip-answer")).Is(Created);
        await site.CycleAsync();

        Assert.Equal("acknowledged", (string)(await ours.GetAsync($"documents/{sent}")).Is(OK)["state"]);
    }

    private static Task<Reply> UploadAsync(Caller caller, string path, byte[] file) =>
        caller.SendAsync(HttpMethod.Post, path, new ByteArrayContent(file), "Idempotency-Key: upload");

    private static Task<Reply> PutAsync(Caller caller, string path, string json) =>
        caller.SendAsync(HttpMethod.Put, path, new StringContent(json, Encoding.UTF8, "application/json"));
}
