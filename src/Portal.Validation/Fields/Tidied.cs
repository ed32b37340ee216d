namespace Portal.Validation.Fields;

/// <summary>A value in the form in which it is stored. With an error, the value is the text as it was given.</summary>
internal readonly record struct Tidied(string Value, string? Error = null, string? Notice = null);
