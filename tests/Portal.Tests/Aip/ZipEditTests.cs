using System.IO.Compression;
using System.Text;
using Portal.Sandbox.Aip;
using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Aip;

/// <summary>Every published reject code, from zips that another system made.</summary>
public sealed class ZipEditTests : IDisposable
{
    public static readonly string Sound = Bytes(
        138,
        (1, "0138B0000012300000122799" + "0000900300000001" + "00000123263480000001" + "01040")
    );

    private static readonly byte[] Pdf = SamplePdf.Saying("A test");

    private readonly TempFolder _folder = new();

    public static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return stream.ToArray();
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, "0137", "0001")]
    [InlineData(5, "X", "0002")]
    [InlineData(6, "0000012X", "0638")]
    [InlineData(14, "        ", "0167")]
    [InlineData(22, "798", "0005")]
    [InlineData(25, "                ", "0006")]
    [InlineData(51, "366", "0009")]
    [InlineData(41, "00000124", "0009")]
    [InlineData(61, "00", "0609")]
    [InlineData(63, "07", "0144")]
    [InlineData(63, "06", "0144")]
    [InlineData(65, "2", "0639")]
    [InlineData(66, "A^", "0026")]
    [InlineData(86, "A^", "0027")]
    [InlineData(106, "SERIES", "0508")]
    [InlineData(122, "X", "0014")]
    [InlineData(127, "0001", "0015")]
    public async Task A_wrong_field_earns_its_code_from_inspect_and_from_the_sandbox(
        int start,
        string text,
        string code
    )
    {
        var zip = Of(Sound.At(start, text));

        var inspected = await Cli.RunAsync("inspect", _folder.Write("documents.zip", zip));

        Assert.Equal(1, inspected.Exit);
        Assert.Contains($"NSCC reject {code}", inspected.Error);
        Assert.Contains(code, Returned(zip));
    }

    [Theory]
    [InlineData("missing PDF", "0641")]
    [InlineData("not a PDF", "0641")]
    [InlineData("stray PDF", "0642")]
    [InlineData("no manifest", "0643")]
    [InlineData("two manifests", "0644")]
    public async Task A_wrong_zip_earns_its_code(string fault, string code)
    {
        (string, byte[]) manifest = ("Manifest.MRO", Encoding.ASCII.GetBytes(Sound)),
            pdf = ("00000123263480000001V01.pdf", Pdf);
        var zip = fault switch
        {
            "missing PDF" => Zip(manifest),
            "not a PDF" => Zip(manifest, (pdf.Item1, "text"u8.ToArray())),
            "stray PDF" => Zip(manifest, pdf, ("other.pdf", Pdf)),
            "no manifest" => Zip(pdf),
            _ => Zip(manifest, pdf, ("Manifest.CSV", [])),
        };

        Assert.Contains(
            $"NSCC reject {code}",
            (await Cli.RunAsync("inspect", _folder.Write("documents.zip", zip))).Error
        );
        Assert.Equal([code], Returned(zip));
    }

    [Theory]
    [InlineData(14, "00000124", "0167")]
    [InlineData(25, "0000900399999999", "0006")]
    [InlineData(106, "0000900399999999", "0508")]
    [InlineData(61, "0206", "0009")]
    public void The_sandbox_also_knows_its_members_securities_and_documents(int start, string text, string code) =>
        Assert.Equal([code], Returned(Of(Sound.At(start, text))));

    [Fact]
    public void A_control_number_is_used_once_and_its_versions_go_in_sequence()
    {
        Assert.Empty(Returned(Of(Sound)));
        Assert.Equal(["0009"], Returned(Of(Sound)));
        Assert.Equal(["0609"], Returned(Of(Sound.At(61, "0306"))));
        Assert.Empty(Returned(Of(Sound.At(61, "0206"))));
    }

    [Fact]
    public async Task A_CSV_manifest_reads_as_the_fixed_one_does()
    {
        var csv = Zip(
            (
                "Manifest.CSV",
                "0138,B,00000123,00000122,799,0000900300000001,00000123263480000001,01,04,0,,,\r\n"u8.ToArray()
            ),
            ("00000123263480000001V01.pdf", Pdf)
        );

        var inspected = await Cli.RunAsync("inspect", _folder.Write("csv.zip", csv), "--json");

        Assert.Equal(await Cli.RunAsync("inspect", _folder.Write("mro.zip", Of(Sound)), "--json"), inspected);
        Assert.Contains("\"Control Number\":\"00000123263480000001\"", inspected.Out);
    }

    [Theory]
    [InlineData(74, "13012026", "0011")]
    [InlineData(22, "093", "0005")]
    [InlineData(71, "9", "0009")]
    [InlineData(72, "02", "0609")]
    public void A_wrong_answer_goes_back_to_whoever_sent_it(int start, string text, string code)
    {
        Returned(Of(Sound));
        var sandbox = new SandboxDriver(_folder.Path);
        sandbox.Submit(
            "0122",
            [
                Bytes(121, (1, "0121B0000012200000123091" + "0000900300000001"), (52, "000001232634800000010112142026"))
                    .At(start, text),
            ],
            file => file.Replace("49999", "49998")
        );

        Assert.Equal("1" + code, Assert.Single(sandbox.Cycle(9).Records("0122", "0121"))[104..].TrimEnd());
    }

    private static byte[] Of(string record) =>
        Zip(("Manifest.MRO", Encoding.ASCII.GetBytes(record + "\n")), ($"{record[40..60]}V{record[60..62]}.pdf", Pdf));

    private List<string> Returned(byte[] zip)
    {
        _folder.Write("in/DTSUTF.C0123.S45386.S0123", zip);
        return
        [
            .. new SandboxDriver(_folder.Path)
                .Cycle(9)
                .Written.Where(path => path.Contains("P0123.AR02983918"))
                .SelectMany(path =>
                {
                    using var returned = ZipFile.OpenRead(path);
                    using var manifest = new StreamReader(returned.GetEntry("Manifest.MRO").Open());
                    return manifest
                        .ReadLine()[122..]
                        .Chunk(4)
                        .Select(code => new string(code).Trim())
                        .Where(code => code != "")
                        .ToList();
                }),
        ];
    }
}
