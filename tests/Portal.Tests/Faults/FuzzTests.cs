using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using NPOI.HSSF.UserModel;
using Portal.Data.Importing;
using Portal.Data.Inbox;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;
using Portal.Files.Sheets;
using Portal.Tests.Viewer;
using Portal.Ui;
using Portal.Validation;
using Xunit.Abstractions;

namespace Portal.Tests.Faults;

/// <summary>
/// A parser that we wrote may accept a mutated file or name its fault, and nothing else. PORTAL_TEST_FUZZ_SECONDS gives
/// each that long, in place of a few seeded cases.
/// </summary>
public class FuzzTests(ITestOutputHelper output)
{
    private const int UsualCases = 60;

    private static readonly string[] NumberFormats =
    [
        "0.00%",
        "000-00-0000",
        "#,##0.00;(#,##0.00)",
        "[$$-409]#,##0",
        "\"No. \"@",
        "0.0E+00",
        "# ?/?",
        "[>100]0,,\"M\";0",
    ];

    [Fact]
    public async Task Records()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var samples = Directory
            .GetFiles(Repository.Sample("viewer"), "*.dat")
            .Concat(Directory.GetFiles(Repository.Sample(""), "*.dat"));
        string[] outputs = ["longer-record.dat", "never-closed.dat", "point-amount.dat", "whole-shares.dat"];
        var sound = samples.Concat(outputs.Select(name => Repository.Case($"output/{name}"))).Select(Text).ToList();

