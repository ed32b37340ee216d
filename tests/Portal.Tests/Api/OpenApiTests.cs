using Microsoft.OpenApi;
using Portal.Ui;
using static System.Net.HttpStatusCode;

namespace Portal.Tests.Api;

public class OpenApiTests
{
    [Fact]
    public async Task The_document_is_valid_and_describes_every_product_by_its_field_declarations()
    {
        await using var site = await ApiSite.StartAsync();
        var reply = await site.Operator.GetAsync("openapi.json");
        var document = reply.Is(OK);
        var schemas = reply.Is(OK)["components"]["schemas"];

        Assert.Empty(OpenApiDocument.Parse(reply.Text, "json").Diagnostic.Errors);
        Assert.All(
            reply.Text.Split("\"#/components/schemas/").Skip(1).Select(rest => rest[..rest.IndexOf('"')]).Distinct(),
            name => Assert.True(schemas[name] is not null, name)
        );
        Assert.Equal("http|bearer", document["components"]["securitySchemes"]["token"].Values("type", "scheme"));
        Assert.NotNull(document["security"][0]["token"]);
        Assert.Equal(
            Catalog.Acats.Select(product => product.Slug),
            schemas["NewTransaction"]["discriminator"]["mapping"].AsObject().Select(each => each.Key)
        );

        var create = document["paths"]["/api/v1/transactions"]["post"];
        Assert.Equal(
            "#/components/schemas/NewTransaction",
            (string)create["requestBody"]["content"]["application/json"]["schema"]["$ref"]
        );
        Assert.Equal(
            ["Acting-For", "Idempotency-Key"],
            create["parameters"].AsArray().Select(each => (string)each["name"])
        );
        Assert.Equal(["201", "default"], create["responses"].AsObject().Select(each => each.Key));
        Assert.DoesNotContain("taxId", document["paths"]["/api/v1/transfers"].ToJsonString(), StringComparison.Ordinal);

        var transfer = schemas["FullTransfer"]["properties"]["transfer"]["properties"];
        Assert.Equal("Customer Name|string|60", transfer["customerName"].Values("title", "type", "maxLength"));
        Assert.Matches("Masked.*Required", (string)transfer["primaryTaxId"]["description"]);
        Assert.Contains("EQU", schemas["AssetCategoriesCode"]["enum"].AsArray().Select(code => (string)code));
        Assert.Matches("SN - Single.*other codes are taken too", (string)schemas["AccountTypesCode"]["description"]);
        Assert.Equal(
            "date",
            (string)
                schemas["AddAsset"]["properties"]["assets"]["items"]["properties"]["option"]["properties"][
                    "expiration"
                ]["format"]
        );
        Assert.Equal(6, (int)schemas["FundRegistration"]["properties"]["payables"]["maxItems"]);

        var guide = await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "api.md"));
        Assert.All(
            document["paths"]
                .AsObject()
                .SelectMany(path =>
                    path.Value.AsObject()
                        .Select(method => $"`{method.Key.ToUpperInvariant()} {path.Key["/api/v1".Length..]}`")
                ),
            call => Assert.Contains(call, guide, StringComparison.Ordinal)
        );
    }
}
