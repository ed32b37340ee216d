using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.DataProtection;
using Portal.Validation;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Storage;

/// <summary>
/// Encrypts what is sensitive, and hashes it for lookup. One random key does both; the database holds it only as
/// wrapped by data protection, whose own keys are outside the database or under a certificate that is.
/// </summary>
internal sealed class Encryptor(IDataProtectionProvider protection) : IDisposable
{
    public const string KeyName = "vault-key";

    // Sealed bytes are: format, nonce, tag, ciphertext.
    private const byte Format = 1;
    private const int NonceSize = 12;
    private const int TagSize = 16;
    public const int Overhead = 1 + NonceSize + TagSize;

    private readonly IDataProtector _wrapper = protection.CreateProtector("Portal.Vault");
    private ThreadLocal<AesGcm>? _ciphers;
    private ThreadLocal<IncrementalHash>? _hashes;

    private AesGcm Cipher => (_ciphers ?? throw new InvalidOperationException("The data key is not unlocked.")).Value!;

    public string NewWrappedKey() => Convert.ToBase64String(_wrapper.Protect(RandomNumberGenerator.GetBytes(64)));

    /// <exception cref="SetupException">
    /// The data-protection keys are not those that the database was made with.
    /// </exception>
    public void Unlock(string wrappedKey)
    {
        try
        {
            var key = _wrapper.Unprotect(Convert.FromBase64String(wrappedKey));
            _ciphers = new ThreadLocal<AesGcm>(() => new AesGcm(key.AsSpan(0, 32), TagSize));
            _hashes = new ThreadLocal<IncrementalHash>(() =>
                IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, key.AsSpan(32))
            );
        }
        catch (CryptographicException)
        {
            const string Advice =
                "Set Keys:Certificate to the one that it was made with or, after change-certificate, to the new one. "
                + "Without a certificate, restore the keys folder.";
            throw new SetupException([$"The database cannot be decrypted with these keys. {Advice}"]);
        }
    }

    public byte[] Seal(ReadOnlySpan<byte> plain)
    {
        var bytes = new byte[Overhead + plain.Length];
        bytes[0] = Format;
        RandomNumberGenerator.Fill(bytes.AsSpan(1, NonceSize));
        Cipher.Encrypt(bytes.AsSpan(1, NonceSize), plain, bytes.AsSpan(Overhead), bytes.AsSpan(1 + NonceSize, TagSize));
        return bytes;
    }

    public byte[] Open(byte[] bytes)
    {
        var plain = new byte[bytes.Length - Overhead];
        Cipher.Decrypt(bytes.AsSpan(1, NonceSize), bytes.AsSpan(Overhead), bytes.AsSpan(1 + NonceSize, TagSize), plain);
        return plain;
    }

    public byte[] SealText(string text) => Seal(Encoding.UTF8.GetBytes(text));

    public string OpenText(byte[] bytes) => Encoding.UTF8.GetString(Open(bytes));

    /// <summary>Without its trailing spaces, which are much of a record and which readers do not miss.</summary>
    public byte[] SealRecord(string record) => Seal(Encoding.Latin1.GetBytes(record.TrimEnd(' ')));

    public string OpenRecord(byte[] bytes) => Encoding.Latin1.GetString(Open(bytes));

    public byte[] Seal(Transaction transaction) => Seal(TransactionJson.Write(transaction));

    public Transaction Open(string product, byte[] bytes) => TransactionJson.Read(Catalog.Get(product), Open(bytes));

    /// <summary>32 hex digits that find a value without giving it away. Blank for a blank value.</summary>
    public string Hash(string value) => value.Length == 0 ? "" : Sign(value)[..32];

    public string Sign(string text) => Convert.ToHexStringLower(Mac(text));

    /// <summary>Tells one record from the others of its transfer.</summary>
    public long Fingerprint(ReadOnlySpan<char> text) =>
        System.Buffers.Binary.BinaryPrimitives.ReadInt64LittleEndian(Mac(text));

    public void Dispose()
    {
        _ciphers?.Dispose();
        _hashes?.Dispose();
    }

    private byte[] Mac(ReadOnlySpan<char> text)
    {
        var hash = _hashes!.Value!;
        var bytes = new byte[Encoding.UTF8.GetByteCount(text)];
        Encoding.UTF8.GetBytes(text, bytes);
        hash.AppendData(bytes);
        return hash.GetHashAndReset();
    }
}
