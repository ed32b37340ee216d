using Portal.Data.Audit;
using Portal.Data.Checks;
using Portal.Data.WorkItems;
using Portal.Ui;
using Portal.Validation.Rules;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Desk;

public class CheckTests
{
    private const string First = "20263480000001";
    private const string Unknown =
        "Warning: Associated ACATS Control Number is not in the ledger, so what it moved could not be checked.";

    [Theory]
    [InlineData(
        "full-transfer",
        "Original Deliverer=7777",
        "Error: Original Deliverer is not in the participant master."
    )]
    [InlineData("full-transfer", "Original Deliverer=9003", "Error: Original Deliverer is not a broker or a bank.")]
    [InlineData(
        "full-transfer",
        "Receiver OCC Broker Number=00999",
        "Error: Receiver OCC Broker Number differs from the participant master, which has 00123 for firm 0123."
    )]
    [InlineData(
        "fail-reversal",
        "Original Receiver=0124|Receiver Customer Account Number=123-45678",
        "Error: Original Receiver is a bank, and a fail reversal is only between brokers.\n" + Unknown
    )]
    [InlineData(
        "full-transfer",
        "Original Deliverer=0124",
        "Warning: Deliverer Customer Account Number does not fit the pattern recorded for firm 0124, 999-99999."
    )]
    [InlineData("full-transfer", "Original Deliverer=0124|Deliverer Customer Account Number=123-45678", "")]
    [InlineData(
        "reclaim",
        "ISIN=US99999H1077",
        "Warning: ISIN US99999H1077 is restricted, by the asset master: Non-transferable.\n" + Unknown
    )]
    [InlineData(
        "accelerate-transfer",
        "",
        "Warning: ACATS Control Number is not in the ledger, so its status, parties and assets could not be checked."
    )]
    public async Task The_masters_are_consulted(string product, string changes, string said)
    {
        await using var fixture = await SandboxFixture.OpenAsync();

        Assert.Equal(said, await SaidAsync(fixture, Of(product, changes)));
    }

