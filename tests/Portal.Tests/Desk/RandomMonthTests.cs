using Portal.Data.Ledger;
using Portal.Data.Prefilling;
using Portal.Data.WorkItems;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Desk;

/// <summary>
/// Plays a month of random work at firm 0123, whose clerk does what the queue offers on some days only.
/// </summary>
public class RandomMonthTests
{
    private const int BusinessDays = 21;

    private static readonly string[] Endings = ["000", "000", "A01", "F01", "U01", "C01", "R02", "R08", "S00"];

    // By the life-cycle table: where the deliverer must answer or mend, and where the receiver must correct or review.
    private static readonly string[] OfDeliverer = ["100", "110", "120", "130", "220", "500"];
    private static readonly string[] OfReceiver = ["140", "200", "210"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Each_transfer_that_needs_something_has_one_row_and_doing_the_rows_empties_the_queue(int seed)
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var random = new Random(seed);
        var reviewed = new HashSet<string>();
        var toldOf = new HashSet<string>();
        var kinds = new HashSet<WorkItemKind>();

        for (var day = 0; day < BusinessDays; day++)
        {
            await fixture.CycleAsync([
                .. Enumerable.Range(day * 10, random.Next(1, 4)).Select(number => NewTransfer(random, number)),
            ]);
            var rows = await fixture.Portal.QueueAsync();
            var controls = rows.Select(row => row.ControlNumber).OfType<string>().ToList();
            var transfers = await fixture.Portal.QueryAsync(db =>
                db.Transfers.Where(row => row.Participant == "0123").ToListAsync()
            );
            toldOf.UnionWith(
                controls.Where(control => transfers.Single(row => row.ControlNumber == control).Status.IsFinal)
            );
            kinds.UnionWith(rows.SelectMany(row => row.Needs).Select(need => need.Kind));

            Assert.Equal(controls.Distinct(), controls);
            Assert.All(transfers.Where(NeedsAnAnswer).ExceptBy(reviewed, row => row.ControlNumber), row =>
                Assert.Contains(row.ControlNumber, controls)
            );
            Assert.All(
                transfers.Where(row =>
                    row.IsReceiver && row.Status.Code is "400" or "510" or "600" && row.Deliverer == "9001"
                ),
                row => Assert.Contains(row.ControlNumber, toldOf)
            );

            if (random.Next(3) == 0 || day == BusinessDays - 1)
            {
                await EmptyQueueAsync(fixture, random, reviewed);
            }

            await fixture.EndDaysAsync();
        }

        Assert.InRange(kinds.Count, 6, int.MaxValue);
    }

    private static bool NeedsAnAnswer(Transfer transfer) =>
        (transfer.IsReceiver ? OfReceiver : OfDeliverer).Contains(transfer.Status.Code);

    private static Transaction NewTransfer(Random random, int number)
    {
        var customer =
            $"Primary SSN={900_100_000 + number}|Deliverer Customer Account "
            + $"Number=D{number}{Endings[random.Next(Endings.Length)]}";
        return random.Next(6) switch
        {
            0 => Full($"Original Receiver=0122|Original Deliverer=0123|{customer}"),
            1 => Of("partial-transfer-deliverer", $"Original Receiver=0123|Original Deliverer=0122|{customer}"),
            2 => Of("partial-transfer-receiver", $"Original Deliverer=9001|{customer}"),
            _ => Full($"Original Deliverer=9001|{customer}"),
        };
    }

    private static async Task EmptyQueueAsync(SandboxFixture fixture, Random random, HashSet<string> reviewed)
    {
        // An answer brings new work: a corrected request brings assets, and a registration may bring a reject.
        for (var round = 0; await fixture.Portal.QueueAsync() is { Count: > 0 } rows; round++)
        {
            Assert.True(round < 6, string.Join('\n', rows.SelectMany(row => row.Needs)));
            foreach (var need in rows.SelectMany(row => row.Needs))
            {
                await DoAsync(fixture, need, random, reviewed);
            }

            if ((await fixture.Get<ItemQueries>().CountPendingAsync(Actors.Operator)).Count > 0)
            {
                await fixture.Portal.SendAsync();
            }

            await fixture.CycleAsync();
        }
    }

    private static async Task DoAsync(SandboxFixture fixture, WorkItem need, Random random, HashSet<string> reviewed)
    {
        if (need.Kind == WorkItemKind.ReviewAssets)
        {
            await fixture.Get<WorkMarks>().MarkReviewedAsync(Actors.Operator, [need]);
            reviewed.Add(need.ControlNumber);
            return;
        }

        if (need.Actions.Count == 0)
        {
            await fixture.Get<WorkMarks>().DismissAsync(Actors.Operator, [need], "Dealt with outside ACATS.");
            return;
        }

        var offered = need.Actions.Where(action => action.WhyNot is null).ToList();
        var action = offered[random.Next(offered.Count)];
        var input = await fixture
            .Get<Prefill>()
            .ForAsync(Actors.Operator, action.Product, action.ControlNumber, action.Sequence);
        await fixture.Portal.KeyAsync(
            input.With(
                action.Product.Slug switch
                {
                    "add-asset" =>
                        "Settling Location and Reason=40 CRED|Asset Description=CASH|Amount=10|Cash/Margin/Short=C",
                    "reject-transfer" => "Reason Code=08",
                    "partial-transfer-receiver" => "Cash/Margin/Short=C",
                    "adjust-transfer" => "Customer Name=SAMPLE CORRECTED",
                    "insurance-registration" => "Insurance Transfer Type=02|All Representatives Included Indicator=N",
                    _ => "",
                }
            )
        );
    }
}