        await FuzzAsync(mutations => mutations.Of(mutations.OneOf(sound)), text => ReadEveryWayAsync(portal, text));
    }

    [Fact]
    public async Task The_80_byte_form()
    {
        await using var portal = await PortalFixture.OpenAsync();

        string[] sound =
        [
            Text(Repository.Case("output/input-80-byte.dat")),
            Text(Repository.Case("output/output-80-byte.dat")),
        ];

        await FuzzAsync(mutations => mutations.Of(mutations.OneOf(sound)), text => ReadEveryWayAsync(portal, text));
    }

    [Fact]
    public Task Mt598() =>
        FuzzAsync(
            mutations => mutations.Of(Specimens.Text("mt598.dat")),
            text => Task.Run(() => Viewed.Of(text, "mt598").Everything)
        );

    [Fact]
    public async Task Layouts()
    {
        using var folder = new TempFolder();
        var sound = Directory
            .GetFiles(
                Path.Combine(Repository.Root, "src", "Portal.DataTrak", "Layouts"),
                "*.*",
                SearchOption.AllDirectories
            )
            .Where(path => Path.GetExtension(path) is ".layout" or ".kind")
            .Order(StringComparer.Ordinal)
            .ToList();
        var inputs = Catalog.Acats.Select(product => Examples.Of(product.Slug)).ToList();
        var samples = Directory.GetFiles(Repository.Sample("viewer"), "*.dat").Select(File.ReadAllBytes).ToList();

        await FuzzAsync(
            mutations =>
            {
                var path = mutations.OneOf(sound);
                return $"{Path.GetFileName(path)}\n{mutations.Of(Text(path))}";
            },
            text =>
                Task.Run(() =>
                {
                    Array.ForEach(Directory.GetFiles(folder.Path), File.Delete);
                    var parts = text.Split('\n', 2);
                    folder.Write(parts[0], parts[1]);
                    var layouts = LayoutSet.Load(folder.Path);
                    var encoder = new AcatsEncoder(layouts);
                    inputs
                        .Where(input => !encoder.Misfits(input).Any())
                        .ToList()
                        .ForEach(input => encoder.Encode(input));
                    var kinds = new FileKinds(layouts, Examples.Rulebook);
                    samples.ForEach(sample => _ = Viewed.Of(sample, kinds: kinds).Everything);
                })
        );
    }

    [Fact]
    public Task Cell_values() =>
        FuzzAsync(
            mutations =>
            {
                var product = mutations.OneOf(Catalog.Acats.ToList());
                var lines = Text(Repository.Sample($"{product}.csv")).Split('\n', 2);
                return $"{product}\n{mutations.Of(mutations.OneOf(NumberFormats)).Replace('\n', ' ')}\n"
                    + $"{lines[0]}\n{mutations.Of(lines[1])}";
            },
            text =>
                Task.Run(() =>
                {
                    var parts = text.Split('\n', 3);
                    ReadSheet(parts[0], Encoding.Latin1.GetBytes(parts[2]));
                    ReadSheet(parts[0], Workbook(parts[2], numberFormat: parts[1]));
                })
        );

    private static string Text(string path) => File.ReadAllText(path, Encoding.Latin1);

    private static async Task ReadEveryWayAsync(PortalFixture portal, string text)
    {
        var bytes = Encoding.Latin1.GetBytes(text);
        var viewed = Viewed.Of(bytes);
        _ = viewed.Everything;
        if (viewed.KindId == "acats-input")
        {
            using var file = portal
                .Get<Importer>()
                .Open(Actors.Operator, Catalog.FullTransfer, "file", new MemoryStream(bytes));
            await portal.Get<Importer>().CheckAsync(Actors.Operator, file);
        }
        else if (viewed.KindId == "acats-output")
        {
            await portal.Get<OutputFileProcessor>().ProcessAsync("file", new MemoryStream(bytes));
        }
    }

    private static void ReadSheet(string product, byte[] bytes)
    {
        var sheet = new TransactionSheet(Catalog.Get(product), new MemoryStream(bytes), Examples.Rulebook);
        foreach (var entry in sheet.Entries(sheet.Sheet.Rows(), "0123").Where(entry => entry.IsValid))
        {
            if (
                Examples.Rulebook.Check(entry.Transaction).IsValid && !Examples.Encoder.Misfits(entry.Transaction).Any()
            )
            {
                Examples.Encoder.Encode(entry.Transaction);
            }
        }
    }

    private static byte[] Workbook(string csv, string numberFormat)
    {
        using var book = new HSSFWorkbook();
        var style = book.CreateCellStyle();
        style.DataFormat = book.CreateDataFormat().GetFormat(numberFormat);
        var sheet = book.CreateSheet();
        foreach (var (number, line) in csv.Split('\n').Index())
        {
            var row = sheet.CreateRow(number);
            foreach (var (column, text) in line.Split(',').Take(200).Index())
            {
                var cell = row.CreateCell(column);
                cell.SetCellValue(text);
                if (double.TryParse(text, null, out var figure))
                {
                    cell.SetCellValue(figure);
                    cell.CellStyle = style;
                }
            }
        }

        using var bytes = new MemoryStream();
        book.Write(bytes);
        return bytes.ToArray();
    }

    private async Task FuzzAsync(
        Func<Mutations, string> make,
        Func<string, Task> read,
        [CallerMemberName] string parser = ""
    )
    {
        var seconds = TestSetting.Number("PORTAL_TEST_FUZZ_SECONDS", 0);
        var mutations = new Mutations(new Random(TestSetting.Number("PORTAL_TEST_SEED", 1)));
        var finds = new Dictionary<string, string>();
        var watch = Stopwatch.StartNew();

        var cases = 0;
        while (cases < UsualCases || watch.Elapsed.TotalSeconds < seconds)
        {
            var text = make(mutations);
            cases++;
            var fault = await Xunit.Record.ExceptionAsync(() =>
                Task.Run(() => read(text)).WaitAsync(TimeSpan.FromMinutes(1))
            );
            if (fault is not (null or RefusedException or BadFileException or SetupException))
            {
                var place = fault.StackTrace.Split('\n').FirstOrDefault(frame => frame.Contains(" Portal.")) ?? "";
                if (finds.TryAdd(place, $"{fault.GetType().Name}: {fault.Message}"))
                {
                    finds[place] += $" See {Keep(parser, text)}";
                }
            }
        }

        output.WriteLine($"{parser}: {cases} cases in {watch.Elapsed.TotalSeconds:F0} s");
        Assert.True(finds.Count == 0, string.Join('\n', finds));
    }

    private static string Keep(string parser, string text)
    {
        var bytes = Encoding.Latin1.GetBytes(text);
        var folder = Directory.CreateDirectory(Path.Combine(Repository.Root, "artifacts", "fuzz"));
        var path = Path.Combine(folder.FullName, $"{parser}-{Convert.ToHexStringLower(SHA256.HashData(bytes))[..8]}");
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
