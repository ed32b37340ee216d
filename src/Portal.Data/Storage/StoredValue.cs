namespace Portal.Data.Storage;

/// <summary>A named value of the installation as a whole.</summary>
internal sealed class StoredValue
{
    [Key, MaxLength(100)]
    public required string Name { get; set; }

    public required string Value { get; set; }
}
