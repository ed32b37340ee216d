namespace Portal.Api;

/// <summary>A refusal that can say which fields are at fault.</summary>
internal class InvalidInputException(FieldNotes errors, string message = "The request has errors. Nothing was saved.")
    : RefusedException(message)
{
    public FieldNotes Errors { get; } = errors;
}
