using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Portal.Validation.Products;
using Portal.Validation.Rules;

namespace Portal.Api;

/// <summary>
/// Adds to the OpenAPI document what the endpoints' signatures do not show: bodies, parameters, tokens and problems.
/// </summary>
internal sealed class ApiDocument(Rulebook rulebook) : IOpenApiOperationTransformer, IOpenApiDocumentTransformer
{
    public const string NewTransaction = nameof(NewTransaction);
    public const string NewBatch = nameof(NewBatch);
    public const string Acceptance = nameof(Acceptance);

    private const string Scheme = "token";

    public async Task TransformAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellationToken
    )
    {
        var takes = context.Description.ActionDescriptor.EndpointMetadata.OfType<EndpointParameters>().Last();
        var document = context.Document!;
        var schemas = new FieldSchemas(rulebook, document);
        var parameters = takes
            .Parameters.Select(parameter => (parameter.Name, Schema: (IOpenApiSchema)schemas.Of(parameter.Kind)))
            .ToList();
        operation.Parameters =
        [
            .. operation.Parameters ?? [],
            .. parameters
                .Where(_ => !takes.InBody)
                .Select(each => new OpenApiParameter
                {
                    Name = each.Name,
                    In = ParameterLocation.Query,
                    Description = each.Schema.Description,
                    Schema = each.Schema,
                }),
            Header(ApiCall.FirmHeader, 4, "The firm to act for. Needed only by a token of several firms."),
        ];
        if (takes.Creates is not null || (takes.TakesFile && context.Description.HttpMethod == HttpMethods.Post))
        {
            operation.Parameters.Add(
                Header(
                    Submissions.KeyHeader,
                    ApiCall.LongestKey,
                    "A repeat of the request with this key gets the first answer, and makes nothing."
                )
            );
        }

        IOpenApiSchema? body = takes switch
        {
            { InBody: true } => FieldSchemas.Object(parameters),
            { Creates: { } name } => new OpenApiSchemaReference(name, document),
            { TakesFile: true } => new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
            _ => null,
        };
        var type = takes.TakesFile ? "application/octet-stream" : "application/json";
        operation.RequestBody = body is null
            ? null
            : new OpenApiRequestBody { Required = !takes.IsBodyOptional, Content = Content(type, body) };

        document.AddComponent(
            nameof(ApiProblem),
            await context.GetOrCreateSchemaAsync(typeof(ApiProblem), cancellationToken: cancellationToken)
        );
        operation.Responses ??= [];
        operation.Responses["default"] = new OpenApiResponse
        {
            Description = "The request was refused, or failed.",
            Content = Content(ApiProblem.ContentType, new OpenApiSchemaReference(nameof(ApiProblem), document)),
        };
    }

    public Task TransformAsync(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellationToken
    )
    {
        var schemas = new FieldSchemas(rulebook, document);
        document.Info = new OpenApiInfo
        {
            Title = "ACATS Portal",
            Version = "1",
            Description = "Enter, send and follow ACATS transfers. Not affiliated with DTCC.",
        };
        document.AddComponent<IOpenApiSecurityScheme>(
            Scheme,
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "Issued under Administration, API Tokens.",
            }
        );
        document.Security =
        [
            new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] },
        ];

        var components = document.Components!.Schemas!;
        foreach (var list in rulebook.Lists.All)
        {
            components[FieldSchemas.NameOf(list)] = FieldSchemas.Of(list);
        }

        foreach (var product in Catalog.All)
        {
            components[FieldSchemas.NameOf(product)] = schemas.Of(product);
        }

        components[NewTransaction] = OneOf(Catalog.Acats, document);
        components[NewBatch] = SendOrderSchema();
        components[Acceptance] = FieldSchemas.Object(
            (
                "version",
                new OpenApiSchema
                {
                    Type = JsonSchemaType.String,
                    Description =
                        "Accepts it only if it is still at this version. Left out, the one that this token last read.",
                }
            )
        );
        components[nameof(ProposalView)].Properties!["transactions"] = new OpenApiSchema
        {
            Type = JsonSchemaType.Array,
            Items = new OpenApiSchemaReference(NewTransaction, document),
        };
        components[nameof(TransactionView)].Properties!["input"] = OneOf(Catalog.All, document);
        components[nameof(TransferView)].Properties!["fields"] = schemas
            .Members(TransactionWriter.FieldsOfTransfer)
            .Single()
            .Schema;
        components[nameof(AssetView)].Properties!["fields"] = FieldSchemas.Object(
            schemas.Members(TransactionWriter.FieldsOfAsset)
        );

        // What those properties pointed at before.
        components.Remove(nameof(System.Text.Json.Nodes.JsonObject));
        return Task.CompletedTask;
    }

    private static OpenApiParameter Header(string name, int length, string description) =>
        new()
        {
            Name = name,
            In = ParameterLocation.Header,
            Description = description,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String, MaxLength = length },
        };

    private static Dictionary<string, OpenApiMediaType> Content(string type, IOpenApiSchema schema) =>
        new() { [type] = new OpenApiMediaType { Schema = schema } };

    private static OpenApiSchema OneOf(IEnumerable<Product> products, OpenApiDocument document)
    {
        var mapping = products.ToDictionary(
            product => product.Slug,
            product => new OpenApiSchemaReference(FieldSchemas.NameOf(product), document)
        );
        return new()
        {
            OneOf = [.. mapping.Values],
            Discriminator = new OpenApiDiscriminator { PropertyName = FieldPaths.Product, Mapping = mapping },
        };
    }

    private static OpenApiSchema SendOrderSchema()
    {
        var transaction = FieldSchemas.Object(
            ("id", new OpenApiSchema { Type = JsonSchemaType.Integer, Format = "int64" }),
            (
                "version",
                new OpenApiSchema
                {
                    Type = JsonSchemaType.Integer,
                    Description = "Sends it only if it is still at this version.",
                }
            )
        );
        transaction.Required = new HashSet<string> { "id" };
        return FieldSchemas.Object(
            (
                "transactions",
                new OpenApiSchema
                {
                    Type = JsonSchemaType.Array,
                    Items = transaction,
                    MaxItems = SendOrder.MostTransactions,
                    Description = "Give either this or products.",
                }
            ),
            (
                "products",
                new OpenApiSchema
                {
                    Type = JsonSchemaType.Array,
                    Items = FieldSchemas.Choice(Catalog.All.Select(product => product.Slug)),
                    Description = "Sends all that is pending of these products.",
                }
            ),
            (
                "acknowledgeWarnings",
                new OpenApiSchema
                {
                    Type = JsonSchemaType.Boolean,
                    Description = "Without it, a batch with warnings is refused. With it, they go in the audit trail.",
                }
            ),
            (
                "skipHeldBack",
                new OpenApiSchema
                {
                    Type = JsonSchemaType.Boolean,
                    Description = "Sends the others when some transactions cannot go. Without it, none is sent.",
                }
            )
        );
    }
}
