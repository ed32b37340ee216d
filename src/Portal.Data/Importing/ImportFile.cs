using System.Security.Cryptography;
using Portal.Files.Sheets;

namespace Portal.Data.Importing;

/// <summary>
/// An uploaded file that is being looked over. It is read afresh at each step, so memory does not grow with it.
/// </summary>
internal abstract class ImportFile(string name, string firm, Stream content) : IDisposable
{
    public string Name { get; } = name;

    /// <summary>The firm that it was opened for.</summary>
    public string Firm { get; } = firm;

    public string Sha256 { get; } = HashOf(content);

    public abstract string RestName { get; }

    /// <summary>The repeats that the user has ticked or unticked, by their first row.</summary>
    public Dictionary<int, bool> Ticks { get; } = [];

    /// <summary>What is to be said about the file as a whole.</summary>
    public virtual IEnumerable<string> Remarks => [];

    /// <summary>From 0 to 1.</summary>
    public double Progress => (double)Content.Position / Math.Max(1, Content.Length);

    protected Stream Content { get; } = content;

    /// <param name="wantsRow">Which rows to read, by number. It must take a transaction's rows all or none.</param>
    /// <exception cref="RefusedException">The file as a whole cannot be read.</exception>
    public abstract IEnumerable<SheetEntry> Entries(Func<int, bool> wantsRow, CancellationToken cancellationToken);

    /// <summary>Writes those rows as a file of the same kind, to be mended and imported later.</summary>
    public abstract Task WriteAsync(Stream stream, Func<int, bool> wantsRow);

    /// <summary>Whether it is to be imported. What was imported before is left out unless it is ticked.</summary>
    public bool Takes(ImportEntry entry) =>
        entry.IsGood && (!entry.IsRepeat || Ticks.GetValueOrDefault(entry.FirstRow, entry.ImportedAs is null));

    public void Dispose() => Content.Dispose();

    private static string HashOf(Stream content)
    {
        content.Position = 0;
        return Convert.ToHexStringLower(SHA256.HashData(content));
    }
}
