using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Identity;
using Portal.Data.Storage;
using Portal.Validation.Identifiers;

namespace Portal.Data.Access;

/// <param name="Password">Blank keeps an existing user's password.</param>
internal sealed record UserChange(
    string Name,
    Role Role,
    IReadOnlyList<string> Firms,
    bool IsDisabled = false,
    string Password = "",
    bool ResetsAuthenticator = false
)
{
    /// <summary>Of an existing user, as the administrator saw them.</summary>
    public int Version { get; init; }
}

/// <summary>What administrators do with users and firms.</summary>
internal sealed partial class Users(Store store, IPasswordHasher<PortalUser> hasher)
{
    public const int MostWrongTries = 5;

    public static readonly TimeSpan Lockout = TimeSpan.FromMinutes(15);

    public Task<List<PortalUser>> ListAsync(Actor actor)
    {
        actor.Demand(Permission.Administer);
        return store.ReadAsync(db => db.Users.OrderBy(user => user.NormalizedUserName).ToListAsync());
    }

    /// <summary>An administrator gets every firm; anyone else, their own.</summary>
    public Task<List<Firm>> FirmsAsync(Actor actor) =>
        store.ReadAsync(db =>
            db.Firms.Where(firm => actor.Role == Role.Administrator || actor.Firms.Contains(firm.Number))
                .OrderBy(firm => firm.Number)
                .ToListAsync()
        );

    public Task SaveFirmAsync(Actor actor, string number, string name)
    {
        actor.Demand(Permission.Administer);
        number = number.Trim();
        name = name.Trim();
        if (!new ParticipantNumber(number).IsWellFormed || name.Length is 0 or > 80)
        {
            throw new RefusedException(
                "A firm needs its four-digit participant number, and a name of up to 80 characters."
            );
        }

        if (number == "0000")
        {
            throw new RefusedException("No participant has the number 0000.");
        }

        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var firm = await work.Db.Firms.AsTracking().SingleOrDefaultAsync(each => each.Number == number)
                ?? work.Db.Add(new Firm { Number = number, Name = name }).Entity;
            firm.Name = name;
            work.AuditAdministration([number], $"Saved firm {number}, {name}.");
        });
    }

    public static bool IsUserName(string text) => UserName().IsMatch(text);

    public Task UnlockAsync(Actor actor, string name)
    {
        actor.Demand(Permission.Administer);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var user = await work.Db.Users.AsTracking().SingleOrDefaultAsync(user => user.UserName == name)
                ?? throw new RefusedException($"There is no user called {name}.");
            user.LockoutEnd = null;
            user.AccessFailedCount = 0;
            user.ConcurrencyStamp = Guid.NewGuid().ToString();
            work.AuditAdministration(user.Firms, $"Unlocked user {user.UserName}.");
        });
    }

    public Task CreateAsync(Actor actor, UserChange change) => SaveAsync(actor, change, isNew: true);

    public Task UpdateAsync(Actor actor, UserChange change) => SaveAsync(actor, change, isNew: false);

    /// <summary>The firms of a user or a token must be ones that the installation serves.</summary>
    public static async Task CheckFirmsAsync(PortalDb db, Role role, IReadOnlyList<string> firms)
    {
        var unknown = firms.Except(await db.Firms.Select(firm => firm.Number).ToListAsync()).ToList();
        if (unknown.Count > 0)
        {
            throw new RefusedException($"Firm {unknown[0]} is not one that this portal serves. Add it first.");
        }

        if (firms.Count == 0 && role != Role.Administrator)
        {
            throw new RefusedException("Choose at least one firm.");
        }
    }

    private Task SaveAsync(Actor actor, UserChange change, bool isNew)
    {
        actor.Demand(Permission.Administer);
        var key = change.Name.ToUpperInvariant();
        if (!IsUserName(change.Name))
        {
            throw new RefusedException("A user name has up to 100 letters, digits and the marks . _ - + @ '.");
        }

        if ((isNew || change.Password.Length > 0) && PasswordRules.FaultOf(change.Password, change.Name) is { } fault)
        {
            throw new RefusedException(PasswordRules.Describe(fault));
        }

        if (
            key.Equals(actor.Name, StringComparison.OrdinalIgnoreCase)
            && (change.IsDisabled || change.Role != Role.Administrator)
        )
        {
            throw new RefusedException(
                "You cannot disable yourself or give up your own role. Ask another administrator."
            );
        }

        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            await CheckFirmsAsync(work.Db, change.Role, change.Firms);
            var user = await work.Db.Users.AsTracking().SingleOrDefaultAsync(user => user.NormalizedUserName == key);
            if (isNew != (user is null))
            {
                throw new RefusedException(
                    isNew ? $"There is already a user called {change.Name}." : $"There is no user called {change.Name}."
                );
            }

            if (user is not null && user.Version != change.Version)
            {
                throw new RefusedException(
                    $"{change.Name} has been changed since you opened the form, and is now {Describe(user)}. "
                        + "Nothing was saved: press Change again."
                );
            }

            if (
                user is { Subject: not "" }
                && (
                    change.Password.Length > 0
                    || change.Role != user.Role
                    || !change.Firms.Order().SequenceEqual(user.Firms)
                )
            )
            {
                throw new RefusedException(
                    $"{change.Name} gets their role and firms from your identity provider. "
                        + "Here they can only be disabled or enabled."
                );
            }

            var before = user is null ? "new" : Describe(user);
            var firmsBefore = user?.Firms ?? [];
            user ??= work
                .Db.Add(
                    new PortalUser
                    {
                        UserName = change.Name,
                        NormalizedUserName = key,
                        LockoutEnabled = true,
                    }
                )
                .Entity;
            user.Role = change.Role;
            user.Firms = [.. change.Firms.Distinct().Order()];
            user.IsDisabled = change.IsDisabled;
            if (change.Password.Length > 0)
            {
                user.PasswordHash = hasher.HashPassword(user, change.Password);
                user.LockoutEnd = null;
                user.AccessFailedCount = 0;

                // At the console, whoever types the password is its owner.
                user.HasOwnPassword = actor.Name == Actor.System().Name;
            }

            if (change.ResetsAuthenticator)
            {
                user.AuthenticatorKey = null;
                user.TwoFactorEnabled = false;
                user.RecoveryCodes = [];
            }

            // Its sign-ins carry the old role and firms.
            user.NoteChanged();
            await SignIns.EndAsync(work.Db, work.Db.SignIns.Where(row => row.UserId == user.Id));
            var password = change.Password.Length > 0 ? ", password set" : "";
            var authenticator = change.ResetsAuthenticator ? ", authenticator reset" : "";
            var detail = $"User {user.UserName}: {before} → {Describe(user)}{password}{authenticator}.";
            work.AuditAdministration(firmsBefore.Concat(user.Firms), detail);
        });
    }

    public static string Describe(PortalUser user) =>
        $"{user.Role} for "
        + $"{string.Join(", ", user.Firms.DefaultIfEmpty("no firm"))}{(user.IsDisabled ? ", disabled" : "")}";

    [GeneratedRegex(@"^[A-Za-z0-9._+@'-]{1,100}\z")]
    private static partial Regex UserName();
}
