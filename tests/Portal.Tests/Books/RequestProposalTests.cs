using Portal.Data.Books;
using Portal.Data.Proposals;
using Portal.Data.WorkItems;
using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using static Portal.Tests.Books.BookFiles;

namespace Portal.Tests.Books;

public class RequestProposalTests
{
    [Theory]
    [InlineData("JANE Q SAMPLE", "sample, jane q.", "Same")]
    [InlineData("PAT O'SAMPLE", "PAT OSAMPLE", "Same")]
    [InlineData("JANE SAMPLE & JOHN SAMPLE", "JOHN SAMPLE AND JANE SAMPLE", "Same")]
    [InlineData("JANE Q SAMPLE", "J Q SAMPLE", "Close")]
    [InlineData("JOHN SAMPLE JR", "JOHN SAMPLE SR", "Close")]
    [InlineData("JANE SAMPLE AND JOHN SAMPLE", "JANE SAMPLE", "Close")]
    [InlineData("JANE SAMPLE", "JANE SAMPEL", "Close")]
    [InlineData("JOHN AND JANE SAMPLE", "SAMPLE, JOHN & JANE", "Same")]
    [InlineData("JOHN SAMPLE CUST FOR AMY SAMPLE", "SAMPLE, JOHN CUST FOR SAMPLE, AMY", "Same")]
    [InlineData("JOHN SAMPLE CUST FOR AMY SAMPLE", "AMY SAMPLE CUST FOR JOHN SAMPLE", "Close")]
    [InlineData("JOHN SAMPLE AND JANE OTHER", "JOHN OTHER AND JANE SAMPLE", "Close")]
    [InlineData("SAMPLE TRUST DTD 1/2/2010", "SAMPLE TRUST DTD 2/1/2010", "Close")]
    [InlineData("ROBERT MCSAMPLE", "BOB MC SAMPLE", "Close")]
    [InlineData("JANE SAMPLE IRA", "OTTO SPECIMEN IRA", "Different")]
    public void Titles_are_the_same_or_different_only_where_a_person_would_be_sure(
        string one,
        string other,
        string likeness
    )
    {
        Assert.Equal(likeness, $"{AccountTitles.Compare(one, other)}");
        Assert.Equal(likeness, $"{AccountTitles.Compare(other, one)}");
    }

