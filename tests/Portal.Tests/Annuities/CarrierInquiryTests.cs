using System.Text;
using Portal.Data.Carriers;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Tests.Viewer;
using Portal.Training;
using Portal.Ui;

namespace Portal.Tests.Annuities;

public class CarrierInquiryTests
{
    private static readonly DateTime Monday = new(2026, 12, 14, 9, 30, 0);

    [Theory]
    [InlineData("VA-100", "51234.56 12-11-2026")]
    [InlineData("VA-V02", "51234.56 12-11-2026")]
    [InlineData("VA-H01", "The inquiry failed.")]
    [InlineData("VA-V04", "The carrier could not answer just now.")]
    public async Task The_sandboxs_carrier_answers_by_the_contracts_ending(string contract, string outcome)
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var inquiries = InTheSandbox(fixture.Portal);

        await inquiries.AskAsync(
            Actors.Operator,
            await inquiries.LikelyCarrierAsync(Actors.Operator, "99999C108"),
            contract,
            "99999C108"
        );

        Assert.StartsWith(
            outcome,
            OutcomeOf(await inquiries.LatestAsync(Actors.Operator, contract.ToLowerInvariant()))
        );
        Assert.Null(await inquiries.LatestAsync(Actors.Rival, contract));
    }

    [Fact]
    public async Task A_silent_carrier_is_waited_for_for_60_seconds()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var inquiries = InTheSandbox(fixture.Portal);
        await inquiries.AskAsync(Actors.Operator, "9004", "VA-S00", "");
        Assert.True((await inquiries.LatestAsync(Actors.Operator, "VA-S00")).IsWaiting);

        fixture.Portal.Time.Advance(TimeSpan.FromSeconds(60));

        Assert.True((await inquiries.LatestAsync(Actors.Operator, "VA-S00")).HasTimedOut);
    }

    [Theory]
    [InlineData("2026-12-14T06:59", false)]
    [InlineData("2026-12-14T07:00", true)]
    [InlineData("2026-12-18T19:29", true)]
    [InlineData("2026-12-18T19:30", false)]
    [InlineData("2026-12-19T12:00", false)]
    public async Task An_inquiry_is_written_only_in_DTCCs_hours(DateTime now, bool isOpen)
    {
        await using var portal = await PortalFixture.OpenAsync();

        var refused = await Xunit.Record.ExceptionAsync(() =>
            ByHand(portal, now).AskAsync(Actors.Operator, "9004", "VA-100", "")
        );

        Assert.Equal(isOpen, refused is null);
        Assert.Equal(isOpen ? 1 : 0, await portal.QueryAsync(db => db.CarrierInquiries.CountAsync()));
    }

    [Theory, EveryEngine]
    public async Task A_request_is_written_and_its_uploaded_answer_is_kept_masked(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        var inquiries = ByHand(portal, Monday);
        var asked = await inquiries.AskAsync(Actors.Operator, "9004", "VA-100", "99999C108");
        await inquiries.AskAsync(Actors.Operator, "9004", "VA-100", "99999C108");
        portal.Time.Advance(TimeSpan.FromMinutes(1));

        await inquiries.TakeAnswerAsync(Actors.Operator, "VA-100", AnswerTo(asked));

        var state = await inquiries.LatestAsync(Actors.Operator, "VA-100");
        var request = Viewed.Of(state.Inquiry.ToRequest().ToXml());
        Assert.Equal("", request.Faults);
        Assert.Equal(
            "Message=Request|Type=212 (Values inquiry)|Subtype=21207 (Values "
                + $"inquiry)|GUID={asked.Reference}|Date=12-14-2026|Time=09:30:00-05:00|Contract=VA-100|Holding=2 "
                + "(Policy)|CUSIP=99999C108",
            Viewed.InWords(request.Messages[0].Values)
        );
        Assert.Equal(
            ["Role=Broker|Member Number=0123", "Role=Carrier|Member Number=9004"],
            request.Messages[0].Tables[0].Rows.Select(Viewed.InWords)
        );
        Assert.Equal("47405.60 12-11-2026", OutcomeOf(state));
        Assert.DoesNotMatch("900000001|1950-03", state.Inquiry.Answer);
        await Assert.ThrowsAsync<RefusedException>(() =>
            inquiries.TakeAnswerAsync(Actors.Operator, "VA-100", AnswerTo(asked, "47405.60", "1.00"))
        );
        await Assert.ThrowsAsync<RefusedException>(() =>
            inquiries.TakeAnswerAsync(Actors.Rival, "VA-100", AnswerTo(asked))
        );
    }

    [Theory]
    [InlineData("</TransRefGUID>", "0</TransRefGUID>", "That answer's GUID is not")]
    [InlineData("VA-100", "VA-101", "That answer is not about this contract.")]
    [InlineData("tc=\"212\"", "tc=\"115\"", "That response is not to a values inquiry")]
    [InlineData("TXLifeResponse", "TXLifeRequest", "That file is a request.")]
    [InlineData("47405.60", "47405.605", "The policy value has more than the two decimal places")]
    [InlineData("47405.60", "47.405,60", "The answer has no policy value")]
    [InlineData("AsOfDate", "OtherDate", "The answer does not say of which day")]
    [InlineData("ResultCode tc=\"1\"", "ResultCode tc=\"5\"", "The inquiry failed.")]
    [InlineData("<AsOfDate>", "<CurrencyTypeCode tc=\"124\"/><AsOfDate>", "The answer's values are not in US dollars.")]
    public async Task A_wrong_or_doubtful_answer_offers_nothing(string sound, string wrong, string why)
    {
        await using var portal = await PortalFixture.OpenAsync();
        var inquiries = ByHand(portal, Monday);
        var asked = await inquiries.AskAsync(Actors.Operator, "9004", "VA-100", "");

        var refused = await Xunit.Record.ExceptionAsync(() =>
            inquiries.TakeAnswerAsync(Actors.Operator, "VA-100", AnswerTo(asked, sound, wrong))
        );

        var state = await inquiries.LatestAsync(Actors.Operator, "VA-100");
        Assert.Null(state.Valuation);
        Assert.StartsWith(why, refused?.Message ?? OutcomeOf(state));
    }

    private static CarrierInquiries InTheSandbox(PortalFixture portal)
    {
        var clock = portal.Get<BusinessClock>();
        return new CarrierInquiries(portal.Get<Store>(), clock, new SandboxCarrierLine(clock));
    }

    private static CarrierInquiries ByHand(PortalFixture portal, DateTime eastern)
    {
        var clock = new SandboxClock();
        clock.MoveTo(eastern);
        return new CarrierInquiries(portal.Get<Store>(), new BusinessClock(clock, portal.Settings.Schedule));
    }

    private static string OutcomeOf(LatestInquiry state) =>
        state.Valuation is { } valuation
            ? FormattableString.Invariant($"{valuation.Value} {MessageText.Date(valuation.AsOf)}")
            : state.Answer.WhyUnusable;

    private static MemoryStream AnswerTo(CarrierInquiry asked, string sound = "<OLifE>", string wrong = "<OLifE>")
    {
        var xml = Specimens
            .Text("txlife.values-inquiry.xml")
            .Replace("aaaaaaaa-0000-4000-8000-000000000212", $"{asked.Reference}".ToUpperInvariant());
        return new MemoryStream(Encoding.UTF8.GetBytes(xml.Replace(sound, wrong)));
    }
}
