using Portal.Ui;

namespace Portal.Tests.Viewer;

public class FundServSuffixTests
{
    private const string TaxId = "987654321";
    private const string OneEntry = "   1" + TaxId;

    // The specimen's last transaction: four parts, a full suffix record, and one with a single entry.
    private static List<string> Item => Specimens.Records("fundserv")[^6..];

    public static TheoryData<string, string[]> Unplaced =>
        new()
        {
            { "not announced", [Item[0].At(93, "    "), .. Item[1..4], "9505" + OneEntry] },
            { "announced at another number", [Item[0].At(93, "0701"), .. Item[1..4], "9505" + OneEntry] },
            { "with a bad first entry", [Item[0].At(93, "    "), .. Item[1..4], "9505   1BAD      1" + TaxId] },
            { "in place of a required part", [Item[0].At(93, "    "), "9202" + OneEntry] },
            {
                "of an order, which is not read",
                [.. Item[..4], Item[0].At(15, "001"), "0202" + OneEntry, "9303" + OneEntry]
            },
            { "of a confirmation", [.. Specimens.Records("fundserv")[9..13], "9505" + OneEntry] },
            { "with a damaged sequence", [.. Item[..4], "95?5" + OneEntry] },
            { "before any transaction", ["9505" + OneEntry] },
        };

    [Theory]
    [MemberData(nameof(Unplaced))]
    public void A_suffix_that_cannot_be_placed_never_shows_its_tax_id(string how, string[] records)
    {
        var viewed = Viewed.Of(Specimens.Join(records), "fundserv");

        Assert.False(viewed.Everything.Contains(TaxId[..5]), how);
        Assert.NotEmpty(viewed.Faults);
    }

    [Theory]
    [InlineData(
        1,
        93,
        "    ",
        "Line 1, column 93: SSN/EIN Start Sequence Number must be the logical number of the "
            + "tax id suffix at line 5 (NSCC reject 257)."
    )]
    [InlineData(
        1,
        95,
        "03",
        "Line 1, column 95: Total SSN/EIN Records must be 02, as many as the suffix has (NSCC reject 258)."
    )]
    [InlineData(
        5,
        18,
        " ",
        "Line 5, column 18: SSN/EIN Indicator 2 must be 0, 1 or 2 beside a number (NSCC reject 102)."
    )]
    [InlineData(
        5,
        19,
        "         ",
        "Line 5, column 19: SSN/EIN Number 2 must be nine digits beside an indicator (NSCC reject 103)."
    )]
    [InlineData(5, 88, "          ", "Line 5, column 8: Every suffix record but the last must have all nine entries.")]
    [InlineData(6, 28, "1900000011", "Line 6, column 18: SSN/EIN Indicator 2 is blank, but a later entry is not.")]
    [InlineData(
        5,
        98,
        "23",
        "Line 5, column 98: Invalid Field Indicator says that NSCC rejected the number of entry 3."
    )]
    [InlineData(
        6,
        3,
        "07",
        "Line 6, column 3: Logical Sequence Number must be one more than that of the record before."
    )]
    [InlineData(
        6,
        1,
        "06",
        "Line 6, column 1: Physical Sequence Number must start with 9 in a transaction's last record."
    )]
    [InlineData(5, 1, "95", "Line 5, column 1: Physical Sequence Number must be 05.")]
    public void A_fault_is_named(int line, int column, string bytes, string fault)
    {
        var records = Item;
        records[line - 1] = records[line - 1].At(column, bytes);

        Assert.Contains(fault, Viewed.Of(Specimens.Join(records)).Faults);
    }

    [Theory]
    [InlineData(0, "must be blank, since no tax id suffix follows (NSCC reject 257)")]
    [InlineData(11, null)]
    [InlineData(12, "Line 16, column 1: A suffix has at most 11 records.")]
    public void A_suffix_has_from_1_to_11_records(int count, string fault)
    {
        var suffix = Enumerable
            .Range(5, count)
            .Select(number => Item[4].At(1, $"{(number == count + 4 ? 99 : number):00}{number:00}"));

        var faults = Viewed.Of(Specimens.Join([Item[0].At(95, $"{count:00}"), .. Item[1..4], .. suffix])).Faults;

        Assert.True(fault is null ? faults == "" : faults.Contains(fault), faults);
    }

    [Fact]
    public void The_start_is_a_logical_number_and_leaves_a_fifth_part_as_it_is()
    {
        var fifth = Specimens.Records("fundserv")[4];

        var viewed = Viewed.Of(Specimens.Join([Item[0].At(93, "0701"), .. Item[1..4], fifth, "9607" + OneEntry]));

        Assert.Equal("", viewed.Faults);
        Assert.Equal(
            ["fundserv-015-05", "fundserv-suffix"],
            viewed.Rows[^2..].Select(row => row.Record.Value.Layout.Name)
        );
        Assert.Contains("•••••4321", viewed.Everything);
    }

    [Theory]
    [InlineData("9505  1123456789 123456781")]
    [InlineData("9505   1123-45-6789")]
    [InlineData(
        "0404   US         9205   1123456780112345678111234567821123456783"
            + "11234567841123456785112345678611234567871123456788"
    )]
    public void A_damaged_suffix_that_is_not_announced_is_faulted_and_masked(string damaged)
    {
        var viewed = Viewed.Of(
            Specimens.Join([
                Specimens.Records("fundserv").First(record => record.StartsWith("0101", StringComparison.Ordinal)),
                damaged,
            ]),
            "fundserv"
        );

        Assert.NotEqual("", viewed.Faults);
        Assert.DoesNotMatch("12345678|123-45", viewed.Everything);
    }
}
