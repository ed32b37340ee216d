using System.Text.Json;
using System.Text.Json.Serialization;

namespace Portal.Api;

/// <summary>Adds the API to the web host.</summary>
internal static class ApiSetup
{
    public const string Root = "/api/v1";

    public static IServiceCollection AddApi(this IServiceCollection services) => services
        .AddSingleton<ApiDoor>()
        .ConfigureHttpJsonOptions(options =>
        {
            options.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            options.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        })
        .AddOpenApi(options =>
        {
            options.ShouldInclude = endpoint => endpoint.ActionDescriptor.EndpointMetadata.OfType<Takes>().Any();
            options.AddOperationTransformer<ApiDocument>().AddDocumentTransformer<ApiDocument>();
        });

    /// <summary>Must come before the status code pages, which would answer a program with HTML.</summary>
    public static void MapApi(this WebApplication app)
    {
        app.UseWhen(context => context.Request.Path.StartsWithSegments("/api"), api => api.UseMiddleware<ApiDoor>());

        // The door decides who comes in. The screens' sign-in has no say, and must not redirect.
        var api = app.MapGroup(Root).AllowAnonymous().WithMetadata(new Takes([]));
        api.MapOpenApi("/openapi.json");
        api.MapGroup("/transactions").WithTags("Transactions").MapTransactions();
        api.MapGroup("/batches").WithTags("Batches").MapBatches();
        api.MapGroup("/transfers").WithTags("Transfers").MapTransfers();
        api.MapGroup("/events").WithTags("Events").MapEvents();
    }
}
