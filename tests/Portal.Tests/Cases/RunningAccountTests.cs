using System.Globalization;
using CsCheck;
using Portal.Data.Books;
using Portal.Data.Checks;
using Portal.Data.Reconciling;
using Portal.Tests.Screens;
using Portal.Ui;
using static Portal.Tests.Books.BookFiles;
using static Portal.Tests.Cases.Deliveries;

namespace Portal.Tests.Cases;

/// <summary>Nothing that has arrived in a delivered account is paid twice.</summary>
public class RunningAccountTests
{
    [Theory]
    [InlineData("AB-100,CASH,,100.00,,,C", "Amount")]
    [InlineData("AB-100,SPCM,100,8740.00,,,C", "Quantity")]
    public async Task After_a_part_is_forwarded_only_the_rest_is_offered_and_the_parts_close_it(
        string arrived,
        string column
    )
    {
        await using var fixture = await OfAccountAsync("Sqlite", Widgets);
        await LoadAsync(fixture, arrived);

        await fixture.DoAsync((await OfferAsync(fixture)).With($"{column}=40"));
        var rest = await OfferAsync(fixture);

        Assert.Equal(60, Size(rest[rest.Slot(column)]));
        Assert.Empty(await ExcessAsync(fixture, rest));
        Assert.Contains(
            "leave only",
            Assert.Single(await ExcessAsync(fixture, rest.CopyForEditing().With($"{column}=61")))
        );
        await fixture.DoAsync(rest);
        Assert.Empty(await fixture.Get<Reconciliation>().ListAsync(Actors.Reader, withClosed: false));
        await Assert.ThrowsAsync<RefusedException>(() => OfferAsync(fixture));
    }

    [Fact]
    public async Task A_credit_that_names_a_wrong_transfer_is_held_against_its_account_too()
    {
        await using var fixture = await OfAccountAsync("Sqlite", Widgets);
        await LoadAsync(fixture, Cash("100"));
        var unlinked = (await OfferAsync(fixture)).With("Associated ACATS Control Number=20263480000099|Amount=140");

        Assert.Contains("leave only USD 100.00", Assert.Single(await ExcessAsync(fixture, unlinked)));
    }

    [Theory, EveryEngine]
    public async Task Delivered_cash_that_is_still_on_the_books_is_a_break_and_never_an_arrival(string engine)
    {
        await using var fixture = await OfAccountAsync(engine, Cash("250.75"));

        Assert.Matches(@"^StillHeld USD 250.75 \S+\|Arrival USD 25.00 \S+$", await LoadAsync(fixture, Cash("275.75")));
        Assert.Equal("25.00", Assert.Single((await OfferAsync(fixture)).Assets).Amount);
    }

    [Fact]
    public async Task A_fee_lessens_a_break_and_does_not_close_it()
    {
        await using var fixture = await OfAccountAsync("Sqlite", Cash("250.75"));
        await LoadAsync(fixture, Cash("250.75"));

        Assert.Matches(@"^StillHeld USD 245.75 \S+$", await LoadAsync(fixture, Cash("245.75"), daysLater: 1));
        await Assert.ThrowsAsync<RefusedException>(() => OfferAsync(fixture));
    }

    [Fact]
    public async Task A_person_can_say_that_what_looks_like_a_break_came_in_afterwards()
    {
        await using var fixture = await OfAccountAsync("Sqlite", Cash("250.75"));
        await LoadAsync(fixture, Cash("18.42"));
        var shown = Assert.Single(await fixture.Get<Reconciliation>().ListAsync(Actors.Reader, withClosed: false));

        await Assert.ThrowsAsync<RefusedException>(() => OfferAsync(fixture));
        await fixture.Get<ArrivalDecisions>().ConfirmNewAsync(Actors.Operator, shown);

        Assert.Matches(@"^Arrival USD 18.42 \S+$", await LoadAsync(fixture, Cash("18.42"), daysLater: 1));
        Assert.Equal("18.42", Assert.Single((await OfferAsync(fixture)).Assets).Amount);
    }

