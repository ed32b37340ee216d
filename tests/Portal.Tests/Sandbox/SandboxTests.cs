using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Sandbox;

public sealed class SandboxTests : IDisposable
{
    private const string First = "20263480000001";

    private readonly TempFolder _folder = new();
    private readonly SandboxDriver _sandbox;

    public SandboxTests() => _sandbox = new SandboxDriver(_folder.Path);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_commands_answer_the_sample_file_with_the_documented_bytes()
    {
        _folder.Write("in/sample.dat", File.ReadAllBytes(Repository.Sample("partial-transfer-deliverer.dat")));

        var cycle = await Cli.RunAsync("sandbox", "cycle", "--dir", _folder.Path, "--at", "2026-12-14T09:30");
        var evening = await Cli.RunAsync("sandbox", "end-of-day", "--dir", _folder.Path, "--date", "2026-12-14");

        Assert.Equal((0, 0), (cycle.Exit, evening.Exit));
        Assert.Empty(Directory.GetFiles(_folder["in"]));
        var sent = File.ReadAllLines(Repository.Sample("partial-transfer-deliverer.dat"))[1].At(12, First);
        var multicycle = File.ReadAllLines(_folder["out/P0122.AR09990002.D261214.C05"]);
        Assert.Equal(
            "1TRANS20261214" + "09990002" + "05" + "0122   0000000006DTCCCDT",
            multicycle[0][..14] + multicycle[0][46..]
        );
        Assert.Equal(
            Bytes(61, (1, "H006109990002ACATS MULTICYCLE TRANSACTIONS"), (44, "012220261214Y0005*")),
            multicycle[1]
        );
        Assert.Equal(Bytes(77, (1, $"MT04810101R{First}000000202612140500010122" + "1  200001")), multicycle[2][..77]);
        Assert.Equal(sent, multicycle[2][125..]);
        Assert.Equal(
            ("3", "00", "05", '2', "AT0431"),
            (
                multicycle[3][49..50],
                multicycle[3][58..60],
                multicycle[3].Substring(154 + 86, 2),
                multicycle[3][77 + 14],
                multicycle[3][154..160]
            )
        );
        Assert.Equal("000000006", multicycle[^1][61..]);

        var position = File.ReadAllLines(_folder["out/P0123.AR02090718.D261214.C00"]);
        Assert.Equal(
            Bytes(
                104,
                (1, $"PA05350101D{First}00000120261214"),
                (46, "0123"),
                (51, "310001"),
                (59, "00"),
                (78, "202612151VD")
            ),
            position[3][..104]
        );
        Assert.Equal(
            multicycle[2..^1].Select(record => "E" + record[1..]),
            File.ReadAllLines(_folder["out/P0122.AR09990003.D261214.C00"])[2..^1]
        );
        foreach (var file in Directory.GetFiles(_folder["out"]))
        {
            Assert.Equal((0, ""), await Cli.RunAsync("inspect", file) is var run ? (run.Exit, run.Error) : default);
        }

        Assert.Equal(4, Directory.GetFiles(_folder["out"], "P0122.AR0999001*").Length);
    }

    [Theory]
    [InlineData("12142026", "12112026", "header's date is 12-11-2026")]
    [InlineData("S01230000001", "S01230000002", "Record Count is 2")]
    [InlineData("S49999", "S49997", "SYSID")]
    [InlineData("END.S", "TI0.S", "without a trailer")]
    public void DataTrak_refuses_a_bad_envelope_and_passes_nothing_on(string sound, string damaged, string reason)
    {
        _sandbox.Submit("0123", Full().Records(), text => text.Replace(sound, damaged));

        var confirmation = Assert.Single(_sandbox.Cycle(9).Records("0123", "C"));

        Assert.Equal('R', confirmation[25]);
        Assert.Contains(reason, confirmation);
        Assert.Empty(_sandbox.Results("0123"));
    }

    [Fact]
    public void DataTrak_never_processes_a_batch_twice()
    {
        _sandbox.Cycle(9, Full());
        _sandbox.Submit("0123", Full().Records(), text => text.Replace("N002", "N001"));

        Assert.Equal('D', Assert.Single(_sandbox.Cycle(10).Records("0123", "C"))[25]);
        Assert.Empty(_sandbox.Results("0123"));
    }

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

