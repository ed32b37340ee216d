using System.ComponentModel;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Portal.Data.Storage;

namespace Portal.Api;

/// <summary>A refusal that has to do with HTTP rather than with ACATS.</summary>
internal sealed class HttpRefusalException(int status, string message, FieldNotes? errors = null)
    : RefusedException(message)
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

    public static ApiProblem Of(Exception exception) =>
        exception switch
        {
            HttpRefusalException http => new(http.Status, http.Message) { Errors = http.Errors },
            InvalidInputException invalid => new(StatusCodes.Status422UnprocessableEntity, invalid.Message)
            {
                Errors = invalid.Errors,
            },
            UnacknowledgedException unread => new(StatusCodes.Status409Conflict, unread.Message)
            {
                Warnings = unread.Warnings,
            },
            AccessDeniedException => new(StatusCodes.Status403Forbidden, exception.Message),
            NotFoundException => new(StatusCodes.Status404NotFound, exception.Message),
            RefusedException => new(StatusCodes.Status409Conflict, exception.Message),
            _ when Outage.Is(exception) => new(
                StatusCodes.Status503ServiceUnavailable,
                "The database could not be reached, or is full. "
                    + "Repeat the request shortly, with the same Idempotency-Key."
            ),
            _ => new(StatusCodes.Status500InternalServerError, "The request failed. The portal's log has the cause."),
        };

    public Task WriteAsync(HttpContext context)
    {
        var problem = new ProblemDetails
        {
            Title = Title,
            Status = Status,
            Detail = Detail,
        };
        if (Errors is not null)
        {
            problem.Extensions["errors"] = Errors;
        }

        if (Warnings is not null)
        {
            problem.Extensions["warnings"] = Warnings;
        }

        context.Response.StatusCode = Status;
        return context.Response.WriteAsJsonAsync(problem, options: null, ContentType);
    }
}
