using Portal.Ui;

namespace Portal.Tests.Screens;

/// <summary>A value that was given for another customer or another quantity never goes out unremarked.</summary>
public sealed class StaleValueTests : IAsyncLifetime
{
    private const string One = "20263480000001";
    private const string Two = "20263480000002";
    private const string FillNext = "Fill my next input page with this data";
    private const string First =
        "Original Deliverer=0122|Customer Name=SAMPLE ONE|Receiver Customer Account Number=R1|"
        + "Deliverer Customer Account Number=D1|Primary SSN=900000001|Secondary SSN=900000002|Account Type=JT";

    private SandboxFixture _fixture;

    public async Task InitializeAsync() => _fixture = await SandboxFixture.OpenAsync();

    public Task DisposeAsync() => _fixture.DisposeAsync().AsTask();

    [Theory]
    [InlineData("Customer Name=SAMPLE TWO", false)]
    [InlineData("Deliverer Customer Account Number=D2", false)]
    [InlineData("Receiver Customer Account Number=R2|Customer Name=SAMPLE TWO", true)]
    public async Task Hidden_tax_ids_do_not_follow_a_change_of_customer(string change, bool isEdit)
    {
        await using var first = await OpenAsync(Catalog.FullTransfer);
        await first.TypeAsync(First);
        await first.TickAsync(FillNext);
        await first.SubmitAsync();
        await using var edit = await EntryScreen.OpenAsync(
            _fixture.Portal,
            Actors.Operator,
            Catalog.FullTransfer,
            itemId: 1
        );
        var screen = isEdit ? edit : first;

        await screen.TypeAsync(change);
        await screen.SubmitAsync();
        Assert.Contains("Primary SSN is required", screen.Text);
        await screen.TypeAsync("Primary SSN=900000007");
        await screen.SubmitAsync();

        var saved = (await SavedAsync(isEdit ? 1 : 2)).Transfer;
        Assert.Equal(("900000007", ""), (saved.PrimaryTaxId, saved.SecondaryTaxId));
    }

    [Fact]
    public async Task After_a_mere_correction_the_clerk_can_put_them_back_but_cannot_mend_one_digit()
    {
        await _fixture.Portal.KeyAsync(Examples.Full(First));
        await using var screen = await EntryScreen.OpenAsync(
            _fixture.Portal,
            Actors.Operator,
            Catalog.FullTransfer,
            itemId: 1
        );
        Assert.Contains("retype it whole", screen.MessageOf("Primary SSN"));

        await screen.TypeAsync("Customer Name=SAMPLE Q ONE");
        await screen.PressAsync("It is the same customer: put them back");
        await screen.TypeAsync("Secondary SSN=•••••0003");
        Assert.Contains("has a hidden part, which cannot be edited", screen.MessageOf("Secondary SSN"));
        await screen.TypeAsync("Secondary SSN=900000003");
        await screen.SubmitAsync();

        var saved = (await SavedAsync(1)).Transfer;
        Assert.Equal(("900000001", "900000003"), (saved.PrimaryTaxId, saved.SecondaryTaxId));
    }

    [Theory]
    [InlineData("Quantity=10", true)]
    [InlineData("Quantity=10|Amount=510.80", false)]
    public async Task The_sender_must_acknowledge_an_amount_that_was_given_for_another_quantity(
        string typed,
        bool isWarned
    )
    {
        await using var fixture = await Cases.Deliveries.OfAccountAsync("Sqlite", Books.BookFiles.Widgets);
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            Catalog.Reclaim,
            $"?control={One}&sequence=000001"
        );
        await screen.TypeAsync($"Transfer Reason=61|{typed}");
        await screen.SubmitAsync();

        var plan = await fixture.Portal.PlanAsync();

        Assert.Single(plan.Items);
        Assert.Equal(
            isWarned,
            plan.Warnings.Any(each => each.Message.Contains("Amount was given for another quantity"))
        );
        if (isWarned)
        {
            await Assert.ThrowsAsync<RefusedException>(() => fixture.Get<Sender>().SendAsync(Actors.Operator, plan));
        }
    }

    [Fact]
    public void A_caution_is_stored_and_stays_with_its_asset_until_its_value_changes()
    {
        var input = Examples.Of("add-asset");
        input.Cautions.Add(input.Slot("Amount#1"), "is doubtful");
        input.Assets.RemoveAt(0);

        var stored = TransactionJson.Read(input.Product, TransactionJson.Write(input)).CopyForEditing();

        Assert.Equal([(stored.Slot("Amount"), "is doubtful")], stored.Cautions.Current());
        Assert.Empty(stored.With("Amount=1.00").Cautions.Current());
    }

    [Fact]
    public async Task A_hidden_birth_date_does_not_follow_a_registration_to_another_transfer()
    {
        await _fixture.CycleAsync(
            Examples.Full(),
            Examples.Full("Customer Name=SAMPLE TWO|Primary SSN=900000002|Deliverer Customer Account Number=D2")
        );
        await _fixture.CycleAsync(
            SandboxDriver.Action("add-asset", One, "D"),
            SandboxDriver.Action("add-asset", Two, "D")
        );
        await using var screen = await OpenAsync(Catalog.InsuranceRegistration, $"?control={One}&sequence=000004");
        await screen.TypeAsync(
            "Insurance Transfer Type=01|All Representatives Included Indicator=Y|Owner DOB=01-02-1950|"
                + "Primary Representative Allocation Percent=100"
        );
        await screen.TickAsync(FillNext);
        await screen.SubmitAsync();
        Assert.Contains("Saved as item", screen.Text);

        await screen.TypeAsync($"ACATS Control Number={Two}");
        Assert.Contains($"was cleared because it was keyed for transfer {One}", screen.MessageOf("Owner DOB"));
        await screen.SubmitAsync();

        var contract = (await SavedAsync(2)).Contract;
        Assert.Equal(("", "1"), (contract.Owner.BirthDate, contract.Representatives[0].Allocation));
    }

    [Theory]
    [InlineData("100", "100", "")]
    [InlineData("33.333333%", "33.333333", "")]
    [InlineData("101", "101", "cannot be over 100%")]
    [InlineData("half", "half", "must be a number")]
    public async Task An_allocation_is_keyed_in_percent(string typed, string shown, string error)
    {
        const string Column = "Primary Representative Allocation Percent";
        await using var screen = await OpenAsync(Catalog.InsuranceRegistration);

        await screen.TypeAsync($"{Column}={typed}");

        Assert.Equal(shown, screen[Column]);
        Assert.Matches(error == "" ? "^$" : error, screen.MessageOf(Column));
    }

    [Theory]
    [InlineData("2019-03-01", true)]
    [InlineData("2026-12-06", true)]
    [InlineData("2026-12-11", false)]
    public void An_old_valuation_has_a_caution(DateTime asOf, bool hasCaution) =>
        Assert.Equal(
            hasCaution,
            Portal.Annuities.ValuationAge.CautionFor(DateOnly.FromDateTime(asOf), new(2026, 12, 14)) is not null
        );

    private Task<EntryScreen> OpenAsync(Product product, string query = "") =>
        EntryScreen.OpenAsync(_fixture.Portal, Actors.Operator, product, query);

    private async Task<Transaction> SavedAsync(long id) =>
        (await _fixture.Get<ItemQueries>().GetAsync(Actors.Operator, id)).Transaction;
}
