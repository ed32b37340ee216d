using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Papers;
using Portal.Data.Prefilling;
using Portal.Data.WorkItems;
using Portal.Tests.Books;
using Portal.Tests.Screens;
using Portal.Ui;

namespace Portal.Tests.Desk;

/// <summary>The queue says what is still to be done, no more and no less.</summary>
public class FollowThroughTests
{
    private const string First = "20263480000001";

    [Fact]
    public async Task A_dismissal_takes_only_what_the_filter_shows_and_can_be_undone()
    {
        await using var fixture = await UnderReviewAsync();
        var all = await KindsAsync(fixture);
        await using var page = await RenderedPage.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            "/queue?kind=RegisterFund"
        );

        await page.ChangeAsync(".bulk-bar input", true);
        await page.PressAsync("Dismiss selected");
        await page.SeesAsync("Dismiss 1 piece of work?");
        await page.SeesAsync("The search did not ask for this");
        await page.ChangeAsync("#preview input", "Registered by hand.");
        await page.PressAsync("Confirm");

        Assert.Equal(all.Except([WorkItemKind.RegisterFund]), await KindsAsync(fixture));
        Assert.Contains(WorkItemKind.ReviewAssets, await KindsAsync(fixture));
        await page.PressAsync("Undo the dismissal");
        Assert.Equal(all, await KindsAsync(fixture));
    }

    [Theory, EveryEngine]
    public async Task A_dismissed_break_is_listed_and_comes_back_as_it_was(string engine)
    {
        await using var fixture = await Cases.Deliveries.OfAccountAsync(engine, BookFiles.Widgets);
        await fixture.LoadAsync(BookList.Positions, BookFiles.Widgets);
        var need = Assert.Single(await fixture.Portal.QueueAsync()).Needs.Single();
        await fixture.Get<WorkMarks>().DismissAsync(Actors.Operator, [need], "A slip.");
        Assert.Empty(await fixture.Portal.QueueAsync());

        await using var page = await RenderedPage.OpenAsync(fixture.Portal, Actors.Colleague, "/queue/dismissed");
        await page.SeesAsync("A slip.");
        await page.PressAsync("Put back");

        var back = Assert.Single(await fixture.Portal.QueueAsync()).Needs.Single();
        Assert.Equal((need.Kind, need.Detail, need.Due), (back.Kind, back.Detail, back.Due));
    }

    [Theory]
    [InlineData("09", "form.png")]
    [InlineData("08", "")]
    public async Task A_new_request_takes_the_rejected_ones_row_and_its_form_unless_that_was_rescinded(
        string reason,
        string carried
    )
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var papers = fixture.Get<CasePapers>();
        var item = await fixture.Portal.KeyAsync(
            Examples.Full($"Original Deliverer=9001|Deliverer Customer Account Number=D1R{reason}")
        );
        await papers.AttachAsync(
            Actors.Operator,
            new PaperOwner(item.Id),
            new NewPaper(PaperKind.SignedForm, "form.png", new MemoryStream(Pictures.Png))
        );
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();

        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            Catalog.FullTransfer,
            $"?again={First}"
        );
        await screen.TypeAsync("Deliverer Customer Account Number=D1");
        await screen.PressAsync("It is the same customer: put them back");
        await screen.SubmitAsync();

        Assert.DoesNotContain(WorkItemKind.TransferEnded, await KindsAsync(fixture));
        var ofNew = await papers.ListAsync(Actors.Operator, new PaperOwner(item.Id + 1));
        Assert.Equal(carried, string.Concat(ofNew.Select(paper => paper.FileName)));
    }

    [Fact]
    public async Task An_annuity_that_settles_unregistered_is_work()
    {
        await using var fixture = await UnderReviewAsync();

        await fixture.EndDaysAsync(4);

        Assert.Contains(WorkItemKind.AnnuityNotRegistered, await KindsAsync(fixture));
    }

    [Fact]
    public async Task A_fund_whose_registration_is_keyed_is_not_offered_again()
    {
        await using var fixture = await UnderReviewAsync();
        async Task<bool> IsOfferedAsync() =>
            (
                await fixture.Get<AvailableActions>().ForAsync(Actors.Operator, await fixture.TransferAsync(First))
            ).Exists(action => action.Product == Catalog.FundRegistration && action.WhyNot is null);
        Assert.True(await IsOfferedAsync());

        await fixture.Portal.KeyAsync(
            SandboxDriver.Action("fund-registration", First, "R", "Asset Sequence Number=000001")
        );

        Assert.False(await IsOfferedAsync());
    }

    [Fact]
    public async Task Once_a_correction_is_recorded_the_row_no_longer_asks_for_it()
    {
        await using var fixture = await UnderReviewAsync();
        await fixture.CycleAsync(
            SandboxDriver.Action("insurance-registration", First, "R", "Asset Seq Number=000004|Contract Number=VA-S01")
        );
        await fixture.EndDaysAsync();
        async Task<string> DetailsAsync() =>
            string.Concat((await fixture.Portal.QueueAsync()).SelectMany(row => row.Needs).Select(need => need.Detail));
        Assert.Contains("Send a REP", await DetailsAsync());

        await using var page = await RenderedPage.OpenAsync(fixture.Portal, Actors.Operator, $"/transfers/{First}");
        await page.PressAsync("I sent a REP");

        Assert.DoesNotContain("Send a REP", await DetailsAsync());
        Assert.Contains("a REP on 12-15-2026", await DetailsAsync());
    }

    [Fact]
    public async Task Undeliverable_assets_ask_for_a_letter_which_has_boxes_for_each_and_can_be_printed_again()
    {
        await using var fixture = await BookFiles.AskedAsync(
            "Sqlite",
            BookFiles.Widgets,
            "AB-100,DFCT,500,5,,,C",
            "AB-100,SPCM,5,437,,,C"
        );
        await fixture.LoadAsync(BookList.Restrictions, "SPCM,,cannot deliver,Proprietary");
        await fixture.AcceptAsync();
        Assert.Contains(WorkItemKind.WriteToCustomer, await KindsAsync(fixture));

        await using var page = await RenderedPage.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            $"/transfers/{First}/letter"
        );
        await page.PressAsync("Record as sent");
        var letter = Assert.Single(await page.TextsAsync("pre.letter"));
        await fixture.EndDaysAsync();
        await using var later = await RenderedPage.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            $"/transfers/{First}/letter"
        );
        await later.PressAsync("Show the letter of 12-14-2026");

        Assert.Equal(2, letter.Split(LetterTemplate.Boxes).Length - 1);
        Assert.DoesNotContain(WorkItemKind.WriteToCustomer, await KindsAsync(fixture));
        Assert.Equal([letter], await later.TextsAsync("pre.letter"));
        Assert.Contains("Print the letter", later.Text);
    }

    [Fact]
    public async Task A_fail_reversals_row_shows_what_is_taken_back_as_negative()
    {
        await using var fixture = await Cases.Deliveries.OfAccountAsync("Sqlite", BookFiles.Widgets);
        var reversal = await fixture.Get<Prefill>().ForAsync(Actors.Operator, Catalog.FailReversal, First, "000001");

        var item = await fixture.DoAsync(reversal.With("Transfer Reason=46"));

        var row = Assert.Single(await fixture.Portal.QueueAsync(Actors.Rival), each =>
            each.ControlNumber == item.ControlNumber
        );
        Assert.Contains("USD -5,108.00 taken back", row.Needs[0].Detail);
    }

    private static async Task<SandboxFixture> UnderReviewAsync()
    {
        var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Examples.Full());
        await fixture.CycleAsync(SandboxDriver.Action("add-asset", First, "D"));
        return fixture;
    }

    private static async Task<List<WorkItemKind>> KindsAsync(SandboxFixture fixture) =>
        [.. (await fixture.Portal.QueueAsync()).SelectMany(row => row.Needs).Select(need => need.Kind).Order()];
}
