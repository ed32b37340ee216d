using CsCheck;
using Portal.Entry;
using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Tests.Screens;

/// <summary>A form that moves from one transfer to another, and what it then saves.</summary>
public class RefillTests
{
    private const string One = "20263480000001";
    private const string Two = "20263480000002";
    private const string Unknown = "20263480000009";
    private const string FillNext = "Fill my next input page with this data";

    private static readonly Dictionary<string, string[]> CustomerOf = new()
    {
        [One] = ["SAMPLE CUSTOMER ONE", "FBO SAMPLE CUSTOMER ONE", "900000001", "R0000001", "00451200"],
        [Two] = ["SAMPLE TWO", "FBO SAMPLE TWO", "900000002", "R2", "D2"],
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_registration_takes_the_second_customer(bool fillsNext)
    {
        await using var fixture = await TwoTransfersAsync();
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            Catalog.FundRegistration,
            $"?control={One}&sequence=000001"
        );
        await screen.TypeAsync("Branch=B77|Address Line 2=FBO SAMPLE C ONE|Bank Account Number=111|Zip Code=10001");
        if (fillsNext)
        {
            await screen.TickAsync(FillNext);
            await screen.SubmitAsync();
        }

        await screen.TypeAsync($"ACATS Control Number={Two}");
        Assert.Contains($"was keyed for transfer {One}", screen.MessageOf("Bank Account Number"));
        Assert.Contains($"was keyed for transfer {One}", screen.MessageOf("Zip Code"));
        await screen.SubmitAsync();

        var saved = (await SavedAsync(fixture, Actors.Operator))[^1].Registration;
        string[] values = [saved.CustomerName, saved.Address2, saved.TaxId, saved.FundAccount, saved.Branch];
        Assert.Equal(["SAMPLE TWO", "FBO SAMPLE TWO", "900000002", "R2", "B77"], values);
    }

    [Fact]
    public async Task A_transfer_that_the_ledger_lacks_leaves_no_customer_on_the_form()
    {
        await using var fixture = await TwoTransfersAsync();
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Rival,
            Catalog.ResidualCredit,
            $"?control={One}"
        );

        await screen.TypeAsync($"Associated ACATS Control Number={Two}");
        Assert.Equal("D2", screen["Deliverer Customer Account Number"]);
        await screen.TypeAsync($"Associated ACATS Control Number={Unknown}");

