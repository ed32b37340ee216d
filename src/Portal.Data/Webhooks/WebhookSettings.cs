using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Portal.Validation.Identifiers;

namespace Portal.Data.Webhooks;

/// <summary>One system that is told of a firm's events.</summary>
internal sealed class WebhookSettings
{
    private const string SecretPrefix = "whsec_";

    public string? Url { get; set; }

    public string? Secret { get; set; }

    /// <summary>The secret that is being replaced. While it is set, each message is signed with both.</summary>
    public string? PreviousSecret { get; set; }

    public string? Firm { get; set; }

    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(15);

    /// <summary>Null if it cannot be read.</summary>
    public Uri? Address => Uri.TryCreate(Url, UriKind.Absolute, out var address) ? address : null;

    /// <summary>Names it in the database, which thus never holds a token that the address may have in it.</summary>
    public string Id => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Firm} {Address}")));

    public IEnumerable<byte[]> SigningKeys =>
        PreviousSecret is null ? [KeyOf(Secret)] : [KeyOf(Secret), KeyOf(PreviousSecret)];

    public IEnumerable<string> Faults()
    {
        if (Address is not ({ Scheme: "https", UserInfo: "" } or { Scheme: "http", UserInfo: "", IsLoopback: true }))
        {
            yield return "Url must start with https://, or with http:// on loopback, and hold no user name";
        }

        foreach (var (name, key) in new[] { nameof(Secret), nameof(PreviousSecret) }.Zip(SigningKeys))
        {
            if (key.Length is < 24 or > 64)
            {
                yield return $"{name} must be {SecretPrefix} and then 24 to 64 random bytes in base64";
            }
        }

        if (!new ParticipantNumber(Firm ?? "").IsWellFormed)
        {
            yield return "Firm must be four digits";
        }

        if (Timeout < TimeSpan.FromMilliseconds(100) || Timeout > TimeSpan.FromMinutes(5))
        {
            yield return "Timeout must be from a tenth of a second to five minutes";
        }
    }

    /// <summary>Empty if the secret cannot be read.</summary>
    private static byte[] KeyOf(string? secret)
    {
        var encoded =
            secret?.StartsWith(SecretPrefix, StringComparison.Ordinal) == true ? secret[SecretPrefix.Length..] : "";
        return Base64.IsValid(encoded) ? Convert.FromBase64String(encoded) : [];
    }
}
