using System.IO.Compression;
using System.Text;
using NPOI.XSSF.UserModel;
using Portal.Data.Inbox;
using Portal.Tests.Aip;

namespace Portal.Tests.Storage;

/// <summary>A changed byte that leaves a file readable shows only in the zip's checksum.</summary>
public class DamagedZipTests
{
    [Fact]
    public async Task A_zip_with_a_changed_PDF_is_set_aside_and_names_it()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var sound = ZipEditTests.Zip(
            ("Manifest.MRO", Encoding.ASCII.GetBytes(ZipEditTests.Sound)),
            ("00000123263480000001V01.pdf", "%PDF-1.4 Pay 1000 %%EOF"u8.ToArray())
        );
        using var damaged = new MemoryStream(Changed(sound, "Pay 1000", "Pay 9000"));

        var receipt = await portal.Get<OutputFileProcessor>().ProcessAsync("in.zip", damaged);

        Assert.Contains("00000123263480000001V01.pdf does not match its checksum", receipt.File.Fault);
        Assert.Equal(0, await portal.QueryAsync(db => db.Documents.CountAsync()));
    }

    [Fact]
    public async Task A_workbook_with_a_changed_digit_is_refused()
    {
        using var folder = new TempFolder();
        var sound = SampleWorkbook();
        var damaged = Changed(sound, "900000001", "900000007");

        var before = await Cli.RunAsync("check", "full-transfer", folder.Write("sound.xlsx", sound));
        var after = await Cli.RunAsync("check", "full-transfer", folder.Write("damaged.xlsx", damaged));

        Assert.Equal((0, 1), (before.Exit, after.Exit));
        Assert.Contains("The file is damaged", after.Error);
    }

    [Fact]
    public async Task A_backup_with_a_changed_value_is_not_restored()
    {
        await using var portal = await PortalFixture.OpenAsync();
        using var folder = new TempFolder();
        await portal.KeyAsync(Examples.Full());
        await Cli.RunAsync("backup", folder["sound.zip"], "--data", portal.Folder.Path);
        var damaged = Changed(File.ReadAllBytes(folder["sound.zip"]), "full-transfer", "full-transfex");

        var result = await Cli.RunAsync("restore", folder.Write("damaged.zip", damaged), "--data", folder["new"]);

        Assert.Contains("is damaged", result.Error);
        Assert.False(Directory.Exists(folder["new"]));
    }

    private static byte[] SampleWorkbook()
    {
        using var book = new XSSFWorkbook();
        var sheet = book.CreateSheet("Sample");
        foreach (var (number, line) in File.ReadLines(Repository.Sample("full-transfer.csv")).Take(2).Index())
        {
            var row = sheet.CreateRow(number);
            foreach (var (column, text) in line.Split(',').Index())
            {
                row.CreateCell(column).SetCellValue(text);
            }
        }

        using var stream = new MemoryStream();
        book.Write(stream, leaveOpen: true);
        return stream.ToArray();
    }

    // Stored again without compression, so that the text can be found.
    private static byte[] Changed(byte[] sound, string from, string to)
    {
        using var stream = new MemoryStream();
        using (var source = new ZipArchive(new MemoryStream(sound)))
        using (var stored = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var entry in source.Entries)
            {
                using var content = entry.Open();
                using var copy = stored.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                content.CopyTo(copy);
            }
        }

        var text = Encoding.Latin1.GetString(stream.ToArray());
        Assert.Contains(from, text, StringComparison.Ordinal);
        return Encoding.Latin1.GetBytes(text.Replace(from, to, StringComparison.Ordinal));
    }
}
