using System.Text;
using System.Text.Json;
using Portal.DataTrak.Records;
using Portal.Ui;

namespace Portal.Tests.Commands;

public sealed class CommandTests : IDisposable
{
    private static readonly string Csv = File.ReadAllText(Repository.Sample("full-transfer.csv"));
    private static readonly string Dat = File.ReadAllText(Repository.Sample("partial-transfer-deliverer.dat"));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("full-transfer", "de_DE.UTF-8", "Pacific/Auckland")]
    [InlineData("full-transfer", "th_TH.UTF-8", "America/Los_Angeles")]
    [InlineData("partial-transfer-deliverer", "tr_TR.UTF-8", "Asia/Tokyo")]
    [InlineData("partial-transfer-deliverer", "ar_SA.UTF-8", "UTC")]
    public async Task A_sample_builds_to_its_file_in_any_culture_and_zone(string product, string culture, string zone)
    {
        var (exit, _) = await PortalProcess.RunAsync(
            Build(product, Repository.Sample(product + ".csv")),
            ("LC_ALL", culture),
            ("TZ", zone)
        );

        Assert.Equal(0, exit);
        Assert.Equal(File.ReadAllBytes(Repository.Sample(product + ".dat")), File.ReadAllBytes(_folder["out.dat"]));
    }

    [Theory]
    [MemberData(nameof(Examples.Products), MemberType = typeof(Examples))]
    public async Task Every_product_checks_builds_and_inspects(string product)
    {
        Assert.Equal(
            new Cli(0, "", ""),
            await Cli.RunAsync("check", product, Repository.Sample(product + ".csv"), "--json")
        );
        Assert.Equal(0, (await Cli.RunAsync(Build(product, Repository.Sample(product + ".csv")))).Exit);
        var inspected = await Cli.RunAsync("inspect", _folder["out.dat"], "--json");

        Assert.Equal((0, ""), (inspected.Exit, inspected.Error));
        Assert.Equal(File.ReadAllLines(_folder["out.dat"]).Length, inspected.Out.Count(c => c == '\n'));
    }

    [Fact]
    public async Task Check_names_the_row_and_the_field_and_build_leaves_no_file()
    {
        var file = _folder.Write("bad.csv", Csv.Replace("900000002", "90000002"));

        var check = await Cli.RunAsync("check", "full-transfer", file, "--json");
        var build = await Cli.RunAsync(Build("full-transfer", file));

        var problem = JsonDocument.Parse(check.Out).RootElement;
        Assert.Equal(
            (1, 3, "Primary SSN", "error"),
            (
                check.Exit,
                problem.GetProperty("row").GetInt32(),
                problem.GetProperty("field").GetString(),
                problem.GetProperty("severity").GetString()
            )
        );
        Assert.DoesNotContain("90000002", check.Out + build.Error);
        Assert.Equal(1, build.Exit);
        Assert.Equal([file], Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public async Task A_file_holds_one_firms_records() =>
        Assert.Contains(
            "Row 4: error: Original Receiver must be 0123",
            (
                await Cli.RunAsync(
                    "check",
                    "full-transfer",
                    _folder.Write("two.csv", Csv.Replace("0123,9001,Sample", "0124,9001,Sample"))
                )
            ).Error
        );

    [Theory]
    [InlineData(2, "check", "no-such-product", "x.csv")]
    [InlineData(2, "build", "full-transfer", "x.csv", "--sysid", "499", "--date", "2026-12-14", "--out", "x")]
    [InlineData(2, "build", "full-transfer", "x.csv", "--sysid", "49999", "--date", "12/14/2026", "--out", "x")]
    [InlineData(2, "frobnicate")]
    [InlineData(1, "check", "full-transfer", "no-such-file.csv")]
    [InlineData(1, "inspect", "no-such-file.dat")]
    public async Task Bad_usage_and_bad_input_have_their_exit_codes_and_no_stack_trace(
        int exit,
        params string[] arguments
    )
    {
        var run = await Cli.RunAsync(arguments);

        Assert.Equal((exit, ""), (run.Exit, run.Out));
        Assert.NotEqual("", run.Error);
        Assert.DoesNotContain("   at ", run.Error);
    }

    [Fact]
    public async Task Inspect_masks_tax_ids_unless_asked()
    {
        Assert.DoesNotContain(
            "900000005",
            (await Cli.RunAsync("inspect", Repository.Sample("partial-transfer-deliverer.dat"))).Out
        );
        Assert.Contains(
            "900000005",
            (await Cli.RunAsync("inspect", Repository.Sample("partial-transfer-deliverer.dat"), "--reveal")).Out
        );
    }

    [Theory]
    [InlineData("crlf")]
    [InlineData("unbroken")]
    [InlineData("trimmed")]
    [InlineData("marked")]
    [InlineData("ebcdic")]
    [InlineData("ebcdic unbroken")]
    public async Task Inspect_reads_a_file_however_it_travelled(string form)
    {
        var text = form switch
        {
            "crlf" => Dat.Replace("\n", "\r\n"),
            "unbroken" or "ebcdic unbroken" => Dat.Replace("\n", ""),
            "trimmed" => string.Join('\n', Dat.Split('\n').Select(line => line.TrimEnd())),
            "marked" => "\uFEFF" + Dat,
            _ => Dat,
        };
        var file = _folder.Write(
            "form.dat",
            (form.StartsWith("ebcdic", StringComparison.Ordinal) ? RecordWriter.Ebcdic : Encoding.UTF8).GetBytes(text)
        );

        Assert.Equal(
            await Cli.RunAsync("inspect", Repository.Sample("partial-transfer-deliverer.dat")),
            await Cli.RunAsync("inspect", file)
        );
    }

    [Theory]
    [InlineData("S01230000004", "S01230000005", "Line 6, column 27: Record Count is 5, but the file has 4 records.")]
    [InlineData("END.S49999", "END.S49998", "Line 6: The trailer's SYSID")]
    [InlineData("US0231351067", "US0231351068", "Line 4, column 95: ISIN has a wrong ISIN check digit")]
    [InlineData(
        "900000005         SN",
        "900000005         sn",
        "Line 2, column 151: Account Type is not in the exact form"
    )]
    [InlineData("00000000027510,00", "000000027,510,00 ", "Line 3, column 287: Asset Amount must be a number.")]
    [InlineData("TI0356", "TI0355", "Line 2, column 3: Record Length")]
    [InlineData("TI0356", "ZZ0356", "Line 2, column 1: The record is not a TI, AT, FR or IR.")]
    [InlineData("12142026", "13142026", "Line 1, column 27: Submission Date")]
    public async Task Inspect_names_the_line_and_column_of_a_fault(string sound, string damaged, string fault)
    {
        var run = await Cli.RunAsync("inspect", _folder.Write("damaged.dat", Dat.Replace(sound, damaged)));

        Assert.Equal(1, run.Exit);
        Assert.Contains(fault, run.Error);
    }

    [Fact]
    public async Task Bad_settings_stop_the_start_with_every_fault_listed()
    {
        _folder.Write(
            "settings.json",
            """
            {
              "Mode": "Live",
              "Portal": {
                "Database": { "Engine": "Oracle" },
                "DataTrak": { "SysId": "12", "FileName": "../x", "Colour": "red" }
              }
            }
            """
        );
        _folder.Write("layouts/TI.layout", "length 5");

        var run = await Cli.RunAsync("serve", "--data", _folder.Path);

        Assert.Equal(1, run.Exit);
        Assert.All(
            [
                "Mode belongs inside",
                "Engine cannot be \"Oracle\"",
                "SysId must be five digits",
                "FileName may hold only",
                "Colour is not a setting",
                "TI.layout",
            ],
            fault => Assert.Contains(fault, run.Error)
        );
    }

    private string[] Build(string product, string file) =>
        ["build", product, file, "--sysid", "49999", "--date", "2026-12-14", "--out", _folder["out.dat"]];
}
