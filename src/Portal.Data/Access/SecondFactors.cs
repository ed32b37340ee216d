using System.Security.Cryptography;
using OtpNet;
using Portal.Data.Storage;

namespace Portal.Data.Access;

/// <summary>Authenticator codes (RFC 6238) and recovery codes. Each works once. The caller saves the user.</summary>
internal sealed class SecondFactors(Encryptor encryptor, TimeProvider time)
{
    private const int RecoveryCodeCount = 10;
    private const int KeyBytes = 20;

    // A minute each way, for a phone whose clock is off.
    private static readonly VerificationWindow Window = new(previous: 2, future: 2);

    public static string NewKey() => Base32Encoding.ToString(RandomNumberGenerator.GetBytes(KeyBytes));

    /// <summary>The time step for which that key gives that code; null if it gives it for none near now.</summary>
    public long? StepOf(string key, string typed)
    {
        var totp = new Totp(Base32Encoding.ToBytes(key));
        return totp.VerifyTotp(time.GetUtcNow().UtcDateTime, Squeeze(typed), out var step, Window) ? step : null;
    }

    public bool TakeCode(PortalUser user, string typed)
    {
        if (
            user.AuthenticatorKey is not { } key
            || StepOf(encryptor.OpenText(key), typed) is not { } step
            || step <= user.LastCodeStep
        )
        {
            return false;
        }

        user.LastCodeStep = step;
        return true;
    }

    public bool TakeRecoveryCode(PortalUser user, string typed)
    {
        var left = user.RecoveryCodes.FindAll(hash => hash != encryptor.Hash(Squeeze(typed)));
        var wasThere = left.Count < user.RecoveryCodes.Count;
        user.RecoveryCodes = left;
        return wasThere;
    }

    /// <summary>Replaces the user's codes, and gives the new ones, which cannot be had again.</summary>
    public List<string> IssueRecoveryCodes(PortalUser user)
    {
        // Without the characters that look alike on paper.
        static string Half() => RandomNumberGenerator.GetString("23456789ABCDEFGHJKMNPQRSTVWXYZ", 5);
        var codes = Enumerable.Range(0, RecoveryCodeCount).Select(_ => $"{Half()}-{Half()}").ToList();
        user.RecoveryCodes = codes.ConvertAll(code => encryptor.Hash(Squeeze(code)));
        return codes;
    }

    private static string Squeeze(string typed) =>
        string.Concat(typed.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
}
