namespace Portal.Ui;

public sealed record Uploaded(string Name, Stream Content);
