namespace Portal;

/// <summary>An operation was not carried out, and nothing was saved. The message is written for the user.</summary>
internal class RefusedException(string message) : Exception(message);