        Assert.Equal("", screen["Customer Name"] + screen["Primary SSN"] + screen["Deliverer Customer Account Number"]);
    }

    [Fact]
    public async Task Another_sequence_brings_that_asset_whole()
    {
        await using var fixture = await TwoTransfersAsync();
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Rival,
            Catalog.AdjustAsset,
            $"?control={One}&sequence=000001"
        );
        await screen.TypeAsync("Quantity=1|Asset Sequence Number=3");
        Assert.Contains("in place of what you had typed", screen.MessageOf("Quantity"));

        await screen.SubmitAsync();

        var saved = Assert.Single(await SavedAsync(fixture, Actors.Rival)).Assets[0];
        string[] values =
        [
            saved.Sequence,
            saved.Settling,
            saved.Isin,
            saved.Quantity,
            saved.Currency,
            saved.Foreign.Sedol,
        ];
        Assert.Equal(["000003", "55", "GB0002634946", "50", "GBP", "0263494"], values);
    }

    [Fact]
    public async Task Another_security_takes_away_what_was_filled_in_for_the_first()
    {
        await using var fixture = await TwoTransfersAsync();
        var query = $"?control={One}&sequence=000001";
        await using var screen = await EntryScreen.OpenAsync(fixture.Portal, Actors.Rival, Catalog.Reclaim, query);
        Assert.NotEqual("", screen["Amount"]);

        await screen.TypeAsync("Quantity=7|ISIN=023135106");

        string[] values = [screen["Asset Description"], screen["Asset Category"], screen["Amount"], screen["Quantity"]];
        Assert.Equal(["", "", "", "7"], values);
    }

    [Fact]
    public async Task A_refill_that_the_user_has_not_seen_is_shown_and_not_saved()
    {
        await using var fixture = await TwoTransfersAsync();
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            Catalog.FundRegistration,
            $"?control={One}&sequence=000001"
        );
        await screen.TypeAsync($"ACATS Control Number={Two}", isLost: true);

        await screen.SubmitAsync();

        Assert.Contains("Nothing was saved: check it", screen.Text);
        Assert.Equal("SAMPLE TWO", screen["Customer Name"]);
        Assert.Empty(await SavedAsync(fixture, Actors.Operator));
    }

    [Fact]
    public async Task Emptying_a_field_of_an_adjustment_says_that_it_cannot_be_cleared()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Examples.Full("Secondary SSN=900000003"));
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            Catalog.AdjustTransfer,
            $"?control={One}"
        );

        // A colleague's change, which this form must not undo.
        await fixture.CycleAsync(SandboxDriver.Action("adjust-transfer", One, "R", "Customer Name=SAMPLE RENAMED"));
        await screen.TypeAsync("Secondary SSN=|Account Type=JT");
        Assert.Contains("ACATS cannot clear it", screen.MessageOf("Secondary SSN"));
        await screen.SubmitAsync();

        Assert.Matches("(?s)Saved as item.*Secondary SSN is blank, but ACATS cannot clear it", screen.Text);
        Assert.Equal("JT", Assert.Single(await SavedAsync(fixture, Actors.Operator)).Records()[0][52..216].Trim());
    }

    [Fact]
    public async Task A_form_filled_from_the_last_one_is_not_saved_until_it_is_changed()
    {
        await using var fixture = await TwoTransfersAsync();
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            Catalog.AccelerateTransfer,
            $"?control={One}"
        );
        await screen.TickAsync(FillNext);

        await screen.SubmitAsync();
        await screen.SubmitAsync();

        Assert.Contains("still a copy of item 1", screen.Text);
        Assert.Single(await SavedAsync(fixture, Actors.Operator));
    }

    [Fact]
    public async Task More_assets_locks_the_transfer_and_a_cash_balance_sheds_the_carried_category()
    {
        await using var fixture = await TwoTransfersAsync();
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Rival,
            Catalog.AddAsset,
            $"?control={One}"
        );
        await screen.TypeAsync("ISIN=xmpl|Quantity=1|Amount=51.08|Asset Description=WIDGETS");
        Assert.Equal("US99999D1063 EQU", $"{screen["ISIN"]} {screen["Asset Category"]}");
        await screen.TickAsync("More Assets");

        await screen.SubmitAsync();
        Assert.DoesNotContain(screen.IdOf("ACATS Control Number"), screen.Shown.Keys);
        await screen.TypeAsync("Settling Location and Reason=40 CRED|Amount=5|Asset Description=CASH", asset: 1);
        await screen.SubmitAsync();

        Assert.Equal(
            ["EQU", ""],
            Assert.Single(await SavedAsync(fixture, Actors.Rival)).Assets.Select(asset => asset.Category)
        );
        Assert.DoesNotContain("not sent for a cash balance", screen.Text);
    }

    [Theory]
    [InlineData(
        "fund-registration",
        "ACATS Control Number",
        "Branch=B1,B2|SSN/EIN=900000007,900-00-0008|Acct. Rep. Name=A,B"
    )]
    [InlineData(
        "adjust-asset",
        "ACATS Control Number",
        "Asset Sequence Number=1,2,3,000004|Quantity=7,8.50|Amount=1,2.5"
    )]
    [InlineData(
        "residual-credit",
        "Associated ACATS Control Number",
        "Account Type=jt,SN|Primary SSN=900000007|Amount=1,2.5"
    )]
    public async Task After_any_edits_and_refills_what_is_saved_is_what_is_shown(
        string slug,
        string naming,
        string edits
    )
    {
        await using var fixture = await TwoTransfersAsync();
        var product = Catalog.Get(slug);
        var actor = product.Side == TransferSide.Receiver ? Actors.Operator : Actors.Rival;
        string[] typings =
        [
            .. new[] { One, Two, Two, Unknown }.Select(control => $"{naming}={control}"),
            .. edits
                .Split('|')
                .Select(edit => edit.Split('='))
                .SelectMany(edit => edit[1].Split(',').Select(value => $"{edit[0]}={value}")),
        ];
        var step = Gen.Select(Gen.Int[0, typings.Length - 1], Gen.Bool, Gen.Int[0, 3], (choice, isLost, die) =>
            new Step(typings[choice], isLost, Submits: die == 0)
        );
        var saves = 0;

        async Task PlayAsync(Step[] steps)
        {
            await using var screen = await EntryScreen.OpenAsync(
                fixture.Portal,
                actor,
                product,
                $"?control={One}&sequence=000001"
            );
            foreach (var each in steps.Append(new Step($"{naming}={Two}", steps[0].IsLost, Submits: true)))
            {
                await screen.TypeAsync(each.Text, each.IsLost);
                if (product.OpensTransfer)
                {
                    await screen.TypeAsync(
                        "Associated Settlement Date=12-14-2026|Cash/Margin/Short=C|Settling Location and Reason=25"
                    );
                    await screen.TypeAsync("Asset Category=EQU|ISIN=037833100|Quantity=1");
                }

                saves += each.Submits && await SubmitAndCompareAsync(fixture, actor, screen) ? 1 : 0;
            }
        }

        await Property.HoldsAsync(step.Array[1, 8], 25, PlayAsync);

        Assert.True(saves >= 10, $"Only {saves} forms were saved.");
    }

    private static async Task<bool> SubmitAndCompareAsync(SandboxFixture fixture, Actor actor, EntryScreen screen)
    {
        var before = (await SavedAsync(fixture, actor)).Count;
        await screen.TickAsync(FillNext);
        var shown = screen.Shown;
        await screen.SubmitAsync();
        if ((await SavedAsync(fixture, actor)).Skip(before).ToList() is not [var saved])
        {
            return false;
        }

        foreach (var (id, text) in shown.Where(field => field.Key != "Transfer-Reference-0"))
        {
            var slot = EntryForm.SlotOf(id).Value;
            if (slot.Index >= saved.Count(slot.Field.Repeats))
            {
                // A spare row, in which nothing was keyed.
                Assert.Equal(saved.Product.PlacementOf(slot.Field).Default, text);
                continue;
            }

            // An option has no ISIN, and its box shows its symbol.
            if (slot.Field.Kind is SecurityAttribute && OccSymbol.Parse(text) is { } series)
            {
                var asset = saved.Assets[slot.Index];
                Assert.Equal(
                    ("", series.Root, series.StrikeInteger),
                    (asset.Isin, asset.Option.Symbol, asset.Option.StrikeInteger)
                );
                continue;
            }

            var isMasked = text.Contains('•');
            var expected = isMasked ? text : slot.Field.Kind.Tidy(text, Examples.Rulebook.Lists).Value;
            Assert.Equal((id, expected), (id, isMasked ? slot.Field.Mask(saved[slot]) : saved[slot]));
        }

        var strangers = CustomerOf
            .Where(customer => customer.Key != saved.NamedControlNumber)
            .SelectMany(customer => customer.Value);
        Assert.Empty(
            saved
                .Slots()
                .Where(slot => slot.Field.Repeats == Repeats.Once)
                .Select(slot => saved[slot])
                .Intersect(strangers)
        );
        return true;
    }

    private static async Task<SandboxFixture> TwoTransfersAsync()
    {
        var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(
            Examples.Full(),
            Examples.Full(
                "Customer Name=SAMPLE TWO|Primary SSN=900000002|Receiver Customer Account Number=R2|Deliverer "
                    + "Customer Account Number=D2"
            )
        );
        await fixture.CycleAsync(
            SandboxDriver.Action("add-asset", One, "D"),
            SandboxDriver.Action("add-asset", Two, "D", "Quantity=222")
        );
        return fixture;
    }

    private static async Task<List<Transaction>> SavedAsync(SandboxFixture fixture, Actor actor) =>
        [
            .. (
                await fixture.Get<ItemQueries>().SearchAsync(actor, new ItemSearch(), new Paging(Size: 1000))
            ).Rows.Select(open => open.Transaction),
        ];

    private sealed record Step(string Text, bool IsLost, bool Submits);
}
