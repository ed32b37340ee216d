namespace Portal.Data.Storage;

/// <summary>An upload or a download could not be held on the server's disk.</summary>
internal sealed class TemporaryFileException(IOException cause)
    : IOException("The server's disk for temporary files is full, or cannot be written. Tell an administrator.", cause);
