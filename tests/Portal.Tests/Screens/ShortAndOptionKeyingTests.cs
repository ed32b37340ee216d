using System.Globalization;
using CsCheck;
using Portal.DataTrak.Acord;
using Portal.DataTrak.Input;
using Portal.Ui;
using Portal.Validation.Rules;

namespace Portal.Tests.Screens;

/// <summary>What a row of the grid shows is what is sent.</summary>
public sealed class ShortAndOptionKeyingTests : IAsyncLifetime
{
    private const string Customer =
        "Original Receiver=0122|Customer Name=SAMPLE|Receiver Customer Account Number=A1|"
        + "Deliverer Customer Account Number=B1|Primary SSN=900000005|Account Type=SN";
    private const string Call = "XMPL  300118C00055000";
    private const string Put = "XMPL  280121P00012500";
    private const string ShortMark = "This asset is short";

    private SandboxFixture _fixture;

    public async Task InitializeAsync() => _fixture = await SandboxFixture.OpenAsync();

    public Task DisposeAsync() => _fixture.DisposeAsync().AsTask();

    [Fact]
    public async Task A_short_is_marked_subtracted_and_not_inherited()
    {
        await using var screen = await OpenAsync();
        await screen.TypeAsync("ISIN=xmpl|Quantity=100|Cash/Margin/Short=M");
        await screen.TypeAsync("ISIN=spcm|Quantity=10|Cash/Margin/Short=S", asset: 1);
        await screen.TypeAsync("ISIN=xmpl|Quantity=1", asset: 2);

        // 5,108.00 less 874.00 and 51.08 more, at the master's prices.
        Assert.Contains("3 assets in this transfer, USD 4,285.08", screen.Text);
        Assert.Contains(ShortMark, screen.MessageOfAsset(1));
        await screen.SubmitAsync();
        Assert.Equal(
            ["ML", "SS", "ML"],
            (await SavedAsync()).Assets.Select(asset => asset.CashMarginShort + asset.Position)
        );
    }

    [Theory]
    [InlineData("Cash/Margin/Short=S|Cash/Margin/Short=C", "CL")]
    [InlineData("Cash/Margin/Short=S|Cash/Margin/Short=M", "ML")]
    [InlineData("Cash/Margin/Short=C|Position Code=S", "SS")]
    [InlineData("Cash/Margin/Short=S|Position Code=L", "L")]
    [InlineData("Cash/Margin/Short=S|Settling Location and Reason=40 CRED", "SL")]
    public async Task The_two_fields_follow_each_other(string typed, string shown)
    {
        await using var screen = await OpenAsync();
        await screen.PressAsync("Details of asset 1");

        await screen.TypeAsync($"ISIN=xmpl|Quantity=1|{typed}");

        Assert.Equal(shown, screen["Cash/Margin/Short"] + screen["Position Code"]);
    }

    [Theory]
    [InlineData("S", "L", true)]
    [InlineData("C", "S", true)]
    [InlineData("S", "S", false)]
    [InlineData("M", "S", false)]
    [InlineData("C", "L", false)]
    public void By_every_way_in_the_two_fields_are_warned_of_when_they_disagree(
        string part,
        string position,
        bool isWarned
    )
    {
        var input = Examples.Of("partial-transfer-deliverer", $"Cash/Margin/Short={part}|Position Code={position}");

        var problems = Examples.Rulebook.Check(input).Problems;

        Assert.Equal(
            isWarned,
            problems.Exists(each => each.Level == Level.Warning && each.Message.Contains("its Position Code"))
        );
    }

    [Fact]
    public async Task A_security_typed_over_an_option_leaves_nothing_of_the_option()
    {
        await using var screen = await OpenAsync();

        await screen.TypeAsync($"ISIN={Call}|Quantity=2|Cash/Margin/Short=C");
        Assert.Equal((Call, "35 OPT"), (screen["ISIN"], screen["Settling Location and Reason"]));
        await screen.TypeAsync("ISIN=xmpl");
        await screen.SubmitAsync();

        var asset = Assert.Single((await SavedAsync()).Assets);
        Assert.Equal(
            "US99999D1063 05 EQU 00 ",
            $"{asset.Isin} {asset.Settling} {asset.Category} {asset.OptionCategory} {asset.Option.Symbol}"
        );
    }

    [Theory]
    [InlineData("99999E104", "US99999E1047 05 ")]
    [InlineData(Put, " 35 OPT XMPL")]
    public async Task Another_security_over_a_stored_option_replaces_it_and_its_amount_is_warned_of(
        string typed,
        string stored
    )
    {
        await using var first = await OpenAsync();
        await first.TypeAsync($"ISIN={Call}|Quantity=2|Amount=310|Asset Description=JAN 55 CALL|Cash/Margin/Short=M");
        await first.SubmitAsync();
        await using var screen = await EntryScreen.OpenAsync(
            _fixture.Portal,
            Actors.Operator,
            Catalog.PartialDeliverer,
            itemId: 1
        );
        Assert.Equal(Call, screen["ISIN"]);

        await screen.TypeAsync($"ISIN={typed}");
        await screen.SubmitAsync();

        var asset = Assert.Single((await SavedAsync()).Assets);
        Assert.Equal(stored, $"{asset.Isin} {asset.Settling} {asset.Option.Symbol}");
        Assert.Equal(
            2,
            (await _fixture.Portal.PlanAsync()).Warnings.Count(each => each.Message.Contains("another security"))
        );
    }

