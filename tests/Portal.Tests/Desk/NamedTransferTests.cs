using Portal.Data.Checks;
using Portal.Data.Ledger;
using Portal.Data.Prefilling;
using Portal.Data.WorkItems;
using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Desk;

/// <summary>A transaction is held against the transfer that it names.</summary>
public class NamedTransferTests
{
    private const string First = "20263480000001";
    private const string Fund = "000001";

    [Theory]
    [InlineData("0123", "fund-registration", Fund, "", "")]
    [InlineData("0123", "fund-registration", Fund, "SSN/EIN=900000002", "SSN/EIN")]
    [InlineData("0123", "fund-registration", Fund, "SSN/EIN=000000123", "")]
    [InlineData("0123", "fund-registration", Fund, "Fund Customer Number=R0000002", "Fund Customer Number")]
    [InlineData("0123", "fund-registration", Fund, "Fund Customer Number=F-1|Book/Physical Indicator=1", "")]
    [InlineData("0122", "adjust-asset", Fund, "ISIN=99999B100", "ISIN")]
    [InlineData(
        "0122",
        "reclaim",
        "000003",
        "Transfer Reason=61|Cash/Margin/Short=C|Primary SSN=900000002",
        "Primary SSN"
    )]
    [InlineData(
        "0122",
        "reclaim",
        "000003",
        "Transfer Reason=61|Cash/Margin/Short=C|Deliverer Customer Account Number=D2",
        "Deliverer Customer Account Number"
    )]
    public async Task Another_customers_details_are_warned_of(
        string firm,
        string product,
        string sequence,
        string changes,
        string column
    )
    {
        await using var fixture = await InReviewAsync();
        var input = (await PrefillAsync(fixture, firm, product, sequence)).With(changes);

        var said = await SaidAsync(fixture, input);

        var differing = said.Where(message => message.Contains(" differs from that of"));
        Assert.Equal(
            column,
            string.Join('|', differing.Select(message => message.Split(" differs")[0]["Warning: ".Length..]))
        );
        Assert.DoesNotContain(said, message => message.StartsWith('E') || message.Contains("9000000"));
    }

