namespace Portal.Data.Storage;

/// <summary>A stored file that nothing refers to: it is still being written, or has served its purpose.</summary>
internal sealed class UnownedFile
{
    public Guid Id { get; set; }

    /// <summary>From then on it may be removed.</summary>
    public DateTime ExpiresAt { get; set; }
}
