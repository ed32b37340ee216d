using System.Text.Json.Nodes;
using Portal.Ui;

namespace Portal.Tests.Importing;

/// <summary>The files in tests/Cases through <c>check</c> and <c>build</c>: all that is said, and the bytes.</summary>
public sealed class CaseFileTests : IDisposable
{
    private const string Full = "full-transfer";
    private const string Partial = "partial-transfer-deliverer";
    private const string Add = "add-asset";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <param name="said">Every problem in order, as its row, E or W, and a part of its message.</param>
    [Theory]
    [InlineData(
        Full,
        "sheets/account-format.xlsx",
        "2 W cell shows",
        "3 W cell shows",
        "4 W cell shows",
        "5 W cell shows"
    )]
    [InlineData(Full, "sheets/corner.xlsx", "1048576 E Cell XFD1048576")]
    [InlineData(Full, "sheets/ditto-marks.csv", "3 E Column H opens a quotation mark")]
    [InlineData(Full, "sheets/filtered-full.xlsx", "3 E Row 3 is hidden")]
    [InlineData(Full, "sheets/masked-account.csv", "2 W looks masked", "3 W looks masked", "4 W looks masked")]
    [InlineData(Full, "sheets/report-html.xls", "1 E HTML")]
    [InlineData(Full, "sheets/report-xml2003.xls", "1 E XML")]
    [InlineData(Full, "sheets/small-refusals.csv", "2 W plain form", "3 W SN - Single", "5 E U+00A6")]
    [InlineData(Partial, "sheets/comment-splits-transfer.csv", "3 W Comments differs", "4 W Comments differs")]
    [InlineData(Partial, "sheets/cusip-and-isin.csv")]
    [InlineData(Partial, "sheets/cusip-not-us.csv", "3 W CINS")]
    [InlineData(Partial, "sheets/formula-amount.xlsx", "2 W 2875.24 that the cell shows")]
    [InlineData(Partial, "sheets/formula-no-value.xlsx", "2 E cell O2")]
    [InlineData(Partial, "sheets/heading-currency.csv", "2 W read as CAD")]
    [InlineData(Partial, "sheets/heading-unit.csv", "1 E gives a scale")]
    [InlineData(Partial, "sheets/merged-currency.xlsx")]
    [InlineData(
        Partial,
        "sheets/short-and-options.csv",
        "2 W negative",
        "2 W negative",
        "3 W negative",
        "7 W placeholder"
    )]
    [InlineData(Partial, "sheets/thousands-comma.csv")]
    [InlineData(Partial, "sheets/total-row.csv", "5 W skipped as a total")]
    [InlineData(Full, "rules/account-types.csv")]
    [InlineData(Full, "rules/secondary-ssn-zeros.csv", "2 W left blank")]
    [InlineData(Partial, "rules/option-positions.csv")]
    [InlineData(
        Add,
        "rules/cash-extra-fields.csv",
        "2 W Category is not sent",
        "3 W Quantity is not",
        "4 W ISIN is not"
    )]
    [InlineData(Add, "rules/memo-comment-no-amount.csv", "2 W Amount is blank", "3 W Amount is blank")]
    [InlineData(
        Add,
        "rules/no-isin-with-description.csv",
        "2 W ISIN",
        "3 E ISIN is required",
        "4 W Reference",
        "4 W ISIN",
        "4 W IRS"
    )]
    [InlineData(Add, "rules/option-without-symbol.csv", "2 W without its symbol", "3 W without its symbol")]
    [InlineData(
        "adjust-asset",
        "rules/adjust-asset-quantity-only.csv",
        "2 W Category",
        "2 W Position",
        "2 W Amount",
        "2 E ISIN is required",
        "2 W Description"
    )]
    [InlineData("residual-credit", "rules/associated-date-future.csv", "2 W in the future", "3 W before 01-05-2026")]
    [InlineData("residual-credit", "rules/rcr-cash-dividend-with-cusip.csv", "2 W Category is not", "2 W ISIN is not")]
    [InlineData(
        "fund-registration",
        "rules/fr-formats.csv",
        "2 W Override Country",
        "3 W 111000000000",
        "4 W Disbursement Option",
        "5 W ABA",
        "5 W Bank Account",
        "6 E NRA Tax Percent",
        "8 E Certification Date"
    )]
    [InlineData("insurance-registration", "rules/ir-party-extras.csv", "2 W Owner Natural", "3 W Beneficiary Natural")]
    [InlineData("insurance-registration", "rules/ir-thirds.csv")]
    [InlineData("mutual-fund-cleanup", "rules/mfc-no-cash-margin.csv")]
    [InlineData("fail-reversal", "rules/zero-amount.csv", "2 W recovers nothing")]
    public async Task Check_says_this_and_no_more(string product, string file, params string[] said)
    {
        var result = await Cli.RunAsync("check", product, Repository.Case(file), "--json", "--data", _folder.Path);

        var problems = result
            .Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line));
        var expected = said.Select(each => each.Split(' ', 3)).ToList();
        Assert.Equal(
            expected.Select(each => $"{each[0]} {(each[1] == "E" ? "error" : "warning")}"),
            problems.Select(problem => $"{problem["row"]} {problem["severity"]}")
        );
        Assert.All(expected.Zip(problems), pair => Assert.Contains(pair.First[2], (string)pair.Second["message"]));
        Assert.Equal(expected.Exists(each => each[1] == "E") ? 1 : 0, result.Exit);
    }

    /// <param name="values">
    /// What each record of that type holds from the first byte to the last, without padding.
    /// </param>
    [Theory]
    [InlineData(Full, "sheets/account-format.xlsx", "TI", 173, 192, "X00451202|004-51206|00451208|0045 1203")]
    [InlineData(Full, "rules/account-types.csv", "TI", 151, 152, "4B|5P|7B|BI|BR|HS|SS")]
    [InlineData(Full, "rules/secondary-ssn-zeros.csv", "TI", 133, 150, "900000001")]
    [InlineData(Partial, "sheets/cusip-and-isin.csv", "AT", 93, 104, "US0378331005|CA82509L1076|IE00B4BNMY34")]
    [InlineData(Partial, "sheets/formula-amount.xlsx", "AT", 284, 303, "USD00000000002875,24")]
    [InlineData(Partial, "sheets/heading-currency.csv", "AT", 284, 303, "CAD000000000700,0000")]
    [InlineData(Partial, "sheets/merged-currency.xlsx", "AT", 284, 286, "CAD|CAD")]
    [InlineData(Partial, "sheets/thousands-comma.csv", "AT", 251, 267, "000000001000,0000")]
    [InlineData(Partial, "sheets/thousands-comma.csv", "AT", 287, 303, "00000000230000,00")]
    [InlineData(Partial, "sheets/total-row.csv", "AT", 87, 92, "00|00|40CRED")]
    [InlineData(
        Partial,
        "sheets/short-and-options.csv",
        "AT",
        283,
        303,
        "SUSD00000000002300,00|SUSD00000000000500,00|LUSD00000000000500,00|LUSD00000000000450,00|LUSD00000000000450,00"
            + "|LUSD00000000000010,00"
    )]
    [InlineData(Partial, "sheets/short-and-options.csv", "AT", 432, 440, "|||SCCAAPL|SCCAAPL|")]
    [InlineData(Add, "rules/cash-extra-fields.csv", "AT", 81, 104, "0040CRED|0040CRED|0040CRED")]
    [InlineData(Add, "rules/cash-extra-fields.csv", "AT", 251, 267, "||")]
    public async Task Build_writes_these_bytes(
        string product,
        string file,
        string type,
        int first,
        int last,
        string values
    )
    {
        var records = (await BuildAsync(product, Repository.Case(file))).Where(record => record[..2] == type);

        Assert.Equal(
            values,
            string.Join('|', records.Select(record => record.PadRight(last)[(first - 1)..last].Trim()))
        );
    }

    [Theory]
    [InlineData("skip", "SAMPLE TODAY")]
    [InlineData("include", "SAMPLE TODAY|SAMPLE FILTERED OUT")]
    public async Task A_flag_says_what_is_meant_by_hidden_rows(string choice, string names)
    {
        var records = await BuildAsync(Full, Repository.Case("sheets/filtered-full.xlsx"), "--hidden-rows", choice);

        Assert.Equal(names, string.Join('|', records.Select(record => record[72..132].Trim())));
    }

    [Fact]
    public async Task An_okina_a_word_for_the_account_type_and_a_tax_id_as_a_float_are_read()
    {
        var lines = File.ReadLines(Repository.Case("sheets/small-refusals.csv")).Take(4);

        var records = await BuildAsync(Full, _folder.Write("three.csv", string.Join('\n', lines)));

        Assert.Equal("Ka'iulani Sample", records[0][72..132].Trim());
        Assert.Equal("SN", records[1][150..152]);
        Assert.Equal("900000003", records[2][132..141]);
    }

    private async Task<string[]> BuildAsync(string product, string path, params string[] flags)
    {
        string[] envelope = ["--sysid", "49999", "--date", "2026-12-14", "--out", _folder["built.dat"]];
        var result = await Cli.RunAsync(["build", product, path, .. envelope, "--data", _folder.Path, .. flags]);
        Assert.True(result.Exit == 0, result.Error);
        return File.ReadAllLines(_folder["built.dat"])[1..^1];
    }
}
