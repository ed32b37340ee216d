using System.IO.Compression;
using System.IO.Hashing;

namespace Portal;

/// <summary>.NET unpacks an entry without looking at its checksum, so a changed byte would pass for sound.</summary>
internal static class ZipChecksums
{
    /// <summary>Unpacks every entry, so check the zip's unpacked size first.</summary>
    public static ZipArchiveEntry? FirstDamaged(ZipArchive zip) => zip.Entries.FirstOrDefault(IsDamaged);

    private static bool IsDamaged(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        var checksum = new Crc32();
        checksum.Append(content);
        return checksum.GetCurrentHashAsUInt32() != entry.Crc32;
    }
}