    [Fact]
    public async Task An_adjustment_says_which_tax_id_it_will_replace()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Full());

        var said = await SaidAsync(
            fixture,
            SandboxDriver.Action("adjust-transfer", First, "R", "Primary SSN=900000002")
        );

        Assert.Equal([$"Warning: Primary SSN differs from that of transfer {First}, and will replace it."], said);
    }

    [Fact]
    public async Task An_annuity_of_strangers_is_warned_of()
    {
        await using var fixture = await InReviewAsync();
        var annuity = SandboxDriver.Action("add-asset", First, "D").OnlyAsset(3);

        Assert.Equal(2, (await SaidAsync(fixture, annuity)).Count(message => message.Contains("differs from that of")));
        annuity.With("Annuitant 1 ID=900000001|Insurance Customer Account Number Deliverer=00451200");
        Assert.Empty(await SaidAsync(fixture, annuity));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("Quantity=50.0001", "Quantity comes to 50.0001, more than the 50 that moved")]
    [InlineData("Amount=99999", "")]
    [InlineData("ISIN=037833100", "ISIN US0378331005 did not move")]
    [InlineData("Associated Settlement Date=12-14-2026", "differs from that transfer's")]
    [InlineData("Associated ACATS Control Number=20263480000009", "is not in the ledger")]
    public async Task A_reclaim_is_held_against_what_moved(string changes, string warning)
    {
        await using var fixture = await InReviewAsync();
        Assert.Contains(await SaidAsync(fixture, await ReclaimAsync(fixture)), message =>
            message.Contains("has not settled")
        );
        await fixture.EndDaysAsync(3);

        var said = await SaidAsync(fixture, (await ReclaimAsync(fixture)).With(changes));

        Assert.Equal(warning == "" ? 0 : 1, said.Count);
        Assert.All(said, message => Assert.Matches($"^Warning: .*{warning}", message));
    }

    [Theory, EveryEngine]
    public async Task The_same_asset_taken_back_twice_is_warned_of(string engine)
    {
        await using var fixture = await InReviewAsync(engine);
        await fixture.EndDaysAsync(3);
        var doubled = await ReclaimAsync(fixture);
        doubled.Assets.Add((await ReclaimAsync(fixture)).Assets[0]);
        Assert.Contains("Warning: ISIN of asset 2 takes back the same as asset 1.", await SaidAsync(fixture, doubled));

        var reclaimed = await fixture.DoAsync(await ReclaimAsync(fixture));

        Assert.Contains(
            $"Warning: ISIN GB0002634946 was already reversed or reclaimed, by {reclaimed.ControlNumber}.",
            await SaidAsync(fixture, await ReclaimAsync(fixture))
        );
    }

    [Fact]
    public async Task A_registration_opens_with_the_whole_title_and_the_customers_own_election()
    {
        await using var fixture = await InReviewAsync(
            customer: "Customer Name=SAMPLE FAMILY REVOCABLE LIVING TRUST DATED JANUARY 2 2003"
        );

        var registration = (await PrefillAsync(fixture, "0123", "fund-registration", Fund)).Registration;

        Assert.Equal("FBO SAMPLE FAMILY REVOCABLE LIVING", registration.Address2);
        Assert.Equal("TRUST DATED JANUARY 2 2003", registration.Address3);
        Assert.Equal("SAMPLETON", registration.Address6);

        // The firm's default is 1.
        Assert.Equal("7", registration.DividendCode);
    }

    [Theory]
    [InlineData("ISIN=99999B100", "")]
    [InlineData("Quantity=5", "P")]
    public async Task A_registration_lapses_when_the_deliverer_changes_the_security(string change, string registeredBy)
    {
        await using var fixture = await InReviewAsync();
        await fixture.DoAsync(await PrefillAsync(fixture, "0123", "fund-registration", Fund));
        Assert.Equal("P", (await FundAsync(fixture)).RegisteredBy);

        await fixture.DoAsync((await PrefillAsync(fixture, "0122", "adjust-asset", Fund)).With(change));

        Assert.Equal(registeredBy, (await FundAsync(fixture)).RegisteredBy);
        var again = await fixture.DoAsync(await PrefillAsync(fixture, "0123", "fund-registration", Fund));
        Assert.Equal(registeredBy == "" ? Outcome.Accepted : Outcome.Rejected, again.Outcome);
    }

    [Fact]
    public async Task A_receiver_may_reject_a_transfer_in_review_error_after_a_warning()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Full());
        fixture.Sandbox.Submit(
            "0122",
            [SandboxDriver.Action("add-asset", First, "D").OnlyAsset(0).Records()[0].At(81, "WHAT")]
        );
        await fixture.CycleAsync();
        var file = await fixture.TransferAsync(First);
        Assert.Equal("220", file.Transfer.Status.Code);

        var said = await SaidAsync(fixture, SandboxDriver.Action("reject-transfer", First, "R", "Reason Code=21"));

        Assert.StartsWith("Warning: ACATS Control Number probably cannot", Assert.Single(said));
        Assert.Null(
            (await fixture.Get<AvailableActions>().ForAsync(Actors.Operator, file))
                .Single(action => action.Product == Catalog.RejectTransfer)
                .WhyNot
        );
    }

    [Fact]
    public async Task A_cleanup_keyed_after_noon_is_saved_and_held_until_it_can_go()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        fixture.Portal.MoveTo(14, 13);
        await fixture.Portal.KeyAsync(Of("mutual-fund-cleanup"));

        Assert.Contains(
            "can go in a batch for 12-15-2026",
            Assert.Single((await fixture.Portal.PlanAsync()).HeldBack).Message
        );
        Assert.Equal(
            new DateTime(2026, 12, 15, 12, 0, 0),
            Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows).Due
        );

        fixture.Portal.MoveTo(15, 11, 30);
        Assert.Equal(
            new DateTime(2026, 12, 15, 12, 0, 0),
            Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows).Due
        );
        Assert.Equal(1, (await fixture.Portal.SendAsync()).ItemCount);
    }

    private static async Task<SandboxFixture> InReviewAsync(string engine = "Sqlite", string customer = "")
    {
        var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(Full(customer));
        await fixture.CycleAsync(SandboxDriver.Action("add-asset", First, "D"));
        return fixture;
    }

    private static async Task<Asset> FundAsync(SandboxFixture fixture) =>
        (await fixture.TransferAsync(First)).Assets[0];

    private static async Task<Transaction> PrefillAsync(
        SandboxFixture fixture,
        string firm,
        string product,
        string sequence
    )
    {
        var filled = await fixture
            .Get<Prefill>()
            .ForAsync(SandboxFixture.For(firm), Catalog.Get(product), First, sequence);
        var lacksDate = filled.Product.OpensTransfer && filled.Transfer.AssociatedSettlementDate == "";
        return lacksDate ? filled.With("Associated Settlement Date=12-14-2026") : filled;
    }

    private static async Task<Transaction> ReclaimAsync(SandboxFixture fixture) =>
        (await PrefillAsync(fixture, "0122", "reclaim", "000003")).With("Transfer Reason=61|Cash/Margin/Short=C");

    /// <summary>
    /// All but the signs of fraud and the second transfer of one account, which have tests of their own.
    /// </summary>
    private static async Task<List<string>> SaidAsync(SandboxFixture fixture, Transaction input) =>
        [
            .. (
                await fixture
                    .Get<TransactionValidator>()
                    .CheckAsync(SandboxFixture.For(input.Submitter), [(input, null)])
            )[0]
                .Where(problem => !problem.Message.Contains("fraud") && !problem.Message.Contains("open transfer"))
                .Select(problem => $"{problem.Level}: {problem.Message}"),
        ];
}
