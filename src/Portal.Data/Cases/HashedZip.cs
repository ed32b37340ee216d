using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace Portal.Data.Cases;

/// <summary>A zip that lists the SHA-256 of its files, as <c>sha256sum -c</c> reads them.</summary>
internal sealed class HashedZip(Stream stream) : IDisposable
{
    private readonly ZipArchive _zip = new(stream, ZipArchiveMode.Create, leaveOpen: true);
    private readonly List<string> _hashes = [];

    public void Add(string name, Stream content)
    {
        using var hash = SHA256.Create();
        using (var entry = new CryptoStream(_zip.CreateEntry(name).Open(), hash, CryptoStreamMode.Write))
        {
            content.CopyTo(entry);
        }

        _hashes.Add($"{Convert.ToHexStringLower(hash.Hash!)}  {name}");
    }

    public void Add(string name, IEnumerable<string> lines, Encoding? encoding = null)
    {
        using var content = new MemoryStream(
            (encoding ?? Encoding.UTF8).GetBytes(string.Concat(lines.Select(line => line + "\n")))
        );
        Add(name, content);
    }

    public void AddHashes() => Add("SHA256SUMS", _hashes);

    public void Dispose() => _zip.Dispose();
}