    [Fact]
    public async Task The_first_test_that_applies_decides()
    {
        // The account's row after its number, what the request changes, and the proposal.
        (string Books, string Asked, string Summary)[] cases =
        [
            ("JANE Q SAMPLE,#,SN,,,", "", "Add 1 asset"),
            ("JANE Q SAMPLE,#,SN,,,", "Deliverer Customer Account Number=NONE|Customer Name=OTTO OTHER", "Reject 05"),
            ("JANE Q SAMPLE,900009999,SN,,,", "Customer Name=OTTO OTHER", "Reject 01"),
            ("JANE Q SAMPLE,900009999,SN,#,,", "", "Add 1 asset"),
            ("JANE Q SAMPLE,#,SN,,frozen,", "Customer Name=OTTO OTHER", "Reject 02"),
            ("JANE Q SAMPLE,#,SN,,,", "Customer Name=J SAMPLE", "Needs a person"),
            ("JANE Q SAMPLE,#,IR,,,", "", "Needs a person"),
            ("JANE Q SAMPLE,#,SN,,frozen,", "", "Needs a person"),
            ("JANE Q SAMPLE,#,SN,,,12-01-2026", "", "Needs a person"),
            ("JANE Q SAMPLE,#,SN,,closed,", "", "Reject 04"),
        ];
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.LoadAsync(
            BookList.Accounts,
            [.. cases.Select((each, n) => $"AB-{n},{each.Books.Replace("#", $"90000010{n}")}")]
        );
        await fixture.LoadAsync(BookList.Positions, [.. cases[..^1].Select((_, n) => $"ab {n},XMPL,100,5108,,,")]);

        await fixture.CycleAsync([
            .. cases.Select(
                (each, n) => Request($"Deliverer Customer Account Number=AB{n}|Primary SSN=90000010{n}|{each.Asked}")
            ),
        ]);

        var proposals = await fixture.Get<Proposer>().ListAsync(Actors.Reader, cases.Select((_, n) => Control(n + 1)));
        Assert.Equal(cases.Select(each => each.Summary), proposals.Select(each => each.Summary));
        Assert.All(proposals, each => Assert.NotEmpty(each.Reasons));
        Assert.DoesNotContain("90000", string.Concat(proposals.SelectMany(each => each.Reasons)));
    }

    [Fact]
    public async Task A_second_request_is_a_duplicate_or_finds_a_transfer_under_way()
    {
        await using var fixture = await AskedAsync();

        await fixture.CycleAsync(Request("Deliverer Customer Account Number=AB100"), Request("Original Receiver=0124"));

        var proposals = await fixture.Get<Proposer>().ListAsync(Actors.Reader, [Control(1), Control(2), Control(3)]);
        Assert.Equal(["Add 1 asset", "Reject 06", "Reject 07"], proposals.Select(each => each.Summary));
    }

    [Theory]
    [InlineData("AB-100,99999L108,5,100,,,", "has no Asset Category")]
    [InlineData("AB-100,99999A102,5.5,100,,EQU,", "and MFNM in the asset master")]
    [InlineData("AB-100,XMPL  200118C00055000,1,1,,,", "has expired")]
    [InlineData("AB-100,SPX   300118C05000000,1,1,,,", "index option")]
    [InlineData("AB-100,99999E104,-1.5,-131.10,,,", "has a fraction")]
    [InlineData("AB-100,99999C108,1,50000,,,", "SAMPLE VARIABLE ANNUITY")]
    public async Task A_position_that_cannot_be_made_into_an_asset_needs_a_person(string position, string cause)
    {
        await using var fixture = await AskedAsync("Sqlite", Widgets, position);

        var proposal = await fixture.ProposalAsync();

        Assert.Equal(
            (ProposedAction.NeedsPerson, 0, 2),
            (proposal.Action, proposal.Transactions.Count, proposal.Draft.Assets.Count)
        );
        Assert.Contains(cause, proposal.Reasons[0]);
        await Assert.ThrowsAsync<RefusedException>(() => fixture.AcceptAsync());
    }

    [Theory]
    [InlineData(10, "Add 1 asset")]
    [InlineData(9, "Needs a person")]
    public async Task Books_of_more_than_two_business_days_ago_are_stale(int day, string summary)
    {
        await using var fixture = await AskedAsync();

        await fixture.Portal.LoadAsync(Of(BookList.Positions, Widgets) with { AsOf = new(2026, 12, day) });

        Assert.Equal(summary, (await fixture.ProposalAsync()).Summary);
    }

    [Theory, EveryEngine]
    public async Task Whole_shares_move_at_their_share_of_the_value_and_nothing_is_left_out(string engine)
    {
        await using var fixture = await AskedAsync(
            engine,
            "AB-100,XMPL,10.5,525.00,,,C",
            "AB-100,99999A102,810.255,12137.62,,,C",
            "AB-100,US99999E1047,-20,-1748,,,S",
            "AB-100,99999J103,1,25000,,,C",
            "AB-100,XMPL  300118C00055000,2,310,,,C",
            "AB-100,CASH,,-99.50,,,M"
        );
        await fixture.LoadAsync(BookList.Restrictions, "99999J103,,cannot deliver,Auctions have failed");

        var item = Assert.Single(await fixture.AcceptAsync());
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();

        Assert.Equal(
            [
                "US99999D1063 10 500 L 00",
                "US99999A1025 810.255 12137.62 L 10",
                "US99999E1047 20 1748 S 00",
                "US99999J1034 1 25000 L 30",
                " 2 310 L 35",
                "  99.5 S 40",
            ],
            item.Transaction.Assets.Select(asset =>
                $"{asset.Isin} {NumberAttribute.Parse(asset.Quantity):0.###} "
                + $"{NumberAttribute.Parse(asset.Amount):0.##} {asset.Position} {asset.Location}"
            )
        );
        Assert.Equal(
            6,
            (await fixture.TransferAsync(Control(), Actors.Rival)).Assets.Count(asset =>
                asset.IsLive && !asset.IsInError
            )
        );
        var needs = Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows).Needs;
        var sale = Assert.Single(needs, need => need.Kind != WorkItemKind.WriteToCustomer);
        Assert.StartsWith("Sell 0.5 of EXAMPLE WIDGETS INC COM, worth about USD 25.00", sale.Detail);
        await fixture.Get<WorkMarks>().DismissAsync(Actors.Operator, needs, "Sold, sent by wire, and told.");
        Assert.Empty((await fixture.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows);
    }

    [Theory]
    [InlineData("40", "Add 1 asset")]
    [InlineData("101", "Needs a person")]
    public async Task A_partial_request_gets_what_it_asks_for_and_no_more_than_is_held(string quantity, string summary)
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.LoadAsync(BookList.Accounts, Jane);
        await fixture.LoadAsync(BookList.Positions, Widgets, "AB-100,CASH,,10,,,C");
        var partial = Catalog.PartialReceiver.Start("0122");
        partial.Transfer.Deliverer = "0123";
        Array.ForEach(Panels.Customer(), field => partial[field.At(0)] = Request()[field.At(0)]);
        var asked = partial.Assets[0];
        asked.Isin = "US99999D1063";
        asked.Description = "WIDGETS";
        asked.Category = "EQU";
        asked.CashMarginShort = "C";
        asked.Quantity = quantity;
        asked.RequestIndicator = RequestCodes.PartOfPosition;
        asked.RequestType = RequestCodes.InShares;

        await fixture.CycleAsync(partial);

        var proposal = await fixture.ProposalAsync();
        Assert.Equal(summary, proposal.Summary);
        Assert.All(proposal.Transactions, input =>
            Assert.Equal(
                (40m, 2043.20m),
                (NumberAttribute.Parse(input.Assets[0].Quantity), NumberAttribute.Parse(input.Assets[0].Amount))
            )
        );
    }

    [Fact]
    public async Task A_firm_without_books_gets_no_proposal()
    {
        await using var fixture = await SandboxFixture.OpenAsync();

        await fixture.CycleAsync(Request());

        Assert.Null(await fixture.ProposalAsync());
    }

    [Theory]
    [InlineData("0100", "100")]
    [InlineData("100", "00100")]
    public async Task Leading_zeros_that_one_file_has_lost_need_a_person(string inAccounts, string inPositions)
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.LoadAsync(BookList.Accounts, Jane.Replace("AB-100", inAccounts));
        var load = await fixture.Portal.TryAsync(Of(BookList.Positions, Widgets.Replace("AB-100", inPositions)));

        await fixture.CycleAsync(Request("Deliverer Customer Account Number=100"));

        Assert.Equal("The Accounts list lacks 1 account of this file.", Assert.Single(load.Problems).Message);
        Assert.Contains("other leading zeros", Assert.Single((await fixture.ProposalAsync()).Reasons));
    }

    [Fact]
    public async Task Columns_for_the_side_the_currency_and_a_freeze_are_read_and_half_shares_are_added_up()
    {
        await using var fixture = await AskedAsync();
        await fixture.Portal.LoadAsync(
            Raw(
                BookList.Positions,
                "Account,Symbol,Qty,Value,Long/Short,Ccy\nAB-100,SPCM,20,1748,Short,\nAB-100,CASH,,500,DR,EUR\n"
                    + "AB-100,XMPL,10.5,500,Long,\nAB-100,XMPL,0.5,25,,"
            )
        );
        await fixture.Portal.LoadAsync(
            Raw(BookList.Accounts, "Account,Title,Primary SSN,Account Type,Frozen\nAB-100,JANE Q SAMPLE,900000001,SN,Y")
        );

        var proposal = await fixture.ProposalAsync();

        Assert.Equal(
            ["-20 -1748 USD", " -500 EUR", "11 525 USD"],
            proposal.Lines.Select(line => $"{line.Quantity:0} {line.Value:0} {line.Currency}")
        );
        Assert.Contains("The account is frozen.", proposal.Reasons);
    }
}
