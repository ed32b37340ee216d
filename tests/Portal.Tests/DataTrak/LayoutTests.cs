using System.Text.RegularExpressions;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Ui;
using Portal.Validation;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Tests.DataTrak;

public sealed class LayoutTests : IDisposable
{
    // These decide which records are written, or stand in a record under another key.
    private static readonly string[] NotInRecords =
    [
        "Transfer.SubmitterNumber",
        "Transfer.Side",
        "Transfer.AddsRegistration",
        "Asset.CreditReason",
    ];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_declared_field_is_on_a_screen() =>
        Assert.Empty(
            FieldCatalog.All.Except(
                Catalog.All.SelectMany(product => product.Placements).Select(placement => placement.Field)
            )
        );

    [Theory]
    [MemberData(nameof(Examples.Products), MemberType = typeof(Examples))]
    public void Every_field_of_a_screen_is_in_one_of_its_records_and_fits_there(string slug)
    {
        var product = Catalog.Get(slug);
        string[] assets = ["AT-fund", "AT-option", "AT-foreign", "AT-insurance"];
        string[] names = product.RecordType.Code switch
        {
            "TI" => ["TI", .. assets, "FR", "FR-payable"],
            "AT" => assets,
            "FR" => ["FR", "FR-payable"],
            _ => ["IR"],
        };

        // An entity's name is in an annuity's layout only where the owner is marked as one.
        Layout[] layouts =
        [
            .. names
                .Select(name => LayoutSet.BuiltIn[name])
                .SelectMany(layout => new[] { layout, layout.For(_ => "X") }),
        ];
        foreach (
            var field in product
                .Placements.Select(placement => placement.Field)
                .Where(field => !NotInRecords.Contains(field.Key))
        )
        {
            var layout = Assert.Single(layouts.Where(layout => layout.Runs(field).Length > 0).Take(1));
            var longest = field.Kind switch
            {
                DateAttribute => "12-31-2026",
                NumberAttribute number => new string('9', number.WholeDigits)
                    + "."
                    + new string('9', field.Length - number.WholeDigits - 1),
                CodeAttribute { List: "settling-locations" } => "40 CRED",
                CodeAttribute { List: "owner-qualifiers" } => "9",
                _ => new string('9', field.Length),
            };

            Assert.Equal(longest, Record.Write(layout, (field, longest))[field]);
            Assert.All(field.CodeList is null ? [] : CodeLists.BuiltIn[field.CodeList].Codes, code =>
                Assert.True(code.Value.Length <= field.Length)
            );
        }
    }

    [Theory]
    [InlineData("TI", 24)]
    [InlineData("AT", 33)]
    [InlineData("AT-option", 44)]
    public void Status_bytes_count_as_observed(string name, int count) =>
        Assert.Equal(
            Enumerable.Range(1, count),
            LayoutSet.BuiltIn[name].Fields.Select(field => field.Status).Where(status => status > 0).Order()
        );

    [Fact]
    public void The_writer_refuses_what_does_not_fit_and_the_reader_makes_no_zero()
    {
        var layout = LayoutSet.BuiltIn["AT"];
        var damaged = new Record(layout, Examples.Of("adjust-asset").Records()[0].At(251, "0000000001O0,0000"));

        Assert.Throws<FitException>(() => Record.Write(layout, (AssetFields.Category, "EQUITY")));
        Assert.Throws<FitException>(() => Record.Write(layout, (AssetFields.Quantity, "1234567890123.1234")));
        Assert.Throws<FitException>(() => Record.Write(layout, (AssetFields.Comments, "two\nlines")));
        Assert.Null(damaged.Value(layout.Runs(AssetFields.Quantity)[0]));
        Assert.Equal(
            "Line 7, column 251: Asset Quantity must be a number.",
            Assert.Single(damaged.Faults(7)).ToString()
        );
    }

