using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Statuses;

namespace Portal.Tests.Validation;

/// <summary>
/// The life cycle written out a second time, status by status. Whatever is not listed must be refused.
/// </summary>
public class LifeCycleTests
{
    private const string Requested =
        "AddAsset>200 ReceiverChange>110 ReceiverComment>110 DelivererComment SoftReject>140 HardReject>600";
    private const string Registers = "RegisterFund RegisterAnnuity";
    private const string Reviewed =
        "AddAsset>210 ChangeAsset>210 DelivererDelete>210 ReceiverDelete>240 ReceiverComment DelivererComment "
        + Registers;
    private const string Partial = "ReceiverReject>600 Accelerate>230 ReceiverDelete>240 RegisterFund";

    private static readonly Dictionary<string, string> Allowed = new()
    {
        ["FUL 100"] = Requested + " DelivererAccountChange",
        ["FUL 110"] = Requested,
        ["FUL 120"] = Requested,
        ["FUL 130"] = Requested,
        ["FUL 140"] = "ReceiverChange>110 ReceiverAccountChange>110 ReceiverComment>110 DelivererComment",
        ["FUL 200"] = Reviewed + " Accelerate>230 ReceiverReject>600",
        ["FUL 210"] = Reviewed + " Accelerate>230 ReceiverReject>600",
        ["FUL 220"] = Reviewed,
        ["FUL 230"] = "ReceiverDelete>240 " + Registers,
        ["FUL 240"] = "ReceiverDelete>240 " + Registers,
        ["PTD 200"] = Partial + " RegisterAnnuity",
        ["PTD 230"] = Registers,
        ["PTD 240"] = "ReceiverDelete>240 " + Registers,
        ["PTR 500"] = "AddAsset>200 SoftReject>600 HardReject>600 ReceiverReject>600",
        ["PTR 200"] = Partial,
        ["PTR 230"] = "RegisterFund",
        ["PTR 240"] = "ReceiverDelete>240 RegisterFund",
        ["RCR 200"] = Partial,
        ["RCR 230"] = "RegisterFund",
        ["RCR 240"] = "ReceiverDelete>240 RegisterFund",
        ["FRV 200"] = "ReceiverReject>600",
        ["MFC 200"] = "ReceiverReject>600",
        ["RCL 200"] = "ReceiverReject>600 Accelerate>230",
        ["PTF 200"] = "ReceiverReject>600 HardReject>600 RegisterFund",
    };

    private readonly LifeCycle _lifeCycle = new(new Schedule());

    public static TheoryData<string> Types => [.. CodeLists.BuiltIn["transfer-types"].Codes.Select(code => code.Value)];

    [Theory]
    [MemberData(nameof(Types))]
    public void Every_pair_of_status_and_input_is_allowed_or_refused(string type)
    {
        var statuses = CodeLists.BuiltIn["statuses"].Codes.Select(code => code.Value).ToList();
        Assert.Equal(17, statuses.Count);
        foreach (
            var (status, move) in statuses.SelectMany(status => Enum.GetValues<Move>().Select(move => (status, move)))
        )
        {
            var before = StandingOf(type, status, 2);
            var rule = Allowed
                .GetValueOrDefault($"{type} {status}", "")
                .Split(' ')
                .Select(each => each.Split('>'))
                .FirstOrDefault(each => each[0] == move.ToString());
            TransferState? expected = rule switch
            {
                null => null,
                [_, var next] => StandingOf(type, next, 1),
                _ => before,
            };

            Assert.Equal((status, move, expected), (status, move, LifeCycle.After(before, move)));
            Assert.Equal(expected is null ? "13" : null, _lifeCycle.Refuses(before, move, At(9))?.Reason.Code);
        }
    }

    [Theory]
    [InlineData("FUL", "100 100 130 130 130 130 130 400 400")]
    [InlineData("FUL", "110 110 120 120 120 120 120 400")]
    [InlineData("FUL", "140 140 600 600")]
    [InlineData("FUL", "200 200 310 310")]
    [InlineData("FUL", "210 210 310")]
    [InlineData("FUL", "220 220 130")]
    [InlineData("FUL", "230 310")]
    [InlineData("FUL", "240 310")]
    [InlineData("FUL", "300 310")]
    [InlineData("FUL", "900 900")]
    [InlineData("PTD", "200 310")]
    [InlineData("PTD", "230 310")]
    [InlineData("PTR", "500 500 510 510")]
    [InlineData("PTR", "200 310")]
    [InlineData("RCR", "240 310")]
    [InlineData("FRV", "200 310")]
    [InlineData("MFC", "200 310")]
    [InlineData("RCL", "200 200 200 310")]
    [InlineData("RCL", "230 310")]
    [InlineData("PTF", "200 310")]
    public void Each_evening_adds_a_day_or_moves_the_status(string type, string days)
    {
        var statuses = days.Split(' ');
        var state = StandingOf(type, statuses[0], 1);
        foreach (var status in statuses.Skip(1))
        {
            var expected = StandingOf(type, status, status == state.Status.Code ? state.Day + 1 : 1);
            Assert.Equal(
                expected,
                state = _lifeCycle.Evening(
                    state,
                    new DateOnly(2026, 12, 14),
                    holdsFundOrOption: true,
                    fundAcknowledged: true
                )
            );
        }
    }

    [Theory]
    [InlineData("FUL", false, 16, "300")]
    [InlineData("FUL", false, 17, "310")]
    [InlineData("PTD", true, 16, "300")]
    [InlineData("PTD", false, 16, "310")]
    [InlineData("MFC", true, 16, "310")]
    [InlineData("PTF", true, 16, "600")]
    public void Settle_prep_ended_in_October_2025_and_a_silent_fund_rejects(
        string type,
        bool holdsFund,
        int day,
        string status
    ) =>
        Assert.Equal(
            status,
            _lifeCycle
                .Evening(StandingOf(type, "200", 2), new DateOnly(2025, 10, day), holdsFund, fundAcknowledged: false)
                .Status.Code
        );

    [Theory]
    [InlineData("ChangeAsset", 1, 16, null)]
    [InlineData("ChangeAsset", 2, 11, null)]
    [InlineData("ChangeAsset", 2, 12, "02")]
    [InlineData("AddAsset", 2, 12, "02")]
    [InlineData("DelivererDelete", 2, 12, "02")]
    [InlineData("ReceiverDelete", 2, 16, null)]
    public void A_deliverers_assets_close_at_eleven_on_day_two(string move, int day, int hour, string reason) =>
        Assert.Equal(
            reason,
            _lifeCycle.Refuses(StandingOf("FUL", "200", day), Enum.Parse<Move>(move), At(hour))?.Reason.Code
        );

    [Theory]
    [InlineData("MFC", 12, 13)]
    [InlineData("PTF", 15, 16)]
    [InlineData("FUL", 16, 17)]
    public void A_new_transfer_has_its_types_cutoff(string type, int inTime, int late) =>
        Assert.Equal(
            (null, "02"),
            (
                _lifeCycle.RefusesOpening(new(type), At(inTime))?.Reason.Code,
                _lifeCycle.RefusesOpening(new(type), At(late))?.Reason.Code
            )
        );

    private static Cycle At(int hour) => new(new DateOnly(2026, 12, 14), hour - 5, new TimeOnly(hour, 0));

    private static TransferState StandingOf(string type, string status, int day) =>
        new(new TransferType(type), new TransferStatus(status), day);
}
