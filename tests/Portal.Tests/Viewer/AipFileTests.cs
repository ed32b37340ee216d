using System.Text;
using System.Text.RegularExpressions;
using Portal.Data.Inbox;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.Ui;

namespace Portal.Tests.Viewer;

public class AipFileTests
{
    private static List<string> Mixed => Specimens.Records("aip-records");

    [Theory]
    [InlineData("\n", true)]
    [InlineData("", true)]
    [InlineData("\r\n", false)]
    [InlineData("", false)]
    public void A_mixed_file_is_recognised_and_each_record_is_read_as_its_own_type(string lineEnd, bool hasEnvelope)
    {
        var records = hasEnvelope ? Mixed : Mixed[1..^1];

        var viewed = Viewed.Of(string.Concat(records.Select(record => record + lineEnd)));

        Assert.Equal(("aip-records", ""), (viewed.KindId, viewed.Faults));
        Assert.Equal(
            ["aip-061", "aip-050", "aip-091", "aip-056"],
            viewed.Rows.Select(row => row.Record.Value.Layout.Name).Where(name => name[0] == 'a')
        );
    }

    [Fact]
    public void A_record_of_another_type_is_named_and_masked_wherever_it_stands()
    {
        var other = Mixed[2].At(22, "001").At(300, "987654321");

        var first = Viewed.Of(Specimens.Join([other, Mixed[1]]));
        var afterAnswer = Viewed.Of(Specimens.Join([Mixed[0], Mixed[3], other, Mixed[1], Mixed[2], Mixed[^1]]));

        Assert.All([first, afterAnswer], viewed =>
        {
            Assert.Equal("", viewed.Faults);
            Assert.Contains("record 001 is not public", viewed.Everything);
            Assert.Contains("2 (K-1)", viewed.Everything);
            Assert.DoesNotContain("98765", viewed.Everything);
        });
    }

    [Fact]
    public async Task The_inbox_passes_over_the_other_types_and_says_so()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var header = new OutputHeader("00000001", "AIP OUTPUT", new("0123"), new(2026, 12, 14), 1);
        var text = Specimens.Join(
            header.Around(LayoutSet.BuiltIn, [Specimens.Records("aip-050")[0], Specimens.Records("aip-061")[0]], 2)
        );

        var receipt = await portal
            .Get<OutputFileProcessor>()
            .ProcessAsync("aip", new MemoryStream(Encoding.Latin1.GetBytes(text)));

        Assert.Equal(ReceivedState.Applied, receipt.File.State);
        Assert.StartsWith("2 records of AIP's other types changed nothing.", receipt.File.Notice);
    }

    [Theory]
    [InlineData("aip-050", 1, "0300", "0001")]
    [InlineData("aip-050", 5, "X", "0002")]
    [InlineData("aip-050", 30, "X", "0006")]
    [InlineData("aip-050", 183, "X", "0024")]
    [InlineData("aip-056", 198, "13", "0426")]
    [InlineData("aip-056", 206, "-", "0021")]
    [InlineData("aip-056", 183, "                                       ", "0024 0021")]
    [InlineData("aip-056", 183, "              ", "")]
    [InlineData("aip-050", 251, "1.", "0156")]
    [InlineData("aip-050", 438, "367", "0366")]
    [InlineData("aip-061", 291, "4", "0619")]
    [InlineData("aip-061", 291, " ", "0619")]
    [InlineData("aip-061", 610, " ", "0640")]
    public void A_fault_has_the_code_that_NSCC_gives_it(string kind, int column, string bytes, string codes)
    {
        var record = Specimens.Records(kind)[0].At(column, bytes);

        var faults = Viewed.Of(Specimens.Join([record, Mixed[1]])).Faults;

        Assert.Equal(
            codes,
            string.Join(' ', Regex.Matches(faults, @"NSCC reject (\d{4}) - ").Select(match => match.Groups[1].Value))
        );
    }
}
