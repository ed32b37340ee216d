using System.ComponentModel;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.WebUtilities;
using Portal.Data.Api;

namespace Portal.Api;

/// <summary>A refusal that has to do with HTTP rather than with ACATS.</summary>
internal sealed class HttpRefusalException(int status, string message, FieldNotes? errors = null) : RefusedException(message)
{
    public int Status { get; } = status;

    public FieldNotes? Errors { get; } = errors;
}

[Description("Problem details, as in RFC 9457.")]
internal sealed record ApiProblem(int Status, string Detail)
{
    public const string ContentType = "application/problem+json";

    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [Description("Messages by field path, parameter or header; for transactions that cannot be sent, by their id.")]
    public Dictionary<string, List<string>>? Errors { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [Description("What the sender of a batch must acknowledge, by transaction id.")]
    public Dictionary<string, List<string>>? Warnings { get; init; }

    public static ApiProblem Of(RefusedException refused) => refused switch
    {
        HttpRefusalException http => new(http.Status, http.Message) { Errors = http.Errors },
        InvalidInputException invalid => new(StatusCodes.Status422UnprocessableEntity, invalid.Message) { Errors = invalid.Errors },
        UnacknowledgedException unread => new(StatusCodes.Status409Conflict, unread.Message) { Warnings = unread.Warnings },
        AccessDeniedException => new(StatusCodes.Status403Forbidden, refused.Message),
        NotFoundException => new(StatusCodes.Status404NotFound, refused.Message),
        _ => new(StatusCodes.Status409Conflict, refused.Message),
    };

    public Task WriteAsync(HttpContext context) => TypedResults.Json(this, contentType: ContentType, statusCode: Status).ExecuteAsync(context);
}
