using Portal.Data.Books;
using Portal.Data.Checks;
using Portal.Data.Papers;
using Portal.Data.Reconciling;
using Portal.Data.WorkItems;
using Portal.Tests.Books;
using Portal.Ui;
using static Portal.Tests.Books.BookFiles;
using static Portal.Tests.Cases.Deliveries;

namespace Portal.Tests.Cases;

public class ReconciliationTests
{
    [Theory, EveryEngine]
    public async Task An_arrival_is_proposed_once_however_many_loads_show_it_and_the_next_is_its_own(string engine)
    {
        await using var fixture = await OfAccountAsync(engine, Widgets, Cash("250"));

        Assert.Equal("", await LoadAsync(fixture, Other));
        Assert.Equal("Arrival USD 18.42 01-05-2027", await LoadAsync(fixture, Cash("18.42"), daysLater: 2));
        Assert.Equal("Arrival USD 18.42 01-05-2027", await LoadAsync(fixture, Cash("18.42"), daysLater: 1));

        var credit = await fixture.Get<Reconciliation>().ResidualCreditAsync(Actors.Operator, Control());
        Assert.Equal(
            ("40 CRED", "18.42", Control()),
            (Assert.Single(credit.Assets).Settling, credit.Assets[0].Amount, credit.Transfer.AssociatedControlNumber)
        );
        Assert.Equal(Outcome.Accepted, (await fixture.DoAsync(credit)).Outcome);
        Assert.Empty((await fixture.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows);
        Assert.StartsWith("StillHeld USD 18.42", await LoadAsync(fixture, Cash("18.42"), daysLater: 4));
        await Assert.ThrowsAsync<RefusedException>(() =>
            fixture.Get<Reconciliation>().ResidualCreditAsync(Actors.Operator, Control())
        );

        // What was forwarded may still be among the 30, so only the rise is sure to be new.
        Assert.Matches(@"^StillHeld USD 18.42 \S+\|Arrival USD 11.58 \S+$", await LoadAsync(fixture, Cash("30")));
    }

    [Fact]
    public async Task More_on_top_of_an_arrival_is_only_the_difference_and_a_deleted_credit_brings_the_row_back()
    {
        await using var fixture = await OfAccountAsync("Sqlite", Widgets);
        await LoadAsync(fixture, Cash("10"));
        var item = await fixture.Portal.KeyAsync(
            await fixture.Get<Reconciliation>().ResidualCreditAsync(Actors.Operator, Control())
        );
        await LoadAsync(fixture, Cash("25"));

        Assert.Equal(["15"], await WaitingAsync());
        await fixture.Get<Items>().DeleteAsync(Actors.Operator, [item.ItemVersion]);
        Assert.Equal(["10", "15"], await WaitingAsync());

        async Task<IEnumerable<string>> WaitingAsync() =>
            (await fixture.Get<Reconciliation>().ResidualCreditAsync(Actors.Operator, Control())).Assets.Select(asset =>
                asset.Amount.Replace(".00", "")
            );
    }

    [Fact]
    public async Task A_fraction_and_an_undeliverable_asset_stay_without_a_break_and_the_proceeds_have_reason_03()
    {
        const string Stuck = "AB-100,DFCT,500,5,,,C";
        await using var fixture = await OfAccountAsync("Sqlite", "AB-100,XMPL,10.5,525,,,C", Stuck);

        Assert.StartsWith("SellFraction 0.5 of", await LoadAsync(fixture, $"AB-100,XMPL,0.5,25,,,C\n{Stuck}"));
        Assert.Matches("^Arrival USD 25.54 [-0-9]+$", await LoadAsync(fixture, $"{Cash("25.54")}\n{Stuck}"));

        Assert.Equal(
            "03",
            (await fixture.Get<Reconciliation>().ResidualCreditAsync(Actors.Operator, Control())).Assets[0].CreditReason
        );
    }

    [Fact]
    public async Task What_was_delivered_and_is_still_held_is_a_break_until_the_books_agree()
    {
        const string Bond = "AB-100,99999G109,5000,5107.50,,,C";
        await using var fixture = await OfAccountAsync("Sqlite", Widgets, Bond, Cash("250"));

        // It settled on 16 December. Christmas, New Year's Day and 18 January are closed.
        Assert.Equal(
            "StillHeld 100 of EXAMPLE WIDGETS INC COM 12-31-2026|StillHeld USD 250.00 12-31-2026|StillHeld "
                + "5,000 of SAMPLETON WATER REV 4.00 2035 02-01-2027",
            await LoadAsync(fixture, $"{Widgets}\n{Bond}\n{Cash("250")}")
        );
        Assert.Equal(
            "StillHeld 40 of EXAMPLE WIDGETS INC COM 12-31-2026",
            await LoadAsync(fixture, "AB-100,XMPL,40,2043.20,,,C")
        );

        var need = Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows).Needs.Single();
        Assert.Equal("fail-reversal", need.Product);
        await Assert.ThrowsAsync<RefusedException>(() =>
            fixture.Get<WorkMarks>().DismissAsync(Actors.Operator, [need])
        );
        await fixture.Get<WorkMarks>().DismissAsync(Actors.Operator, [need], "Delivered by hand.");
        Assert.Equal("", await LoadAsync(fixture, "AB-100,XMPL,40,2043.20,,,C"));
    }

