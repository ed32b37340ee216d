using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Sandbox;

public sealed class SandboxAcatsTests : IDisposable
{
    private const string First = "20263480000001";

    private readonly TempFolder _folder = new();
    private readonly SandboxDriver _sandbox;

    public SandboxAcatsTests() => _sandbox = new SandboxDriver(_folder.Path);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(151, "XX", "01", 15)]
    [InlineData(133, "00000000A", "01", 13)]
    [InlineData(156, "00999", "01", 16)]
    [InlineData(7, "02", "05", 3)]
    [InlineData(9, "02", "07", 4)]
    [InlineData(3, "0357", "08", 2)]
    [InlineData(49, "9003", "14", 10)]
    [InlineData(33, "0122", "15", 8)]
    [InlineData(49, "7777", "16", 10)]
    public void A_faulty_new_transfer_goes_back_to_its_submitter_alone_with_the_field_marked(
        int start,
        string text,
        string reason,
        int statusByte
    )
    {
        _sandbox.Submit("0123", [Full().Records()[0].At(start, text)]);

        var record = Assert.Single(_sandbox.Cycle(9).Records("0123", "M"));

        Assert.Equal($"2{reason}900", record[49..55]);
        Assert.Equal(
            [statusByte],
            record[77..125].Index().Where(each => each.Item == '3').Select(each => each.Index + 1)
        );
        Assert.Empty(_sandbox.Records("0122", "M"));
    }

    [Fact]
    public void A_nonstandard_transfer_stands_or_falls_whole()
    {
        var reclaim = Of("reclaim").Records();
        _sandbox.Submit(
            "0123",
            [
                reclaim[0],
                reclaim[1],
                reclaim[1].At(81, "MFNM"),
                Of("residual-credit").Records()[0],
                "not a record",
                Full().Records()[0],
                reclaim[1],
            ]
        );

        Assert.Equal(
            ["T2 03 900", "A2 03 900", "A2 18 900", "T2 17 900", "T2 09    ", "T1    100", "A2 03    "],
            _sandbox.Cycle(9).Results("0123")
        );
    }

    [Fact]
    public void Cutoffs_and_banks_refuse_a_new_transfer()
    {
        Assert.Equal("T2 14 900", _sandbox.Cycle(12, Of("fail-reversal", "Original Receiver=0124")).Results("0123")[0]);
        Assert.Equal(["T1    200", "A3    200"], _sandbox.Cycle(12, Of("mutual-fund-cleanup")).Results("0123"));
        Assert.Equal("T2 02 900", _sandbox.Cycle(13, Of("mutual-fund-cleanup")).Results("0123")[0]);
        Assert.Equal("T2 02 900", _sandbox.Cycle(17, Full()).Results("0123")[0]);
    }

    [Fact]
    public void A_wrong_asset_holds_a_full_transfer_in_220_until_it_is_mended()
    {
        _sandbox.Cycle(9, Full());
        _sandbox.Submit(
            "0122",
            [SandboxDriver.Action("add-asset", First, "D").Records()[0].At(251, "twelve           ")]
        );

        Assert.Equal(["A4    220"], _sandbox.Cycle(10).Results("0123"));
        Assert.Equal('3', _sandbox.Records("0123", "M")[0][77 + 22]);
        Assert.Equal(
            ["A3    210"],
            _sandbox
                .Cycle(11, SandboxDriver.Action("adjust-asset", First, "D", "Asset Sequence Number=1"))
                .Results("0122")
        );
    }

    [Theory]
    [InlineData("accelerate, change 2", "A3    210|T2 13 210", "A3    210")]
    [InlineData("delete 1, change 2", "A1    240|A3    210", "A1    240|A3    210")]
    [InlineData("change 1, delete 1", "A1    240", "A1    240|A2 11 240")]
    [InlineData("delete 2", "A2 15 200", "")]
    [InlineData("register 1, register 1", "F1    200|F2 19 200", "F1    200")]
    [InlineData("register 2", "F2 03 200", "")]
    [InlineData("change 9", "", "A2 11 200")]
    public void Inputs_of_one_cycle_collide_as_the_help_says(string inputs, string receiverSees, string delivererSees)
    {
        InReview();
        var actions = inputs
            .Split(", ")
            .Select(input =>
                input.Split(' ') switch
                {
                    ["change", var asset] => SandboxDriver.Action(
                        "adjust-asset",
                        First,
                        "D",
                        $"Asset Sequence Number={asset}"
                    ),
                    ["delete", var asset] => SandboxDriver.Action(
                        "delete-asset",
                        First,
                        "R",
                        $"Asset Sequence Number={asset}"
                    ),
                    ["register", var asset] => SandboxDriver.Action(
                        "fund-registration",
                        First,
                        "R",
                        $"Asset Sequence Number={asset}"
                    ),
                    _ => SandboxDriver.Action("accelerate-transfer", First, "R"),
                }
            );

        _sandbox.Cycle(11, [.. actions]);

        Assert.Equal(
            (receiverSees, delivererSees),
            (string.Join('|', _sandbox.Results("0123")), string.Join('|', _sandbox.Results("0122")))
        );
    }

    [Fact]
    public void After_an_acceleration_the_deliverer_is_locked_out()
    {
        InReview().Cycle(11, SandboxDriver.Action("accelerate-transfer", First, "R"));

        Assert.Equal(
            ["A2 13 230"],
            _sandbox.Cycle(12, SandboxDriver.Action("adjust-asset", First, "D")).Results("0122")
        );
    }

    [Fact]
    public void The_receiver_sees_an_option_the_other_way_round()
    {
        InReview();

        Assert.Equal(
            ('B', 'S'),
            (_sandbox.Records("0123", "MA")[1][154 + 431], _sandbox.Records("0122", "MA")[1][154 + 431])
        );
    }

    [Theory]
    [InlineData("2026-12-23", "20261228")]
    [InlineData("2026-10-08", "20261013")]
    public void Review_ends_with_a_default_registration_and_settles_past_holidays(string opened, string settles)
    {
        _sandbox.Today = DateOnly.ParseExact(opened, "yyyy-MM-dd");
        var control = _sandbox.Cycle(9, Full()).Records("0123", "M")[0][11..25];
        _sandbox.Cycle(10, SandboxDriver.Action("add-asset", control, "D")).EndDay();
        Assert.Equal(
            ("200002", settles),
            (_sandbox.Records("0123", "PT")[0][50..56], _sandbox.Records("0123", "PT")[0][77..85])
        );
        Assert.Empty(_sandbox.Records("0123", "S"));

        var fund = _sandbox.EndDay().Records("0123", "SA")[0];

        Assert.Equal(("310001", "D" + settles, "VC"), (fund[50..56], fund[76..85], fund[86..88]));
        Assert.Equal("ACK", Assert.Single(_sandbox.Records("0123", "F"))[29..32]);
        Assert.Empty(_sandbox.EndDay().Records("0123", "P"));
    }

    [Theory]
    [InlineData("0124", "", "05    ", 'F')]
    [InlineData("0122", "ISIN=US99999G1094", "05DTC ", 'V')]
    [InlineData("0122", "ISIN=US99999H1077", "30NTRN", 'F')]
    [InlineData("0122", "ISIN=US99999A1025", "10    ", 'V')]
    [InlineData("0122", "Settling Location and Reason=50 SFK", "50SFK ", 'V')]
    public void ACATS_chooses_where_an_asset_settles_and_whether_money_moves(
        string receiver,
        string changes,
        string location,
        char valueFree
    )
    {
        var asset = _sandbox
            .Cycle(9, Of("partial-transfer-deliverer", $"Original Receiver={receiver}|{changes}").OnlyAsset(0))
            .EndDay()
            .Records("0123", "SA")[0];

        Assert.Equal((location, valueFree), (asset.Substring(104 + 86, 6), asset[86]));
    }

    [Fact]
    public void A_partial_transfer_that_names_a_request_closes_it()
    {
        _sandbox.Cycle(9, Of("partial-transfer-receiver", "Original Receiver=0122|Original Deliverer=0123"));

        Assert.Equal(
            "T1    510",
            _sandbox
                .Cycle(10, Of("partial-transfer-deliverer", $"Associated ACATS Control Number={First}"))
                .Results("0122")[^1]
        );
    }

    // A fund, an option, a foreign security and an annuity, in that order.
    private SandboxDriver InReview() =>
        _sandbox.Cycle(9, Full()).Cycle(10, SandboxDriver.Action("add-asset", First, "D"));
}
