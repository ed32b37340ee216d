using Portal.Data.Checks;
using Portal.Data.WorkItems;
using Portal.Ui;
using Portal.Data.Audit;
using Portal.Validation.Rules;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Desk;

public class CheckTests
{
    private const string First = "20263480000001";
    private const string Unknown =
        "Warning: Associated ACATS Control Number is not in the ledger, so what it moved could not be checked.";

    [Theory]
    [InlineData("full-transfer", "Original Deliverer=7777", "Error: Original Deliverer is not in the participant master.")]
    [InlineData("full-transfer", "Original Deliverer=9003", "Error: Original Deliverer is not a broker or a bank.")]
    [InlineData("full-transfer", "Receiver OCC Broker Number=00999", "Error: Receiver OCC Broker Number differs from the participant master, which has 00123 for firm 0123.")]
    [InlineData("fail-reversal", "Original Receiver=0124|Receiver Customer Account Number=123-45678",
        "Error: Original Receiver is a bank, and a fail reversal is only between brokers.\n" + Unknown)]
    [InlineData("full-transfer", "Original Deliverer=0124", "Warning: Deliverer Customer Account Number does not fit the pattern recorded for firm 0124, 999-99999.")]
    [InlineData("full-transfer", "Original Deliverer=0124|Deliverer Customer Account Number=123-45678", "")]
    [InlineData("reclaim", "ISIN=US99999H1077",
        "Warning: ISIN US99999H1077 is restricted, by the asset master: Non-transferable.\n" + Unknown)]
    [InlineData("accelerate-transfer", "", "Warning: ACATS Control Number is not in the ledger, so its status, parties and assets could not be checked.")]
    public async Task The_masters_are_consulted(string product, string changes, string said)
    {
        await using var loop = await Loop.OpenAsync();

        Assert.Equal(said, await SaidAsync(loop, Of(product, changes)));
    }