    [Fact]
    public async Task A_cutoff_warns_when_near_and_holds_the_item_back_once_passed()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.Portal.KeyAsync(Of("mutual-fund-cleanup"));
        fixture.Portal.MoveTo(14, 11, 40);
        var near = await fixture.Portal.PlanAsync();
        Assert.Equal(
            WorkItemKind.SendBeforeCutoff,
            Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows).Kind
        );
        await Assert.ThrowsAsync<RefusedException>(() => fixture.Get<Sender>().SendAsync(Actors.Operator, near));

        fixture.Portal.MoveTo(14, 12, 1);
        var late = await fixture.Portal.PlanAsync();

        Assert.Contains(
            "12:00, which is near",
            Assert.Single(near.Warnings, warning => warning.Message.Contains("cutoff")).Message
        );
        Assert.Contains("cutoff for this transfer type was 12:00", Assert.Single(late.HeldBack).Message);
        await Assert.ThrowsAsync<RefusedException>(() =>
            fixture.Get<Sender>().SendAsync(Actors.Operator, near, acknowledgesWarnings: true)
        );
    }

    [Theory, EveryEngine]
    public async Task A_second_transfer_of_one_account_is_a_warning_that_the_audit_keeps(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.Portal.KeyAsync(Full());
        Assert.Contains(
            "is also in item 1 (Full Transfer), which is waiting to be sent",
            await SaidAsync(fixture, Full())
        );
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();

        await fixture.DoAsync(Full());

        Assert.Equal(
            $"Item 2: Deliverer Customer Account Number already has an open transfer, {First}.",
            Assert.Single(await fixture.Portal.AuditAsync(AuditAction.Acknowledge)).Detail
        );
    }

    [Fact]
    public async Task Without_last_evenings_file_a_status_is_only_a_warning()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Full());
        Assert.StartsWith("Error: ", await SaidAsync(fixture, SandboxDriver.Action("accelerate-transfer", First, "R")));

        fixture.Portal.MoveTo(15, 9);

        Assert.StartsWith(
            "Warning: ",
            await SaidAsync(fixture, SandboxDriver.Action("accelerate-transfer", First, "R"))
        );
    }

    [Theory, EveryEngine]
    public async Task Repeated_rejects_with_changing_details_are_flagged_and_block_nothing(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(Full());
        await fixture.CycleAsync(SandboxDriver.Action("reject-transfer", First, "D"));
        Assert.DoesNotContain("fraud", await SaidAsync(fixture, Full("Primary SSN=900000002")));
        await fixture.CycleAsync(SandboxDriver.Action("adjust-transfer", First, "R"));
        await fixture.CycleAsync(SandboxDriver.Action("reject-transfer", First, "D", "Reason Code=08"));

        var third = await fixture.DoAsync(Full("Primary SSN=900000002"));

        const string Sign =
            "Possible fraud: transfers for this customer were rejected 2 times in 90 days (reasons 02, 08), "
            + "and the tax id and the account title changed between tries.";
        Assert.Equal(Outcome.Accepted, third.Outcome);
        Assert.Equal([Sign], Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Rival)).Rows).FraudSigns);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(25, false)]
    public async Task A_request_soon_after_the_assets_arrived_is_flagged(int daysLater, bool isFlagged)
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Full("Original Deliverer=9001"));
        await fixture.EndDaysAsync(daysLater);

        await fixture.CycleAsync(
            Full(
                "Original Receiver=0122|Original Deliverer=0123|Deliverer Customer Account "
                    + "Number=R0000001|Primary SSN=900000002"
            )
        );

        var workItem = Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows);
        Assert.Equal(
            isFlagged,
            workItem.FraudSigns.Any(sign => sign.Contains($"within 30 days of arriving, by transfer {First}"))
        );
    }

    /// <summary>
    /// Thousands of random inputs, each judged by the checks and then by the sandbox, which sees only its file.
    /// </summary>
    [Fact]
    public async Task The_checks_and_the_sandbox_agree()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var randomInputs = new RandomInputs(fixture, new Random(20261214));
        var verdicts = new Dictionary<string, int>();
        for (var round = 0; round < 48; round++)
        {
            fixture.Portal.MoveTo(fixture.Sandbox.Today.Day, new[] { 9, 11, 12, 13, 15, 16 }[round % 6]);
            var inputs = await randomInputs.NextAsync();
            var problems = new List<List<Problem>>();
            foreach (var input in inputs)
            {
                problems.Add(
                    (
                        await fixture
                            .Get<TransactionValidator>()
                            .CheckAsync(SandboxFixture.For(input.Submitter), [(input, null)])
                    )[0]
                );
            }

            fixture.Sandbox.Cycle(fixture.Get<Portal.Data.Settings.BusinessClock>().Now.Hour, [.. inputs]);
            var results = inputs
                .Select(input => input.Submitter)
                .Distinct()
                .ToDictionary(firm => firm, firm => fixture.Sandbox.Records(firm, "M"));
            foreach (var (input, found) in inputs.Zip(problems))
            {
                var key = input.Product.RecordType.IsRegistration ? input.Records()[0][..52] : input.Transfer.Reference;
                var reason = results[input.Submitter]
                    .Where(record => record.Contains(key))
                    .Max(record => record[50..52]);
                // The sandbox refuses what is only assumed too, and of that the checks warn.
                var error = found.Find(problem =>
                    problem.Level == Level.Error
                    || problem.HoldsBack
                    || problem.Message.Contains("probably cannot")
                    || problem.Message.Contains("already been registered")
                );
                Assert.True(
                    error is null == (reason == "  "),
                    $"{input.Product} {input.Transfer.ControlNumber}: "
                        + $"the checks said \"{error?.Message}\", the sandbox \"{reason}\"."
                );
                verdicts[reason] = verdicts.GetValueOrDefault(reason) + 1;
            }

            await (round % 6 == 5 ? fixture.EndDaysAsync() : fixture.CollectAsync());
        }

        Assert.True(verdicts.Values.Sum() > 3000 && verdicts["  "] > 800, string.Join(", ", verdicts));
        Assert.Superset(
            new HashSet<string> { "01", "02", "03", "11", "12", "13", "14", "15", "16", "19" },
            verdicts.Keys.ToHashSet()
        );
    }

    private static async Task<string> SaidAsync(SandboxFixture fixture, Transaction input) =>
        string.Join(
            '\n',
            (
                await fixture
                    .Get<TransactionValidator>()
                    .CheckAsync(SandboxFixture.For(input.Submitter), [(input, null)])
            )[0]
                .Select(problem => $"{problem.Level}: {problem.Message}")
        );
}
