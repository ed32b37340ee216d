namespace Portal.Sandbox;

/// <summary>The sandbox cannot run as it was asked to. The message is written for the user.</summary>
internal sealed class SandboxException(string message) : Exception(message);