    [Theory]
    [InlineData("Quantity=10", "another quantity")]
    [InlineData("ISIN=spcm", "another security")]
    [InlineData("ISIN=99999D106", "^$")]
    public async Task A_typed_amount_is_warned_of_when_what_it_was_typed_for_changes(string change, string warning)
    {
        await using var screen = await OpenAsync();

        await screen.TypeAsync($"ISIN=xmpl|Quantity=100|Amount=5000|{change}");

        Assert.Matches(warning, screen.MessageOf("Amount"));
    }

    [Fact]
    public void Of_the_option_locations_the_usual_one_is_offered_first() =>
        Assert.Equal(
            "35 OPT",
            Examples
                .Rulebook.Lists["settling-locations"]
                .Codes.First(code => code.Value.StartsWith("35", StringComparison.Ordinal))
                .Value
        );

    [Fact]
    public async Task The_bytes_that_are_sent_equal_the_rows_that_were_shown()
    {
        var security = Gen.OneOf("99999D106", "99999E104", Call, Put);
        var row = Gen.Select(
            security.Array[1, 2],
            Gen.Int[1, 900],
            Gen.Int[1, 900_000],
            Gen.OneOf("C", "M", "S").Array[1, 3],
            (securities, quantity, cents, parts) => new Row(securities, quantity, cents / 100m, parts)
        );

        await Property.HoldsAsync(row.Array[1, 5], 15, async rows =>
        {
            await using var screen = await OpenAsync();
            foreach (var (index, each) in rows.Index())
            {
                await screen.TypeAsync(each.Keys, asset: index);
            }

            var total = rows.Sum(each => each.IsShort ? -each.Amount : each.Amount);
            Assert.Contains(
                string.Create(CultureInfo.InvariantCulture, $"in this transfer, USD {total:N2}"),
                screen.Text
            );
            Assert.Equal(
                rows.Select(each => each.IsShort),
                rows.Select((_, index) => screen.MessageOfAsset(index).Contains(ShortMark))
            );
            await screen.SubmitAsync();
            await _fixture.Portal.SendAsync();
            await _fixture.Portal.DeliverAsync();

            var records = File.ReadAllLines(_fixture.Portal.Outbox()[^1])[2..^1];
            Assert.Equal(rows.Length, records.Length);
            Assert.All(rows.Zip(records), pair => AssertSent(pair.First, pair.Second));
        });
    }

    private static void AssertSent(Row row, string record)
    {
        var fields = Portal.DataTrak.Layouts.LayoutSet.BuiltIn.Recognize(record);
        var cents = (long)(row.Amount * 100);
        Assert.Equal($"{row.Quantity:000000000000},0000", record[250..267]);
        Assert.Equal($"{cents / 100:00000000000000},{cents % 100:00}", record[286..303]);
        Assert.Equal(row.Parts[^1], fields.Value[Portal.Validation.Fields.AssetFields.CashMarginShort]);
        Assert.Equal(row.IsShort ? "S" : "L", fields.Value[Portal.Validation.Fields.AssetFields.Position]);
        if (row.Securities[^1] is Call or Put)
        {
            Assert.Equal("XMPL", fields.Value[Portal.Validation.Fields.OptionFields.Symbol]);
            Assert.Contains(row.Securities[^1] == Call ? "20300118" : "20280121", record);
            Assert.Equal(row.IsShort ? "B" : "S", fields.Value[Portal.Validation.Fields.OptionFields.BuySell]);
            Assert.DoesNotContain("US99999", record);
        }
        else
        {
            Assert.Contains("US" + row.Securities[^1], record);
        }
    }

    private async Task<EntryScreen> OpenAsync()
    {
        var screen = await EntryScreen.OpenAsync(_fixture.Portal, Actors.Operator, Catalog.PartialDeliverer);
        await screen.TypeAsync(Customer);
        return screen;
    }

    private async Task<Transaction> SavedAsync() =>
        (await _fixture.Get<ItemQueries>().GetAsync(Actors.Operator, 1)).Transaction;

    /// <summary>Of several securities or account parts, the earlier ones are slips that the last corrects.</summary>
    private sealed record Row(string[] Securities, int Quantity, decimal Amount, string[] Parts)
    {
        public bool IsShort => Parts[^1] == "S";

        public string Keys =>
            string.Join(
                '|',
                [
                    $"ISIN={Securities[0]}",
                    $"Quantity={Quantity}",
                    .. Parts.Select(part => $"Cash/Margin/Short={part}"),
                    $"ISIN={Securities[^1]}",
                    string.Create(CultureInfo.InvariantCulture, $"Amount={Amount}"),
                ]
            );
    }
}
