using System.IO.Compression;
using System.Text;
using CsvHelper;
using Portal.DataTrak.Records;
using Portal.Validation.Fields;

namespace Portal.DataTrak.Aip;

/// <summary>A manifest record and its PDF.</summary>
/// <param name="Pdf">Null when it is missing or is no PDF.</param>
internal sealed record ZippedDocument(int Line, Record Record, ZipArchiveEntry? Pdf, List<AipFault> Faults);

/// <summary>
/// AIP's zip: one manifest, and a PDF for each of its records. Entry names are only ever compared, never used as paths.
/// </summary>
internal sealed class DocumentZip : IDisposable
{
    /// <summary>DTCC says 50 MB, and not which kind of megabyte. This is the smaller.</summary>
    public const long MostBytes = 50_000_000;
    public const int MostUnpackedMegabytes = 200;

    /// <summary>
    /// Room for a document's two zip headers and its manifest record, and for those of the manifest itself.
    /// </summary>
    public const int Overhead = 300;

    private const string ManifestName = "Manifest.MRO";
    private const int MostEntries = 10_000;
    private const int MostManifestBytes = 2 * 1024 * 1024;

    private readonly ZipArchive _zip;

    /// <exception cref="BadFileException">It is no zip, or is past a limit.</exception>
    public DocumentZip(Stream stream, AipRecords records)
    {
        _zip = Guard(() => new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true));
        var entries = Guard(() => _zip.Entries.ToList());

        // The zip reader stops at an entry's declared length, so a false one cannot unpack to more.
        if (
            entries.Count > MostEntries
            || entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes * 1024.0 * 1024
        )
        {
            throw new BadFileException(
                1,
                $"The zip unpacks to more than {MostUnpackedMegabytes} MB or {MessageText.Number(MostEntries)} files."
            );
        }

        if (Guard(() => ZipChecksums.FirstDamaged(_zip)) is { } damaged)
        {
            throw new BadFileException(1, $"The zip is damaged: {NameOf(damaged)} does not match its checksum.");
        }

        var manifests = entries.FindAll(entry => entry.FullName.ToUpperInvariant() is "MANIFEST.MRO" or "MANIFEST.CSV");
        var lines = manifests is [{ Length: <= MostManifestBytes } only] ? ReadManifest(only, records) : [];
        if (lines.Count > MostEntries)
        {
            throw new BadFileException(1, $"The zip's manifest has more than {MessageText.Number(MostEntries)} lines.");
        }

        if (lines.Count == 0)
        {
            Faults.Add(new AipFault(manifests.Count > 1 ? "0644" : "0643"));
            return;
        }

        var unclaimed = entries.Except(manifests).ToList();
        foreach (var (line, record, misfits) in lines)
        {
            var name = records.Decode(record).Manifest.PdfName;
            var entry = unclaimed.Find(each => each.FullName.Equals(name, StringComparison.OrdinalIgnoreCase));
            unclaimed.Remove(entry!);
            var isPdf = entry is not null && Guard(() => IsWholePdf(entry));
            if (!isPdf)
            {
                misfits.Add(new AipFault("0641", FileName: Shown(name)));
            }

            Documents.Add(new ZippedDocument(line, record, isPdf ? entry : null, misfits));
        }

