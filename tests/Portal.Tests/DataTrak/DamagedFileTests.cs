using System.Buffers.Binary;
using System.Text;
using CsCheck;
using NPOI.HSSF.UserModel;
using NPOI.XSSF.UserModel;
using Portal.Tests.Aip;
using Portal.Tests.Importing;

namespace Portal.Tests.DataTrak;

/// <summary>Seeded damage to sound files. A reader may accept the result or name a fault, and nothing else.</summary>
public class DamagedFileTests
{
    [Theory]
    [InlineData("input")]
    [InlineData("output")]
    [InlineData("zip")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    [InlineData("xls")]
    public async Task Damage_gives_a_named_error_and_never_a_crash(string kind)
    {
        using var folder = new TempFolder();
        var sound = await SoundAsync(kind, folder);
        string[] command = kind is "csv" or "xlsx" or "xls" ? ["check", "partial-transfer-deliverer"] : ["inspect"];
        Task<Cli> ReadAsync(byte[] file) =>
            Task.Run(() => Cli.RunAsync([.. command, folder.Write("file", file)])).WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Equal(0, (await ReadAsync(sound)).Exit);

        var noises = Gen.OneOf(Gen.String[Damage.AnyByte, 1, 8], Gen.String[Gen.Char["09 \n\"-"], 1, 8]);
        var refused = 0;
        await Property.HoldsAsync(Damage.Of(Gen.Int[0, sound.Length - 1], noises), 150, async damage =>
        {
            var result = await ReadAsync(damage.ApplyTo(sound));
            Assert.True(result.Exit == 0 || (result.Exit == 1 && result.Error.Length > 0), result.ToString());
            refused += result.Exit;
        });

        Assert.True(refused > 30, $"Only {refused} damaged files were refused.");
    }

    [Theory]
    [InlineData(256)]
    [InlineData(61_526)]
    public async Task An_xls_with_a_cell_past_the_formats_last_column_is_refused_as_damaged(ushort column)
    {
        using var folder = new TempFolder();
        var book = SavedFormsTests.Book(new HSSFWorkbook());

        // A text cell's record: its type and length, then its row and its column.
        byte[] secondRowsFirstCell = [0xFD, 0, 10, 0, 1, 0, 0, 0];
        var cell = book.AsSpan().IndexOf(secondRowsFirstCell);
        BinaryPrimitives.WriteUInt16LittleEndian(book.AsSpan(cell + 6), column);
        var result = await Cli.RunAsync("check", "partial-transfer-deliverer", folder.Write("file", book));

        Assert.Equal(1, result.Exit);
        Assert.Contains("The file is damaged", result.Error);
    }

    private static async Task<byte[]> SoundAsync(string kind, TempFolder folder)
    {
        var sample = Repository.Sample("partial-transfer-deliverer.csv");
        Directory.CreateDirectory(folder["in"]);
        await Cli.RunAsync(
            "build",
            "partial-transfer-deliverer",
            sample,
            "--sysid",
            "49999",
            "--date",
            "2026-12-14",
            "--out",
            folder["in/sent"]
        );
        var input = File.ReadAllBytes(folder["in/sent"]);
        await Cli.RunAsync("sandbox", "cycle", "--dir", folder.Path, "--at", "2026-12-14T09:00");
        return kind switch
        {
            "input" => input,
            "output" => Directory
                .GetFiles(folder["out"])
                .Order(StringComparer.Ordinal)
                .Select(File.ReadAllBytes)
                .First(file => Encoding.Latin1.GetString(file).Contains("\nM", StringComparison.Ordinal)),
            "zip" => ZipEditTests.Zip(
                ("Manifest.MRO", Encoding.ASCII.GetBytes(ZipEditTests.Sound + "\n")),
                ("00000123263480000001V01.pdf", Portal.Sandbox.Aip.SamplePdf.Saying("A test"))
            ),
            "csv" => File.ReadAllBytes(sample),
            _ => SavedFormsTests.Book(kind == "xls" ? new HSSFWorkbook() : new XSSFWorkbook()),
        };
    }
}
