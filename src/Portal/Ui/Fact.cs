namespace Portal.Ui;

/// <summary>A labelled value on a detail page.</summary>
public sealed record Fact(string Label, string Value, string? Href = null, Tone? Tone = null)
{
    /// <summary>The value is a participant's number, and is shown with its name.</summary>
    internal bool IsFirm { get; init; }
}