        Faults.AddRange(unclaimed.Select(entry => new AipFault("0642", FileName: NameOf(entry))));
    }

    public List<ZippedDocument> Documents { get; } = [];

    /// <summary>The faults of the zip as a whole.</summary>
    public List<AipFault> Faults { get; } = [];

    /// <summary>An entry's name, for a message.</summary>
    public static string NameOf(ZipArchiveEntry entry) => Shown(entry.FullName);

    /// <summary>Looks at the start of a stream that can seek, and leaves it at its start.</summary>
    public static bool IsZip(Stream stream)
    {
        Span<byte> head = stackalloc byte[4];
        stream.Position = 0;
        var isZip =
            stream.ReadAtLeast(head, 4, throwOnEndOfStream: false) == 4
            && head is [(byte)'P', (byte)'K', 3, 4] or [(byte)'P', (byte)'K', 5, 6];
        stream.Position = 0;
        return isZip;
    }

    /// <summary>Whether it starts and ends as a PDF does.</summary>
    public static bool LooksLikePdf(Stream content)
    {
        const int Margin = 1024;
        var buffer = new byte[64 * Margin];
        var kept = 0;
        bool? starts = null;
        var hasEnd = false;
        while (
            content.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false)
                is > 0
                    and var count
        )
        {
            var filled = buffer.AsSpan(0, kept + count);
            starts ??= filled[..Math.Min(Margin, filled.Length)].IndexOf("%PDF-"u8) >= 0;

            // Scanners and mail gateways add padding after the end mark. An object there means that the file was cut.
            var end = filled.LastIndexOf("%%EOF"u8);
            var hasLaterObject = filled[Math.Max(end, 0)..].IndexOf(" obj"u8) >= 0;
            hasEnd = (hasEnd || end >= 0) && !hasLaterObject;

            // So much is kept that a mark which two reads share is found.
            kept = Math.Min("%%EOF".Length - 1, filled.Length);
            filled[^kept..].CopyTo(buffer);
        }

        return starts == true && hasEnd;
    }

    /// <summary>Stored, not compressed: a PDF already is, and the zip's size is then known beforehand.</summary>
    /// <param name="documents">
    /// Each record, with its PDF's name and a way to open it; null for a record without one.
    /// </param>
    public static void Write(
        Stream stream,
        IReadOnlyList<(Record Record, string Name, Func<Stream>? Open)> documents,
        LineEnd lineEnd = LineEnd.Lf
    )
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        using (var manifest = zip.CreateEntry(ManifestName, CompressionLevel.NoCompression).Open())
        using (var writer = new RecordWriter(manifest, CharacterSet.Latin1, lineEnd))
        {
            documents.ToList().ForEach(document => writer.Write(document.Record.Text));
        }

        foreach (var (_, name, open) in documents.Where(document => document.Open is not null))
        {
            using Stream pdf = open!(),
                entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
            pdf.CopyTo(entry);
        }
    }

    /// <summary>
    /// The manifest of a zip that <see cref="Write"/> made. It comes first and is stored, so the PDFs need not be read.
    /// </summary>
    public static Stream ManifestOf(Stream ours)
    {
        using var header = new BinaryReader(ours, Encoding.ASCII, leaveOpen: true);
        header.ReadBytes(18);
        var size = header.ReadInt32();
        header.ReadInt32();
        var nameLength = header.ReadUInt16();
        var extraLength = header.ReadUInt16();
        header.ReadBytes(nameLength + extraLength);
        return new MemoryStream(header.ReadBytes(size));
    }

    public void Dispose() => _zip.Dispose();

    // People name files after customers, with underscores around the tax id.
    private static string Shown(string name) => Masks.InText(MessageText.FileName(name).Replace('_', ' '));

    private static bool IsWholePdf(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        return LooksLikePdf(content);
    }

    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception damaged)
            when (damaged
                    is InvalidDataException
                        or NotSupportedException
                        or ArgumentException
                        or EndOfStreamException
                        or OverflowException
            )
        {
            throw new BadFileException(
                1,
                "The zip is damaged, or uses a password or a compression that cannot be read."
            );
        }
    }

    private static List<(int Line, Record Record, List<AipFault> Misfits)> ReadManifest(
        ZipArchiveEntry entry,
        AipRecords records
    ) =>
        Guard(() =>
        {
            using var content = entry.Open();
            try
            {
                return entry.FullName.EndsWith("CSV", StringComparison.OrdinalIgnoreCase)
                    ? ReadCsv(content, records)
                    :
                    [
                        .. new RecordReader(content)
                            .Read(_ => records.Manifest.Length)
                            .Take(MostEntries + 1)
                            .Select(line =>
                                (line.Number, new Record(records.Manifest, line.Text), new List<AipFault>())
                            ),
                    ];
            }
            catch (Exception unreadable) when (unreadable is BadFileException or CsvFormatException)
            {
                return [];
            }
        });

    // The CSV's columns are not public. They are taken to be the record's fields, in order.
    private static List<(int, Record, List<AipFault>)> ReadCsv(Stream content, AipRecords records)
    {
        using var text = new StreamReader(content, Encoding.Latin1);
        using var csv = CsvReader.Create(text, new CsvReaderOptions { Separator = ',', HasHeader = false });
        var rows = new List<(int, Record, List<AipFault>)>();
        while (rows.Count <= MostEntries && csv.Read())
        {
            var record = Record.Write(records.Manifest);
            var misfits = new List<AipFault>();
            foreach (var (column, field) in records.Manifest.Fields.Take(csv.FieldCount).Index())
            {
                try
                {
                    record = record.With((field, csv.GetString(column).Trim()));
                }
                catch (FitException)
                {
                    misfits.Add(AipRecords.Fault(record, field));
                }
            }

            rows.Add((rows.Count + 1, record, misfits));
        }

        return rows;
    }
}