    [Theory]
    [InlineData("0122", "0123", "70", "")]
    [InlineData("0122", "0123", "100", "StillHeld 30")]
    [InlineData("0123", "0122", "130", "")]
    [InlineData("0123", "0122", "110", "NotReceived 20")]
    public async Task A_part_of_an_account_is_counted_from_the_load_before(
        string receiver,
        string deliverer,
        string after,
        string expected
    )
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.LoadAsync(BookList.Positions, Widgets);
        await fixture.CycleAsync(
            Examples
                .Of(
                    "partial-transfer-deliverer",
                    $"Original Receiver={receiver}|Original Deliverer={deliverer}|Receiver Customer Account "
                        + "Number=AB100|Deliverer Customer Account Number=AB100|ISIN=US99999D1063|Quantity=30"
                )
                .OnlyAsset(0)
        );

        var open = await LoadAsync(fixture, $"AB-100,XMPL,{after},1,,,C", daysLater: 3);

        Assert.Equal(expected, open.Split(" of ")[0]);
        Assert.Equal("", await LoadAsync(fixture, $"AB-100,XMPL,{(receiver == "0123" ? 130 : 70)},1,,,C"));
        Assert.Equal("", await LoadAsync(fixture, "AB-100,XMPL,90,1,,,C", daysLater: 1));
    }

    [Fact]
    public async Task An_account_is_watched_for_six_months()
    {
        await using var fixture = await OfAccountAsync("Sqlite", Widgets);

        fixture.Portal.Time.Advance(TimeSpan.FromDays(190));
        await fixture.Portal.LoadAsync(Of(BookList.Positions, Cash("5")) with { AsOf = new(2027, 6, 17) });
        Assert.Empty(await fixture.Get<Reconciliation>().ListAsync(Actors.Reader, withClosed: true));
        await fixture.Get<BookLoader>().RemoveAsync(Actors.Supervisor, BookList.Positions);
        await fixture.Portal.LoadAsync(Of(BookList.Positions, Cash("5")) with { AsOf = new(2027, 6, 16) });
        Assert.Single(await fixture.Get<Reconciliation>().ListAsync(Actors.Reader, withClosed: false));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task What_one_file_left_out_comes_back_as_it_was_and_not_as_an_arrival(int daysLater)
    {
        await using var fixture = await OfAccountAsync("Sqlite", Widgets, Cash("250"));
        var found = await LoadAsync(fixture, $"{Widgets}\n{Cash("280")}");
        Assert.Matches("StillHeld 100 of .*StillHeld USD 250.00.*Arrival USD 30.00", found);

        Assert.Equal("", await LoadAsync(fixture, Other, daysLater: 1));

        Assert.Equal(found, await LoadAsync(fixture, $"{Widgets}\n{Cash("280")}", daysLater));
    }

    [Fact]
    public async Task A_corrected_first_load_opens_the_break_and_an_older_load_changes_nothing()
    {
        await using var fixture = await OfAccountAsync("Sqlite", Widgets);
        Assert.Equal("", await LoadAsync(fixture, Other));
        Assert.StartsWith("StillHeld 100 of", await LoadAsync(fixture, Widgets));
        var found = await LoadAsync(fixture, Cash("80"), daysLater: 1);

        var older = await fixture
            .Get<BookLoader>()
            .LoadAsync(
                Actors.Supervisor,
                Of(BookList.Positions, Cash("50")) with
                {
                    AsOf = new(2026, 12, 16),
                    MayBeOlder = true,
                }
            );

        Assert.Contains("It is not held against the settled transfers.", older.Problems[0].Message);
        Assert.Equal(found, await LoadAsync(fixture, Cash("80"), daysLater: 1));
    }

    [Fact]
    public async Task A_second_credit_for_the_same_arrival_is_warned_of_even_after_the_first_has_gone()
    {
        await using var fixture = await OfAccountAsync("Sqlite", Widgets);
        await LoadAsync(fixture, Cash("80"));
        var second = await fixture.Get<Reconciliation>().ResidualCreditAsync(Actors.Operator, Control());
        async Task<IEnumerable<string>> WarningsAsync() =>
            (await fixture.Get<TransactionValidator>().CheckAsync(Actors.Operator, [(second, null)]))[0]
                .Select(problem => problem.Message);
        Assert.DoesNotContain(await WarningsAsync(), warning => warning.Contains("a second time"));

        await fixture.DoAsync(second.CopyForEditing());

        Assert.Contains(await WarningsAsync(), warning => warning.Contains("already forwards the USD 80.00"));
    }

    [Theory, EveryEngine]
    public async Task A_rescission_of_a_live_transfer_has_a_row_and_warns_of_an_answer(string engine)
    {
        await using var fixture = await AskedAsync(engine, Widgets);
        var paper = await fixture
            .Get<CasePapers>()
            .AttachAsync(
                Actors.Operator,
                new PaperOwner(ControlNumber: Control()),
                new NewPaper(PaperKind.Rescission, "no.png", new MemoryStream(Pictures.Png))
            );
        async Task<IEnumerable<WorkItemKind>> KindsAsync() =>
            (await fixture.Get<WorkQueue>().ListAsync(Actors.Reader))
                .Rows.SelectMany(row => row.Needs)
                .Select(need => need.Kind);
        var answer = Examples.Of("add-asset", $"ACATS Control Number={Control()}");

        var problems = await fixture.Get<TransactionValidator>().CheckAsync(Actors.Operator, [(answer, null)]);

        Assert.Contains(problems[0], problem =>
            problem.Message.StartsWith("The customer's rescission", StringComparison.Ordinal)
        );
        Assert.Contains(WorkItemKind.Rescission, await KindsAsync());
        await fixture.Get<CasePapers>().WithdrawAsync(Actors.Operator, paper.Id, "Another customer's.");
        Assert.DoesNotContain(WorkItemKind.Rescission, await KindsAsync());
    }
}
