using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Data.Access;

/// <summary>What an identity provider says of someone who has just signed in there.</summary>
internal sealed record ExternalIdentity(
    string Subject,
    string Name,
    IReadOnlyList<string> Roles,
    IReadOnlyList<string> Firms
);

/// <summary>
/// Keeps a row for each user of the identity provider, so that they are audited, and can be disabled, as local ones
/// are.
/// </summary>
internal sealed class ExternalUsers(Store store, Encryptor encryptor)
{
    /// <summary>The user with today's role and firms, or null, with the cause in the audit trail.</summary>
    public Task<PortalUser?> AdmitAsync(ExternalIdentity identity) =>
        store.WriteAsync(Actor.System(), WriteLock.Entry, async work =>
        {
            var subject = encryptor.Hash(identity.Subject);
            var key = identity.Name.ToUpperInvariant();
            var roles = Enum.GetValues<Role>()
                .Where(role => identity.Roles.Contains(role.ToString(), StringComparer.OrdinalIgnoreCase))
                .ToList();
            var served = await work.Db.Firms.Select(firm => firm.Number).ToListAsync();
            var firms = served.Intersect(identity.Firms).Order().ToList();

            // A user keeps their first name here, or a new one would get round the second-person rule.
            var user = await work
                .Db.Users.AsTracking()
                .SingleOrDefaultAsync(each => each.Subject == subject && subject != "");
            var isNameTaken = user is null && await work.Db.Users.AnyAsync(each => each.NormalizedUserName == key);
            var cause = identity.Name switch
            {
                var name when subject == "" || !Users.IsUserName(name) =>
                    "The identity provider gave no usable user name.",
                var name when roles.Count != 1 =>
                    $"{name} has {roles.Count} of the portal's roles at the identity provider, and needs exactly one.",
                var name when firms.Count == 0 && roles[0] != Role.Administrator =>
                    $"{name} has no firm that this portal serves.",
                var name when isNameTaken => $"The name {name} belongs to another account.",
                _ => user is { IsDisabled: true } ? $"{user.UserName} is disabled." : null,
            };
            if (cause is not null)
            {
                work.Audit(AuditAction.SignInFailed, cause);
                return null;
            }

            var before = user is null ? "new" : Users.Describe(user);
            var firmsBefore = user?.Firms ?? [];
            user ??= work
                .Db.Add(
                    new PortalUser
                    {
                        UserName = identity.Name,
                        NormalizedUserName = key,
                        Subject = subject,
                    }
                )
                .Entity;
            user.Role = roles[0];
            user.Firms = firms;
            if (before != Users.Describe(user))
            {
                user.NoteChanged();
                await SignIns.EndAsync(work.Db, work.Db.SignIns.Where(row => row.UserId == user.Id));
                work.AuditAdministration(
                    firmsBefore.Concat(firms),
                    $"User {user.UserName}, by the identity provider: {before} → {Users.Describe(user)}."
                );
            }

            return user;
        });
}
