using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;

namespace Portal.Api;

/// <summary>The JSON object that came with a request.</summary>
/// <param name="Canonical">
/// The same for two bodies that differ only in spacing, escapes or the order of their members.
/// </param>
internal sealed record JsonBody(JsonElement Json, string Canonical)
{
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false, MaxDepth = 8 };

    public static JsonBody Empty { get; } = new(JsonElement.Parse("{}"), "{}");

    public static async Task<JsonBody> ReadAsync(HttpContext context, int mostKilobytes)
    {
        if (!context.Request.HasJsonContentType())
        {
            throw new HttpRefusalException(
                StatusCodes.Status415UnsupportedMediaType,
                "Send the body as application/json."
            );
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            mostKilobytes * 1024L;
        try
        {
            using var document = await JsonDocument.ParseAsync(context.Request.Body, Strict, context.RequestAborted);
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? new JsonBody(document.RootElement.Clone(), Canonicalize(document.RootElement))
                : throw new HttpRefusalException(StatusCodes.Status400BadRequest, "The body must be a JSON object.");
        }
        catch (BadHttpRequestException bad)
        {
            throw new HttpRefusalException(
                bad.StatusCode,
                bad.StatusCode == StatusCodes.Status413PayloadTooLarge
                    ? $"A body may be up to {MessageText.Number(mostKilobytes)} KB."
                    : "The body did not arrive whole."
            );
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // The parser's own message quotes the body, which may hold a tax id.
            throw new HttpRefusalException(
                StatusCodes.Status400BadRequest,
                fault switch
                {
                    JsonException { LineNumber: { } line, BytePositionInLine: { } position } =>
                        $"The body is not valid JSON, or nests too deeply, at line {line + 1}, byte {position + 1}.",
                    JsonException => "The body names a field twice in one object.",
                    _ => "The body is not valid UTF-8 text.",
                }
            );
        }
    }

    // Reading every name and string here also finds broken text, before anything else meets it.
    private static string Canonicalize(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => CanonicalizeObject(json),
            JsonValueKind.Array => $"[{string.Join(',', json.EnumerateArray().Select(Canonicalize))}]",
            JsonValueKind.String => Counted(json.GetString()!),
            _ => json.GetRawText(),
        };

    private static string Counted(string text) => $"\"{text.Length}:{text}";

    private static string CanonicalizeObject(JsonElement json)
    {
        var inOrder = json.EnumerateObject().OrderBy(member => member.Name, StringComparer.Ordinal);
        var members = inOrder.Select(member => Counted(member.Name) + Canonicalize(member.Value));
        return "{" + string.Join(',', members) + "}";
    }
}
