using Portal.Data.Prefilling;
using Portal.Ui;

namespace Portal.Tests.Screens;

/// <summary>What the masters and the ledger fill in, and what they must leave alone.</summary>
public sealed class AssetKeyingTests : IAsyncLifetime
{
    private const string Customer =
        "Original Receiver=0122|Customer Name=SAMPLE|Receiver Customer Account Number=A1|"
        + "Deliverer Customer Account Number=B1|Primary SSN=900000005|Account Type=SN|Cash/Margin/Short=M";

    private SandboxFixture _fixture;

    public async Task InitializeAsync() => _fixture = await SandboxFixture.OpenAsync();

    public Task DisposeAsync() => _fixture.DisposeAsync().AsTask();

    [Theory]
    [InlineData("ISIN=xmpl|Quantity=100", "EXAMPLE WIDGETS INC COM|EQU|05|5108.00")]
    [InlineData("Quantity=100|ISIN=xmpl|Quantity=3", "EXAMPLE WIDGETS INC COM|EQU|05|153.24")]
    [InlineData("ISIN=xmpl|Quantity=100|ISIN=smpgx", "SAMPLE GROWTH FUND|MFNM|10|1498.00")]
    [InlineData("ISIN=xmpl|Quantity=100|ISIN=037833100", "||00|")]
    [InlineData("ISIN=xmpl|Quantity=100|ISIN=", "||00|")]
    [InlineData("ISIN=xmpl|Quantity=100|Quantity=ten", "EXAMPLE WIDGETS INC COM|EQU|05|")]
    [InlineData("ISIN=xmpl|Quantity=100|Currency Code=CAD", "EXAMPLE WIDGETS INC COM|EQU|05|")]
    [InlineData("ISIN=xmpl|Quantity=100|Amount=5000|Quantity=101", "EXAMPLE WIDGETS INC COM|EQU|05|5000.00")]
    [InlineData("Asset Description=MINE|Settling Location and Reason=25|ISIN=xmpl", "MINE|EQU|25|")]
    [InlineData("ISIN=99999G109|Quantity=5000", "SAMPLETON WATER REV 4.00 2035|MUNI|25|")]
    public async Task A_known_security_fills_what_was_not_typed(string typed, string filled)
    {
        await using var screen = await OpenAsync(Catalog.PartialDeliverer);
        await screen.PressAsync("Details of asset 1");

        await screen.TypeAsync(typed);

        string[] columns = ["Asset Description", "Asset Category", "Settling Location and Reason", "Amount"];
        Assert.Equal(filled, string.Join('|', columns.Select(column => screen[column])));
    }

    [Theory]
    [InlineData("", "ISIN=plhf", "PLACEHOLDER FOODS INC COM|05|1326.50|")]
    [InlineData("", "ISIN=smpgx", "SAMPLE GROWTH FUND|10|149.80|")]
    [InlineData("", "Quantity=20", "EXAMPLE WIDGETS INC COM|05|1021.60|")]
    [InlineData("|Amount=500|Asset Description=MINE", "ISIN=plhf", "PLACEHOLDER FOODS INC COM|05|1326.50|")]
    [InlineData(
        "|Amount=500",
        "Quantity=20",
        "EXAMPLE WIDGETS INC COM|05|500.00|Amount was given for another quantity; check it."
    )]
    [InlineData("|Amount=500", "ISIN=037833100", "|00|500.00|Amount was given for another security; check it.")]
    public async Task A_row_that_came_filled_keeps_nothing_of_another_security_unremarked(
        string first,
        string next,
        string filled
    )
    {
        await using var screen = await OpenAsync(Catalog.PartialDeliverer);
        await screen.TypeAsync($"{Customer}|ISIN=xmpl|Quantity=10{first}");
        await screen.TickAsync("Fill my next input page with this data");
        await screen.SubmitAsync();

        await screen.TypeAsync(next);

        string[] shown =
        [
            screen["Asset Description"],
            screen["Settling Location and Reason"],
            screen["Amount"],
            screen.MessageOf("Amount"),
        ];
        Assert.Equal(filled, string.Join('|', shown));
    }

    [Theory]
    [InlineData("partial-transfer-receiver")]
    [InlineData("reclaim")]
    public async Task No_amount_is_offered_where_it_is_not_todays_value(string product)
    {
        await using var screen = await OpenAsync(Catalog.Get(product));

        await screen.TypeAsync("ISIN=xmpl|Quantity=100");

        Assert.Equal(("EQU", ""), (screen["Asset Category"], screen["Amount"]));
    }

