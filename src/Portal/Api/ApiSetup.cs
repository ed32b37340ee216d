using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Identity;

namespace Portal.Api;

/// <summary>Adds the API to the web host.</summary>
internal static class ApiSetup
{
    public const string Root = "/api/v1";

    public static IServiceCollection AddApi(this IServiceCollection services, ApiSettings settings)
    {
        // The screens' cookie has no say in the API, and must not redirect a program to the sign-in page.
        services
            .AddAuthentication()
            .AddScheme<AuthenticationSchemeOptions, ApiTokenHandler>(ApiTokenHandler.SchemeName, null);
        services.Configure<CookieAuthenticationOptions>(IdentityConstants.ApplicationScheme, options =>
            options.ForwardDefaultSelector = context => IsForApi(context) ? ApiTokenHandler.SchemeName : null
        );
        services.AddRateLimiter(options => ApiRateLimit.Configure(options, settings));
        services.AddMemoryCache().AddProblemDetails();
        services.AddExceptionHandler<ApiExceptionHandler>();
        services.ConfigureHttpJsonOptions(options =>
        {
            options.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            options.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        });
        return services.AddOpenApi(options =>
        {
            options.ShouldInclude = endpoint =>
                endpoint.ActionDescriptor.EndpointMetadata.OfType<EndpointParameters>().Any();
            options.AddOperationTransformer<ApiDocument>().AddDocumentTransformer<ApiDocument>();
        });
    }

    /// <summary>Must come before authentication, which can fail in an outage.</summary>
    public static void UseApiExceptionHandler(this WebApplication app) =>
        app.UseWhen(IsForApi, api => api.Use(ForbidCaching).UseExceptionHandler());

    /// <summary>
    /// Must come after the screens' status code pages, which would otherwise answer a program with HTML.
    /// </summary>
    public static void UseApiStatusCodePages(this WebApplication app) =>
        app.UseWhen(IsForApi, api => api.UseStatusCodePages(ExplainUnknownAddressAsync));

    public static void MapApi(this WebApplication app)
    {
        var api = app.MapGroup(Root).RequireAuthorization().WithMetadata(new EndpointParameters([]));
        api.MapOpenApi("/openapi.json");
        api.MapGroup("/transactions").WithTags("Transactions").MapTransactions();
        api.MapGroup("/batches").WithTags("Batches").MapBatches();
        api.MapGroup("/transfers").WithTags("Transfers").MapTransfers();
        api.MapGroup(TransferEndpoints.OfOne + "/proposal").WithTags("Proposals").MapProposals();
        api.MapGroup("").WithTags("Papers").MapPapers();
        api.MapGroup("/documents").WithTags("AIP documents").MapDocuments();
        api.MapGroup("/books").WithTags("Books").MapBooks();
        api.MapGroup("/work-items").WithTags("Work queue").MapWorkItems();
        api.MapGroup("/events").WithTags("Events").MapEvents();
    }

    private static bool IsForApi(HttpContext context) => context.Request.Path.StartsWithSegments("/api");

    // Set last, because the exception handler puts its own value there.
    private static Task ForbidCaching(HttpContext context, RequestDelegate next)
    {
        context.Response.OnStarting(() =>
        {
            context.Response.Headers.CacheControl = "no-store";
            return Task.CompletedTask;
        });
        return next(context);
    }

    // Only a caller with a token learns which addresses exist.
    private static Task ExplainUnknownAddressAsync(StatusCodeContext status)
    {
        var context = status.HttpContext;
        if (ApiTokenHandler.TokenOf(context) is null)
        {
            context.Response.Headers.Remove("Allow");
            return context.ChallengeAsync();
        }

        var problem = context.Response.Headers.Allow is [{ Length: > 0 } allowed]
            ? new ApiProblem(StatusCodes.Status405MethodNotAllowed, $"This address takes {allowed}.")
            : new ApiProblem(
                StatusCodes.Status404NotFound,
                $"The API has no such address. {Root}/openapi.json lists them."
            );
        return problem.WriteAsync(context);
    }
}
