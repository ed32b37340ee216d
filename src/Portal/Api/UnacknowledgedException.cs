namespace Portal.Api;

/// <summary>A batch has warnings that its sender has not acknowledged.</summary>
internal sealed class UnacknowledgedException(FieldNotes warnings)
    : RefusedException("Nothing was sent. Read the warnings, then send again with acknowledgeWarnings.")
{
    public FieldNotes Warnings { get; } = warnings;
}
