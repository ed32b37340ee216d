namespace Portal.Data.Access;

internal enum Role
{
    Inquiry,
    Operator,
    Supervisor,
    Administrator,
}

internal enum Permission
{
    Read,

    /// <summary>Key, change, delete and send.</summary>
    Enter,

    /// <summary>Resend, review, reveal, and read the audit trail.</summary>
    Supervise,
    Administer,

    /// <summary>Load the firm's books and set its own rules: for its supervisors and its administrators.</summary>
    ManageFirm,
}

/// <summary>Who is asking, and for which firm. Every operation takes one and checks it.</summary>
internal sealed record Actor(string Name, Role Role, string Firm, IReadOnlyList<string> Firms)
{
    /// <summary>The sign-in under which a person acts. Every write checks that it has not ended.</summary>
    public Guid? SignInId { get; init; }

    /// <summary>
    /// The portal's own workers and commands, as the audit trail names them. No user name can have a space.
    /// </summary>
    public static Actor System(string firm = "") => new("the portal", Role.Administrator, firm, [firm]);

    public bool May(Permission permission) =>
        permission switch
        {
            Permission.Administer => Role == Role.Administrator,
            _ when !Firms.Contains(Firm) => false,
            Permission.Enter => Role is Role.Operator or Role.Supervisor,
            Permission.ManageFirm => Role is Role.Supervisor or Role.Administrator,
            Permission.Supervise => Role == Role.Supervisor,
            _ => true,
        };

    /// <exception cref="AccessDeniedException">The role or the firm does not allow it.</exception>
    public void Demand(Permission permission)
    {
        if (!May(permission))
        {
            throw new AccessDeniedException(
                Firms.Contains(Firm) || permission == Permission.Administer
                    ? $"The {Role} role does not allow this."
                    : "You are not set up to act for that firm."
            );
        }
    }
}