    [Theory]
    [InlineData("^73-132", "74-132", "bytes 73-73 are a gap")]
    [InlineData("^73-132", "72-132", "byte 72 overlaps")]
    [InlineData("length 356", "length 357", "end at byte 356, but its length is 357")]
    [InlineData("Transfer.CustomerName", "Transfer.CustomrName", "Transfer.CustomrName, which is not a value")]
    [InlineData("observed", "guessed", "published, observed or provisional")]
    [InlineData("include input-prefix", "include TI", "TI is not a usable layout")]
    public void A_firms_broken_layout_stops_the_start(string pattern, string replacement, string fault)
    {
        _folder.Write(
            "TI.layout",
            Regex.Replace(LayoutSet.BuiltIn.TextOf("TI"), pattern, replacement, RegexOptions.Multiline)
        );

        Assert.Contains(fault, Assert.Throws<SetupException>(() => LayoutSet.Load(_folder.Path)).Message);
    }

    [Fact]
    public void A_firms_layout_moves_bytes_and_refuses_values_that_it_has_no_room_for()
    {
        _folder.Write(
            "TI.layout",
            LayoutSet
                .BuiltIn.TextOf("TI")
                .Replace("73-132 ", "73-112 - text published -\n113-132 ")
                .Replace("Transfer.Correspondent", "-")
        );
        var encoder = new AcatsEncoder(LayoutSet.Load(_folder.Path));

        Assert.Equal("SAMPLE CUSTOMER ONE ", encoder.Encode(Examples.Full())[0].Text[112..132]);
        Assert.Empty(encoder.Misfits(Examples.Full()));
        Assert.StartsWith(
            "Customer Name does not fit the 20 bytes",
            Assert.Single(encoder.Misfits(Examples.Full("Customer Name=TWENTY-ONE CHARACTERS"))).Message
        );
        Assert.StartsWith(
            "Receiver Correspondent has no place",
            Assert.Single(encoder.Misfits(Examples.Full("Receiver Correspondent=0045"))).Message
        );
    }

    [Fact]
    public void A_firms_copy_of_the_old_positions_still_reads_an_option_in_the_right_ones()
    {
        var old = Path.Combine(Repository.Root, "src", "Portal.DataTrak", "Layouts", "acats", "AT-option.superseded");
        _folder.Write("AT-option.layout", File.ReadAllText(old));

        var option = LayoutSet.Load(_folder.Path).Recognize(Examples.Of("add-asset").Records()[1]).Value;

        Assert.Equal(
            ("01-15-2027", "500"),
            (option[OptionFields.Expiration], option[new FieldKey("Option.StrikeDecimal")])
        );
    }

    [Fact]
    public void An_asset_that_has_grown_to_another_kinds_length_keeps_its_own_kind()
    {
        var option = Examples.Of("add-asset").Records()[1].PadRight(550).At(3, "0550");
        var equity = (Examples.Of("adjust-asset").Records()[0] + "NEWFIELD").PadRight(497).At(3, "0497");

        Assert.Equal(
            ["AT-option", "AT"],
            new[] { option, equity }.Select(text => LayoutSet.BuiltIn.Recognize(text).Value.Layout.Name)
        );
    }

    [Fact]
    public void A_firms_code_list_closes_an_open_one()
    {
        _folder.Write("social-codes.txt", "# From the member guide\r\n07 = Ours\r\n");
        var rulebook = new Rulebook(CodeLists.Load(_folder.Path));

        Assert.True(rulebook.Check(Examples.Of("fund-registration", "Social Code=Ours")).IsValid);
        Assert.False(rulebook.Check(Examples.Of("fund-registration", "Social Code=08")).IsValid);
    }

    [Fact]
    public void Every_fault_of_a_firms_code_lists_is_listed()
    {
        _folder.Write("social-codes.txt", "123 = Too long\n07 = One\n07 = Two\nno meaning\n");
        _folder.Write("socail-codes.txt", "");

        Assert.Equal(4, Assert.Throws<SetupException>(() => CodeLists.Load(_folder.Path)).Faults.Count);
    }
}