    [Theory]
    [InlineData("1234", "200", 6)]
    [InlineData("1A01", "200", 7)]
    [InlineData("1S00", "100", 0)]
    [InlineData("1R01", "140", 0)]
    [InlineData("1r05", "140", 0)]
    [InlineData("1R06", "600", 0)]
    [InlineData("1R09", "600", 0)]
    public void An_automatic_firm_answers_by_the_ending_of_the_account(string account, string status, int assets)
    {
        var results = _sandbox
            .Cycle(9, Full($"Original Deliverer=9001|Deliverer Customer Account Number={account}"))
            .Results("0123");

        Assert.Equal((status, assets), (results[^1][^3..], results.Count(result => result[0] == 'A')));
        Assert.DoesNotContain(results, result => result[1] is '2' or '4');
    }

    [Fact]
    public void An_automatic_firm_grants_a_partial_request_and_sends_a_residual_credit_later()
    {
        var granted = _sandbox
            .Cycle(
                9,
                Of("partial-transfer-receiver"),
                Full("Original Deliverer=9001|Deliverer Customer Account Number=7C01")
            )
            .Records("0123", "MA");
        Assert.Contains(granted, record =>
            record[11..31] == First + "000002" && record.Contains("000000000025,0000") && record[52..55] == "200"
        );

        var credit = _sandbox.EndDay().EndDay().EndDay().Cycle(9).Records("0123", "MT");

        Assert.Equal(
            ("RCR", "2026348000000220261216"),
            (Assert.Single(credit).Substring(125 + 25, 3), credit[0].Substring(125 + 194, 22))
        );
    }

    [Theory]
    [InlineData("D1", "310")]
    [InlineData("D1F01", "600")]
    [InlineData("D1S00", "600")]
    public void A_position_transfer_settles_only_if_the_fund_acknowledges(string account, string status) =>
        Assert.Equal(
            status,
            _sandbox
                .Cycle(9, Of("position-transfer-fund", $"Deliverer Customer Account Number={account}"))
                .EndDay()
                .Records("0123", "PT")[0][50..53]
        );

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

    [Theory]
    [InlineData("VA-1", "PND ACK")]
    [InlineData("VA-H01", "PND HRJ")]
    [InlineData("VA-S02", "PND SRJ ACK")]
    [InlineData("VA-S01", "PND SRJ TEX900")]
    [InlineData("VA-S00", "PND TEX900")]
    public void The_carrier_gives_each_answer_within_twenty_business_days(string contract, string answers)
    {
        var heard = InReview()
            .Cycle(11, SandboxDriver.Action("insurance-registration", First, "R", $"Contract Number={contract}"))
            .Records("0123", "N");
        while (_sandbox.Today <= new DateOnly(2027, 1, 13))
        {
            heard.AddRange(_sandbox.EndDay().Records("0123", "N"));
        }

        Assert.Equal(answers, string.Join(' ', heard.Select(record => record[29..35].Trim())));
        Assert.All(heard.Where(record => record.Contains("TEX")), record => Assert.Equal("20270113", record[21..29]));
    }

    [Fact]
    public async Task Skipped_days_are_ended_and_closed_or_past_ones_refused()
    {
        _sandbox.Cycle(9, Full()).Today = new DateOnly(2026, 12, 17);

        Assert.Equal(
            ["100002", "130001", "130002"],
            _sandbox.Cycle(9).Records("0123", "PT").Select(record => record[50..56])
        );
        Assert.Contains(
            "closed on 12-25-2026",
            (await Cli.RunAsync("sandbox", "end-of-day", "--dir", _folder.Path, "--date", "2026-12-25")).Error
        );
        Assert.Equal(
            1,
            (await Cli.RunAsync("sandbox", "cycle", "--dir", _folder.Path, "--at", "2026-12-16T09:00")).Exit
        );
    }

    // A fund, an option, a foreign security and an annuity, in that order.
    private SandboxDriver InReview() =>
        _sandbox.Cycle(9, Full()).Cycle(10, SandboxDriver.Action("add-asset", First, "D"));
}
