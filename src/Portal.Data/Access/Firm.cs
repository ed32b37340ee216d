namespace Portal.Data.Access;

/// <summary>A participant that this installation serves.</summary>
internal sealed class Firm
{
    [Key, MaxLength(4)]
    public required string Number { get; set; }

    [MaxLength(80)]
    public required string Name { get; set; }
}
