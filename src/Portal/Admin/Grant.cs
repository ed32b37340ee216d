namespace Portal.Admin;

/// <summary>A role and firms, while an administrator is choosing them.</summary>
internal sealed class Grant
{
    public Role Role { get; set; } = Role.Operator;

    public HashSet<string> Firms { get; init; } = [];
}