    [Fact]
    public async Task A_cutoff_warns_when_near_and_holds_the_item_back_once_passed()
    {
        await using var loop = await Loop.OpenAsync();
        await loop.Office.KeyAsync(Of("mutual-fund-cleanup"));
        loop.Office.MoveTo(14, 11, 40);
        var near = await loop.Office.PlanAsync();
        Assert.Equal(ChoreKind.SendBeforeCutoff, Assert.Single((await loop.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows).Kind);
        await Assert.ThrowsAsync<RefusedException>(() => loop.Get<Sender>().SendAsync(Actors.Operator, near));

        loop.Office.MoveTo(14, 12, 1);
        var late = await loop.Office.PlanAsync();

        Assert.Contains(
            "12:00, which is near",
            Assert.Single(near.Warnings, warning => warning.Message.Contains("cutoff")).Message);
        Assert.Contains("cutoff for this transfer type was 12:00", Assert.Single(late.HeldBack).Message);
        await Assert.ThrowsAsync<RefusedException>(() => loop.Get<Sender>().SendAsync(Actors.Operator, near, acknowledgesWarnings: true));
    }

    [Theory, EveryEngine]
    public async Task A_second_transfer_of_one_account_is_a_warning_that_the_audit_keeps(string engine)
    {
        await using var loop = await Loop.OpenAsync(engine);
        await loop.Office.KeyAsync(Full());
        Assert.Contains("is also in item 1 (Full Transfer), which is waiting to be sent", await SaidAsync(loop, Full()));
        await loop.Office.SendAsync();
        await loop.CycleAsync();

        await loop.DoAsync(Full());

        Assert.Equal($"Item 2: Deliverer Customer Account Number already has an open transfer, {First}.", Assert.Single(await loop.Office.AuditAsync(AuditAction.Acknowledge)).Detail);
    }

    [Fact]
    public async Task Without_last_evenings_file_a_status_is_only_a_warning()
    {
        await using var loop = await Loop.OpenAsync();
        await loop.CycleAsync(Full());
        Assert.StartsWith("Error: ", await SaidAsync(loop, Street.Action("accelerate-transfer", First, "R")));

        loop.Office.MoveTo(15, 9);

        Assert.StartsWith("Warning: ", await SaidAsync(loop, Street.Action("accelerate-transfer", First, "R")));
    }

    [Theory, EveryEngine]
    public async Task Repeated_rejects_with_changing_details_are_flagged_and_block_nothing(string engine)
    {
        await using var loop = await Loop.OpenAsync(engine);
        await loop.CycleAsync(Full());
        await loop.CycleAsync(Street.Action("reject-transfer", First, "D"));
        Assert.DoesNotContain("fraud", await SaidAsync(loop, Full("Primary SSN=900000002")));
        await loop.CycleAsync(Street.Action("adjust-transfer", First, "R"));
        await loop.CycleAsync(Street.Action("reject-transfer", First, "D", "Reason Code=08"));

        var third = await loop.DoAsync(Full("Primary SSN=900000002"));

        const string Sign = "Possible fraud: transfers for this customer were rejected 2 times in 90 days (reasons 02, 08), and the tax id and the account title changed between tries.";
        Assert.Equal(Outcome.Accepted, third.Outcome);
        Assert.Equal([Sign], Assert.Single((await loop.Get<WorkQueue>().ListAsync(Actors.Rival)).Rows).FraudSigns);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(25, false)]
    public async Task A_request_soon_after_the_assets_arrived_is_flagged(int daysLater, bool isFlagged)
    {
        await using var loop = await Loop.OpenAsync();
        await loop.CycleAsync(Full("Original Deliverer=9001"));
        await loop.EndDaysAsync(daysLater);

        await loop.CycleAsync(Full("Original Receiver=0122|Original Deliverer=0123|Deliverer Customer Account Number=R0000001|Primary SSN=900000002"));

        var chore = Assert.Single((await loop.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows);
        Assert.Equal(isFlagged, chore.FraudSigns.Any(sign => sign.Contains($"within 30 days of arriving, by transfer {First}")));
    }

    /// <summary>Thousands of random inputs, each judged by the checks and then by the sandbox, which sees only its file.</summary>
    [Fact]
    public async Task The_checks_and_the_sandbox_agree()
    {
        await using var loop = await Loop.OpenAsync();
        var randomInputs = new RandomInputs(loop, new Random(20261214));
var verdicts = new Dictionary<string, int>();
        for (var round = 0; round < 48; round++)
        {
            loop.Office.MoveTo(loop.Street.Today.Day, new[] { 9, 11, 12, 13, 15, 16 }[round % 6]);
            var inputs = await randomInputs.NextAsync();
            var problems = new List<List<Problem>>();
            foreach (var input in inputs)
            {
                problems.Add((await loop.Get<Gate>().CheckAsync(Loop.For(input.Submitter), [(input, null)]))[0]);
            }

            loop.Street.Cycle(loop.Get<Portal.Data.Settings.BusinessClock>().Now.Hour, [.. inputs]);
            var results = inputs.Select(input => input.Submitter).Distinct().ToDictionary(firm => firm, firm => loop.Street.Records(firm, "M"));
            foreach (var (input, found) in inputs.Zip(problems))
            {
                var key = input.Product.RecordType.IsRegistration ? input.Records()[0][..52] : input.Transfer.Reference;
                var reason = results[input.Submitter].Where(record => record.Contains(key)).Max(record => record[50..52]);
                // The sandbox refuses what is only assumed too, and of that the checks warn.
                var error = found.Find(problem => problem.Level == Level.Error || problem.HoldsBack
                    || problem.Message.Contains("probably cannot")
                    || problem.Message.Contains("already been registered"));
                Assert.True(error is null == (reason == "  "), $"{input.Product} {input.Transfer.ControlNumber}: the checks said \"{error?.Message}\", the sandbox \"{reason}\".");
                verdicts[reason] = verdicts.GetValueOrDefault(reason) + 1;
            }

            await (round % 6 == 5 ? loop.EndDaysAsync() : loop.CollectAsync());
        }

        Assert.True(verdicts.Values.Sum() > 3000 && verdicts["  "] > 800, string.Join(", ", verdicts));
        Assert.Superset(new HashSet<string> { "01", "02", "03", "11", "12", "13", "14", "15", "16", "19" }, verdicts.Keys.ToHashSet());
    }

    private static async Task<string> SaidAsync(Loop loop, Transaction input) =>
        string.Join('\n', (await loop.Get<Gate>().CheckAsync(Loop.For(input.Submitter), [(input, null)]))[0].Select(problem => $"{problem.Level}: {problem.Message}"));
}