    [Fact]
    public async Task An_amount_that_the_user_has_not_seen_is_shown_and_not_saved()
    {
        await using var screen = await OpenAsync(Catalog.PartialDeliverer);
        await screen.TypeAsync($"{Customer}|ISIN=xmpl");

        await screen.TypeAsync("Quantity=100", isLost: true);
        await screen.SubmitAsync();

        Assert.Contains("Nothing was saved: check it", screen.Text);
        Assert.Equal("5108.00", screen["Amount"]);
    }

    [Fact]
    public async Task Skipped_and_removed_rows_are_left_out_and_a_debit_counts_against_the_total()
    {
        await using var screen = await OpenAsync(Catalog.PartialDeliverer);
        await screen.TypeAsync($"{Customer}|ISIN=xmpl|Quantity=1");
        await screen.TypeAsync("ISIN=spcm|Quantity=10", asset: 2);
        await screen.TypeAsync("Settling Location and Reason=40 DEB|Amount=74|Asset Description=DEBIT", asset: 3);

        await screen.PressAsync("Remove asset 1");
        await screen.TypeAsync("Quantity=20", asset: 1);
        Assert.Contains("2 assets in this transfer, USD 1,674.00", screen.Text);
        await screen.SubmitAsync();

        var saved = await _fixture.Get<ItemQueries>().GetAsync(Actors.Operator, 1);
        Assert.Equal(
            ["US99999E1047 1748.00 M", " 74.00 M"],
            saved.Transaction.Assets.Select(asset => $"{asset.Isin} {asset.Amount} {asset.CashMarginShort}")
        );
    }

    [Fact]
    public async Task A_row_with_only_a_location_is_an_error_and_is_not_dropped()
    {
        await using var screen = await OpenAsync(Catalog.PartialDeliverer);
        await screen.TypeAsync($"{Customer}|ISIN=xmpl|Quantity=1");

        await screen.TypeAsync("Settling Location and Reason=40 CRED", asset: 1);
        await screen.SubmitAsync();

        Assert.Contains("Asset 2, Amount is required", screen.Text);
    }

    [Theory]
    [InlineData("Original Deliverer", "specimen", "0124", "was found by name: 0124 SPECIMEN TRUST BANK")]
    [InlineData("Original Deliverer", "automatic b", "automatic b", "9001 AUTOMATIC BROKER; 9002 AUTOMATIC BANK.")]
    [InlineData("Original Deliverer", "nobody", "nobody", "Nothing has that name")]
    [InlineData("ISIN", "widgets inc", "widgets inc", "US99999D1063 EXAMPLE WIDGETS INC COM (XMPL)")]
    [InlineData("ACATS Control Number", "customer one", "20263480000001", "SAMPLE CUSTOMER ONE, FUL 0122 to 0123")]
    public async Task A_name_left_in_a_field_is_resolved_only_if_it_is_certain(
        string column,
        string typed,
        string held,
        string said
    )
    {
        await _fixture.CycleAsync(Examples.Full());
        await using var screen = await OpenAsync(Catalog.FundRegistration);

        await screen.TypeAsync($"{column}={typed}");

        Assert.Equal(held, screen[column]);
        Assert.Contains(said, screen.MessageOf(column));
    }

    [Theory, EveryEngine]
    public async Task Suggestions_take_text_as_text_and_keep_to_the_firm(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(Examples.Full());

        async Task<string> FindAsync(SuggestionKind kind, string text, Actor actor = null)
        {
            var found = await fixture.Get<Suggestions>().FindAsync(actor ?? Actors.Operator, kind, text);
            return string.Join(' ', found.Select(each => each.Value));
        }

        Assert.Equal("0124 9002", await FindAsync(SuggestionKind.Firm, " Bank "));
        Assert.Equal("US99999E1047", await FindAsync(SuggestionKind.Security, "spc"));
        Assert.Equal("", await FindAsync(SuggestionKind.Security, "%_"));
        Assert.Equal("", await FindAsync(SuggestionKind.Transfer, "&&"));
        Assert.Equal("20263480000001", await FindAsync(SuggestionKind.Transfer, "sample"));
        Assert.Equal("", await FindAsync(SuggestionKind.Transfer, "sample", Actors.Outsider));
    }

    private Task<EntryScreen> OpenAsync(Product product) =>
        EntryScreen.OpenAsync(_fixture.Portal, Actors.Operator, product);
}
