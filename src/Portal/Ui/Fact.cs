namespace Portal.Ui;

/// <summary>A labelled value on a detail page.</summary>
public sealed record Fact(string Label, string Value, string? Href = null, Tone? Tone = null);
