namespace Portal.Api;

/// <summary>What an endpoint reads. Both the checking of a request and the OpenAPI document go by it.</summary>
/// <param name="InBody">The parameters come as a JSON object, not in the address.</param>
/// <param name="Creates">The schema of a body that makes something, and that may come with an idempotency key.</param>
internal sealed record EndpointParameters(
    IReadOnlyList<Parameter> Parameters,
    bool InBody = false,
    string? Creates = null
)
{
    /// <summary>No body counts as an empty object.</summary>
    public bool IsBodyOptional { get; init; }

    /// <summary>The body is a file, which the endpoint reads itself.</summary>
    public bool TakesFile { get; init; }
}