    [Fact]
    public async Task A_future_date_is_refused_and_an_older_one_is_asked_about_and_not_called_reconciled()
    {
        await using var fixture = await OfAccountAsync("Sqlite", Widgets);
        await LoadAsync(fixture, Other);
        BookFile AsOf(int year, int day) => Of(BookList.Positions, Other) with { AsOf = new(year, 12, day) };

        var future = await Assert.ThrowsAsync<RefusedException>(() => fixture.Portal.TryAsync(AsOf(2027, 16)));
        await Assert.ThrowsAsync<BooksWouldAgeException>(() => fixture.Portal.TryAsync(AsOf(2026, 15)));
        await fixture.Portal.LoadAsync(AsOf(2026, 15) with { MayBeOlder = true });

        Assert.Contains("12-16-2027, which is in the future", future.Message);
        await using var page = await RenderedPage.OpenAsync(fixture.Portal, Actors.Reader, "/reconciliation");
        await page.SeesAsync("as of 12-15-2026 were not held against the settled transfers");
    }

    [Fact]
    public async Task Whatever_is_loaded_charged_and_paid_the_portal_never_offers_more_than_has_arrived()
    {
        var step = Gen.Select(Gen.Enum<Happening>(), Gen.Int[1, 12_000], (what, cents) => new Step(what, cents / 100m));
        var offers = 0;

        await Property.HoldsAsync(step.Array[6, 14], 20, async steps =>
        {
            const decimal Delivered = 250.75m;
            await using var fixture = await OfAccountAsync("Sqlite", Cash($"{Delivered}"));
            var books = new ModelBooks(Delivered);
            foreach (var each in steps)
            {
                books.Take(each);
                await LoadAsync(
                    fixture,
                    $"{Other}\n{Cash(books.Balance.ToString(CultureInfo.InvariantCulture))}",
                    daysLater: 1
                );
                var open = await fixture.Get<Reconciliation>().ListAsync(Actors.Reader, withClosed: false);
                if (!open.Exists(task => task.IsOffered))
                {
                    continue;
                }

                var credit = await OfferAsync(fixture);
                var offered = credit.Assets.Sum(asset => Size(asset.Amount));
                Assert.True(offered <= books.Arrived - books.Forwarded, $"{offered} is offered, of {books}.");
                offers++;
                if (each.What is Happening.PartPayment or Happening.DividendAndPayment)
                {
                    var part = Math.Min(offered, Math.Round(each.Amount / 2, 2) + 0.01m);
                    await fixture.DoAsync(credit.OnlyAsset(0).With(FormattableString.Invariant($"Amount={part}")));
                    books.Forward(part);
                }
            }
        });

        Assert.True(offers > 40, $"Only {offers} offers were made.");
    }

    private static decimal Size(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static Task<Transaction> OfferAsync(SandboxFixture fixture) =>
        fixture.Get<Reconciliation>().ResidualCreditAsync(Actors.Operator, Control());

    private static async Task<IEnumerable<string>> ExcessAsync(SandboxFixture fixture, Transaction credit)
    {
        var problems = await fixture.Get<TransactionValidator>().CheckAsync(Actors.Operator, [(credit, null)]);
        return problems[0]
            .Select(problem => problem.Message)
            .Where(message => message.Contains("to forward of what has arrived"));
    }

    private enum Happening
    {
        Dividend,
        DividendAndPayment,
        Fee,
        PartPayment,
        BookingOut,
    }

    private sealed record Step(Happening What, decimal Amount);

    /// <summary>The firm's own ledger, which books out late what has been delivered or forwarded.</summary>
    private sealed record ModelBooks(decimal Delivered)
    {
        private decimal _notBookedOut = Delivered;

        public decimal Balance { get; private set; } = Delivered;

        public decimal Arrived { get; private set; }

        public decimal Forwarded { get; private set; }

        public void Take(Step step)
        {
            if (step.What is Happening.Dividend or Happening.DividendAndPayment)
            {
                Balance += step.Amount;
                Arrived += step.Amount;
            }
            else if (step.What == Happening.Fee)
            {
                Balance = Math.Max(0, Balance - Math.Round(step.Amount / 10, 2));
            }
            else if (step.What == Happening.BookingOut)
            {
                Balance = Math.Max(0, Balance - _notBookedOut);
                _notBookedOut = 0;
            }
        }

        public void Forward(decimal amount)
        {
            Forwarded += amount;
            _notBookedOut += amount;
        }
    }
}
