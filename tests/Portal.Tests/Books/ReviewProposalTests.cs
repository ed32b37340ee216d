using Portal.Data.Books;
using Portal.Data.Prefilling;
using Portal.Ui;
using static Portal.Tests.Books.BookFiles;

namespace Portal.Tests.Books;

public class ReviewProposalTests
{
    [Theory]
    [InlineData(",ALT,cannot hold,", "Accept", "accelerate-transfer")]
    [InlineData(",EQU,cannot deliver,", "Accept", "accelerate-transfer")]
    [InlineData(",MUNI,at most 90%,", "Accept", "accelerate-transfer")]
    [InlineData("99999A102,,cannot hold,No selling agreement", "DeleteAssets", "delete-asset")]
    [InlineData("XMPL,,cannot hold,", "Reject", "reject-transfer partial-transfer-receiver")]
    [InlineData(",MUNI,at most 5%,", "Reject", "reject-transfer partial-transfer-receiver")]
    public async Task Each_asset_is_held_against_the_restrictions_and_ACATS_takes_the_answer(
        string restriction,
        string action,
        string products
    )
    {
        await using var fixture = await InReviewAsync(restriction);

        var proposal = await fixture.ProposalAsync();
        var items = await fixture.AcceptAsync();
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();

        Assert.Equal(action, $"{proposal.Action}");
        Assert.Equal(action == "Reject" ? "21" : "", proposal.RejectReason.Code);
        Assert.Equal(products, string.Join(' ', items.Select(each => each.Item.Product)));
        foreach (var item in items)
        {
            Assert.Equal(Outcome.Accepted, (await fixture.Portal.ReloadAsync(item.Item)).Outcome);
        }
    }

    [Fact]
    public async Task The_partial_request_asks_for_all_but_the_restricted_asset()
    {
        await using var fixture = await InReviewAsync("XMPL,,cannot hold,");

        var rest = (await fixture.ProposalAsync()).Transactions[1];

        Assert.Equal(5, rest.Assets.Count);
        Assert.DoesNotContain(rest.Assets, asset => asset.Isin == "US99999D1063");
        Assert.Equal(
            ("9001", "D100", "900000001"),
            (rest.Transfer.Deliverer, rest.Transfer.DelivererAccount, rest.Transfer.PrimaryTaxId)
        );
    }

    [Fact]
    public async Task A_fund_registration_takes_the_representative_and_the_address_from_the_books()
    {
        await using var fixture = await InReviewAsync(",ALT,cannot hold,");
        await fixture.Portal.LoadAsync(
            Raw(
                BookList.Accounts,
                "Account Number,Account Title,Primary SSN,Account Type,Rep Number,Rep "
                    + "Name,Branch,Address,City,Address State,Zip\nAB-100,JANE Q SAMPLE,900000001,SN,77,SAMPLE "
                    + "REP,012,5 SAMPLE AVENUE,SAMPLETON,NY,00001"
            )
        );

        var filled = await fixture
            .Get<Prefill>()
            .ForAsync(Actors.Operator, Catalog.FundRegistration, Control(), "000004");

        var values = filled.Slots().Select(slot => filled[slot]).ToList();
        Assert.All(["77", "SAMPLE REP", "012", "5 SAMPLE AVENUE", "00001"], value => Assert.Contains(value, values));
    }

    private static async Task<SandboxFixture> InReviewAsync(string restriction)
    {
        var fixture = await SandboxFixture.OpenAsync();
        await fixture.LoadAsync(BookList.Accounts, Jane);
        await fixture.LoadAsync(BookList.Restrictions, restriction);
        await fixture.DoAsync(
            Request(
                "Original Receiver=0123|Original Deliverer=9001|Receiver Customer Account "
                    + "Number=AB-100|Deliverer Customer Account Number=D100"
            )
        );
        return fixture;
    }
}
