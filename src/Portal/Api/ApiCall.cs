using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.Options;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Api;

/// <summary>An authenticated request, read and checked by its endpoint's <see cref="EndpointParameters"/>.</summary>
internal sealed class ApiCall(HttpContext context, Actor actor)
{
    public const string FirmHeader = "Acting-For";
    public const string RepeatHeader = "Idempotent-Replayed";
    public const int LongestKey = 255;

    private readonly Dictionary<Parameter, string> _values = [];

    public Actor Actor { get; } = actor;

    public CancellationToken Cancellation => context.RequestAborted;

    public JsonElement Body { get; private set; }

    public RequestKey? Key { get; private set; }

    public Paging Paging =>
        new((int)(Number(Parameter.Page) ?? 1), Size: (int)(Number(Parameter.Size) ?? Paging.ScreenSize));

    public string? this[Parameter parameter] => _values.GetValueOrDefault(parameter);

    /// <summary>How minimal APIs make an endpoint's argument of this type.</summary>
    public static async ValueTask<ApiCall?> BindAsync(HttpContext context)
    {
        var token = ApiTokenHandler.TokenOf(context)!;
        var takes = context.GetEndpoint()!.Metadata.GetRequiredMetadata<EndpointParameters>();
        var errors = new FieldNotes();
        var call = new ApiCall(context, token.ActingFor(FirmOf(context.Request, token)));
        call.Actor.Demand(takes.Creates is null ? Permission.Read : Permission.Enter);
        foreach (var (name, values) in context.Request.Query)
        {
            call.Read(takes.InBody ? [] : takes.Parameters, name, values.Count == 1 ? values[0] : null, errors);
        }

        if (takes.InBody || takes.Creates is not null)
        {
            var limit = context.RequestServices.GetRequiredService<HostSettings>().Api.BodyKilobytes;
            var hasBody = context.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>().CanHaveBody;
            var body = takes.IsBodyOptional && !hasBody ? JsonBody.Empty : await JsonBody.ReadAsync(context, limit);
            var target = string.Concat(context.Request.RouteValues.Values);
            call.Body = body.Json;
            call.Key = takes.Creates is null
                ? null
                : KeyOf(context.Request, token, $"{takes.Creates}{target} {call.Actor.Firm} {body.Canonical}", errors);
        }

        foreach (var member in takes.InBody ? errors.Members(call.Body, "") : [])
        {
            var isWhole =
                member.Value.ValueKind == JsonValueKind.Number
                && takes.Parameters.Any(each => each.Name == member.Name && each.Kind is WholeNumberAttribute);
            call.Read(
                takes.Parameters,
                member.Name,
                isWhole || member.Value.ValueKind == JsonValueKind.String ? member.Value.ToString() : null,
                errors
            );
        }

        return errors.Count == 0 ? call : throw Bad(errors);
    }

    /// <summary>The body, in a stream that can seek.</summary>
    public async Task<Stream> ReadFileAsync(int mostMegabytes)
    {
        if (context.Request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new HttpRefusalException(
                StatusCodes.Status415UnsupportedMediaType,
                "Send the file itself as the body, and not in a form."
            );
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            mostMegabytes * 1024L * 1024;
        try
        {
            return await context
                .RequestServices.GetRequiredService<Spool>()
                .CopyAsync(context.Request.Body, mostMegabytes, cancellationToken: Cancellation);
        }
        catch (BadHttpRequestException bad)
        {
            throw new HttpRefusalException(
                bad.StatusCode,
                bad.StatusCode == StatusCodes.Status413PayloadTooLarge
                    ? $"The file may be up to {mostMegabytes} MB."
                    : "The file did not arrive whole."
            );
        }
    }

    /// <summary>The idempotency key of a request whose body is that file; null if it gives none.</summary>
    public async Task<RequestKey?> KeyOfAsync(Stream file)
    {
        var errors = new FieldNotes();
        var hash = Convert.ToHexStringLower(await SHA256.HashDataAsync(file, Cancellation));
        var key = KeyOf(
            context.Request,
            ApiTokenHandler.TokenOf(context)!,
            $"{context.Request.Path}{context.Request.QueryString} {Actor.Firm} {hash}",
            errors
        );
        return errors.Count == 0 ? key : throw Bad(errors);
    }

    /// <exception cref="HttpRefusalException">It was left out.</exception>
    public string Required(Parameter parameter) =>
        this[parameter] ?? throw Bad(new FieldNotes().With(parameter.Name, $"{parameter.Name} is required."));

    public long? Number(Parameter parameter) =>
        this[parameter] is { } text ? long.Parse(text, CultureInfo.InvariantCulture) : null;

    public DateOnly? Date(Parameter parameter) => this[parameter] is { } text ? DateAttribute.Parse(text) : null;

    public T? Choice<T>(Parameter parameter)
        where T : struct, Enum => this[parameter] is { } text ? Enum.Parse<T>(text, ignoreCase: true) : null;

    public CreatedResource Describe<T>(string path, T view) =>
        new(
            $"{ApiSetup.Root}/{path}",
            JsonSerializer.Serialize(
                view,
                context.RequestServices.GetRequiredService<IOptions<JsonOptions>>().Value.SerializerOptions
            )
        );

    public IResult Created(CreatedResource created)
    {
        context.Response.Headers.Location = context.Request.PathBase + created.Location;
        if (created.IsRepeat)
        {
            context.Response.Headers[RepeatHeader] = "true";
        }

        return TypedResults.Text(
            created.Body,
            "application/json; charset=utf-8",
            statusCode: StatusCodes.Status201Created
        );
    }

    private static HttpRefusalException Bad(FieldNotes errors) =>
        new(StatusCodes.Status400BadRequest, "The request's parameters or headers have errors.", errors);

    // Guessing for a token of several firms could enter one firm's customer under another.
    private static string FirmOf(HttpRequest request, ApiToken token)
    {
        if (request.Headers[FirmHeader].ToString() is not "" and var named)
        {
            return named;
        }

        return token.Firms is [var only]
            ? only
            : throw Bad(
                new FieldNotes().With(
                    FirmHeader,
                    $"This token acts for several firms. Name one of: {string.Join(", ", token.Firms)}."
                )
            );
    }

    private static RequestKey? KeyOf(HttpRequest request, ApiToken token, string asked, FieldNotes errors)
    {
        var keys = request.Headers[Submissions.KeyHeader];
        if (keys is [{ Length: > 0 and <= LongestKey } key])
        {
            return new RequestKey(token.Id, key, asked);
        }

        if (keys.Count > 0)
        {
            errors.With(Submissions.KeyHeader, $"Give one key, of 1 to {LongestKey} characters.");
        }

        return null;
    }

    // A criterion that is misspelt or blank is refused, because ignoring it would give every row as a match.
    private void Read(IReadOnlyList<Parameter> known, string name, string? text, FieldNotes errors)
    {
        if (known.FirstOrDefault(each => each.Name == name) is not { } parameter)
        {
            errors.With(
                FieldNotes.Stray("", name),
                known.Count == 0
                    ? "This address takes no parameters."
                    : $"There is no such parameter. There are: {string.Join(", ", known.Select(each => each.Name))}."
            );
            return;
        }

        var tidied = text is null
            ? new Tidied("", "must be given once, as a string")
            : parameter.Kind.Tidy(text, context.RequestServices.GetRequiredService<CodeLists>());
        var cause = tidied.Error ?? (tidied.Value == "" ? "is blank; give a value or leave it out" : null);
        if (cause is not null)
        {
            errors.With(name, $"{name} {cause}.");
        }

        _values[parameter] = tidied.Value;
    }
}
