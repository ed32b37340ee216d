using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Data.Access;

/// <summary>Issues, recognizes and revokes API tokens.</summary>
internal sealed partial class Tokens(Store store)
{
    /// <summary>Noting every use would turn each read into a write.</summary>
    public static readonly TimeSpan UseNotedEvery = TimeSpan.FromMinutes(10);

    // Lets a secret scanner, or a person, tell what has been pasted somewhere it should not be.
    private const string Prefix = "acats_";
    private const int SecretDigits = 64;

    private readonly ConcurrentDictionary<long, DateTime> _refusedAt = [];

    public Task<List<ApiToken>> ListAsync(Actor actor)
    {
        actor.Demand(Permission.Administer);
        return store.ReadAsync(db =>
            db.ApiTokens.OrderBy(token => token.RevokedAt != null).ThenBy(token => token.Name).ToListAsync()
        );
    }

    /// <summary>Gives the secret, which is stored nowhere and cannot be had again.</summary>
    public async Task<string> IssueAsync(Actor actor, string name, Role role, IReadOnlyList<string> firms)
    {
        actor.Demand(Permission.Administer);
        name = name.Trim().ToLowerInvariant();
        if (!TokenName().IsMatch(name))
        {
            throw new RefusedException("A token's name has up to 60 letters, digits and the marks . _ -.");
        }

        if (role is not (Role.Inquiry or Role.Operator or Role.Supervisor))
        {
            throw new RefusedException("A token's role is Inquiry, Operator or Supervisor.");
        }

        var secret = Prefix + RandomNumberGenerator.GetHexString(SecretDigits, lowercase: true);
        await store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            await Users.CheckFirmsAsync(work.Db, role, firms);
            if (await work.Db.ApiTokens.AnyAsync(token => token.Name == name))
            {
                throw new RefusedException(
                    $"There is or was a token called {name}. The audit trail goes by the name, so choose another."
                );
            }

            var token = new ApiToken
            {
                Name = name,
                Hash = HashOf(secret),
                Role = role,
                Firms = [.. firms.Distinct().Order()],
                IssuedBy = actor.Name,
                IssuedAt = work.Now,
            };
            work.Db.Add(token);
            work.AuditAdministration(
                token.Firms,
                $"Issued API token {name}: {role} for {string.Join(", ", token.Firms)}."
            );
        });
        return secret;
    }

    public Task RevokeAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Administer);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var token = await work.Db.ApiTokens.AsTracking().SingleOrDefaultAsync(token => token.Id == id)
                ?? throw new RefusedException("There is no such token.");
            if (token.RevokedAt is null)
            {
                token.RevokedAt = work.Now;
                work.AuditAdministration(token.Firms, $"Revoked API token {token.Name}.");
            }
        });
    }

    /// <summary>
    /// Null unless the secret is that of a live token. Nothing is cached, so revoking takes effect at once on every
    /// node.
    /// </summary>
    public async Task<ApiToken?> RecognizeAsync(string secret)
    {
        if (secret.Length != Prefix.Length + SecretDigits || !secret.StartsWith(Prefix, StringComparison.Ordinal))
        {
            return null;
        }

        var hash = HashOf(secret);
        var token = await store.ReadAsync(db => db.ApiTokens.SingleOrDefaultAsync(token => token.Hash == hash));
        if (token is { RevokedAt: not null })
        {
            await AuditRefusalAsync(token);
            return null;
        }
        if (token is not null && (token.UsedAt is null || store.Now - token.UsedAt >= UseNotedEvery))
        {
            await store.WriteAsync(Actor.System(), null, work =>
                work.Db.ApiTokens.Where(row => row.Id == token.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.UsedAt, work.Now))
            );
        }

        return token;
    }

    // A system that has not been told may call many times a second, and must not fill the trail.
    private async Task AuditRefusalAsync(ApiToken token)
    {
        if (store.Now - _refusedAt.GetValueOrDefault(token.Id) < UseNotedEvery)
        {
            return;
        }

        _refusedAt[token.Id] = store.Now;
        await store.WriteAsync(token.ActingFor(""), null, work =>
        {
            token.Firms.ForEach(firm =>
                work.Audit(AuditAction.SignInFailed, "Called the API after it was revoked.", firm: firm)
            );
            return Task.CompletedTask;
        });
    }

    private static string HashOf(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    [GeneratedRegex(@"^[a-z0-9._-]{1,60}\z")]
    private static partial Regex TokenName();
}
