using System.IO.Compression;
using System.Text;
using Portal.Data.Inbox;
using Portal.DataTrak.Aip;

namespace Portal.Bench.Inbox;

/// <summary>Takes in an AIP zip of the largest size while another process saves items.</summary>
internal static class ZipRow
{
    private const int DocumentBytes = 49_000;

    public static async Task RunAsync(BenchmarkRun run, Engine engine)
    {
        var folder = run.Scratch($"zip-{engine}");
        var file = run.Scratch($"documents-{engine}.zip");
        var count = run.Size((int)(DocumentZip.MostBytes / 50_000));
        Write(file, count);
        await using var portal = await PortalFixture.OpenAsync(folder, engine);

        await new Colleague(portal).WorkBesideAsync(
            run,
            $"taking in a zip of {count:N0} documents",
            "zip",
            folder,
            file,
            $"{engine}"
        );
        var received = await portal.Store.ReadAsync(db => db.Documents.CountAsync());
        BenchmarkRun.Check(received == count, "every document was received");
        await portal.Store.ReadAsync(db => db.Database.EnsureDeletedAsync());
    }

    public static async Task<double> TakeAsync(string folder, string file, Engine engine)
    {
        await using var portal = await PortalFixture.OpenAsync(folder, engine);
        await using var content = File.OpenRead(file);
        return await Timing.SecondsAsync(() => portal.Get<OutputFileProcessor>().ProcessAsync("in.zip", content));
    }

    private static void Write(string path, int count)
    {
        var controls = Enumerable.Range(1, count).Select(number => $"0000012226348{number:D7}").ToList();
        var manifest = controls.Select(control =>
            $"0138B00000122000001237990000900300000001{control}01040".PadRight(138)
        );
        var pdf = "%PDF-1.4".PadRight(DocumentBytes) + "%%EOF";
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        Add(zip, "Manifest.MRO", string.Join('\n', manifest));
        controls.ForEach(control => Add(zip, $"{control}V01.pdf", pdf));
    }

    private static void Add(ZipArchive zip, string name, string text)
    {
        using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
        entry.Write(Encoding.ASCII.GetBytes(text));
    }
}
