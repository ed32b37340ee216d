namespace Portal.Data;

/// <summary>The user's role or firms do not allow it.</summary>
internal sealed class AccessDeniedException(string message) : RefusedException(message);

/// <summary>It does not exist, or is another firm's; a user is never told which.</summary>
internal sealed class NotFoundException(string what, string why = "")
    : RefusedException($"{what} was not found for your firm. {why}".TrimEnd());
