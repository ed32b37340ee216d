using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Sandbox;

public sealed class AutomaticFirmTests : IDisposable
{
    private const string First = "20263480000001";

    private readonly TempFolder _folder = new();
    private readonly SandboxDriver _sandbox;

    public AutomaticFirmTests() => _sandbox = new SandboxDriver(_folder.Path);

    public void Dispose() => _folder.Dispose();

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

    // A fund, an option, a foreign security and an annuity, in that order.
    private SandboxDriver InReview() =>
        _sandbox.Cycle(9, Full()).Cycle(10, SandboxDriver.Action("add-asset", First, "D"));
}
