using Portal.Data.Books;
using Portal.Data.Proposals;
using Portal.Data.Settings;
using Portal.Shell;
using Portal.Tests.Api;
using Portal.Tests.Screens;
using Portal.Training;
using Portal.Ui;
using static System.Net.HttpStatusCode;
using static Portal.Tests.Books.BookFiles;

namespace Portal.Tests.Books;

public class AcceptingTests
{
    private const string Why = "Why do you depart from the books?";

    [Theory, EveryEngine]
    public async Task A_proposal_is_accepted_once_and_only_as_it_was_shown(string engine)
    {
        await using var fixture = await AskedAsync(engine);
        Task<Exception> AttemptAsync(Proposal shown) =>
            Xunit.Record.ExceptionAsync(() =>
                fixture.Get<ProposalAnswers>().AcceptAsync(Actors.Operator, Control(), shown.Version)
            );

        var beforeLoad = await fixture.ProposalAsync();
        await fixture.LoadAsync(BookList.Positions, Widgets);
        Assert.IsType<RefusedException>(await AttemptAsync(beforeLoad));

        var beforeChange = await fixture.ProposalAsync();
        await fixture.CycleAsync(
            SandboxDriver.Action(
                "adjust-transfer",
                Control(),
                "R",
                "Customer Name=SAMPLE JANE Q|Primary SSN=|Account Type=|Deliverer Customer Account Number=",
                receiver: "0122",
                deliverer: "0123"
            )
        );
        Assert.IsType<RefusedException>(await AttemptAsync(beforeChange));

        var current = await fixture.ProposalAsync();
        var attempts = await Task.WhenAll(AttemptAsync(current), AttemptAsync(current));
        Assert.Single(attempts, fault => fault is null);
        Assert.Equal(1, await fixture.Portal.QueryAsync(db => db.Items.CountAsync()));
    }

    [Fact]
    public async Task What_was_accepted_needs_a_second_person_and_warns_when_the_books_have_moved()
    {
        await using var fixture = await AskedAsync();
        await fixture.Get<RuntimeSettings>().SetSecondPersonAsync(Actors.Administrator, true);
        await fixture.AcceptAsync();

        await fixture.LoadAsync(BookList.Positions, "AB-100,99999D106,60,3064.80,,,C");

        Assert.Contains(
            "someone else must send it",
            Assert.Single((await fixture.Portal.PlanAsync()).HeldBack).Message
        );
        Assert.Contains(
            "have changed since it was keyed",
            Assert.Single((await fixture.Portal.PlanAsync(Actors.Colleague)).Warnings).Message
        );
    }

    [Fact]
    public async Task The_queue_accepts_the_clean_proposals_and_says_why_not_the_rest()
    {
        await using var fixture = await AskedAsync();
        await fixture.LoadAsync(BookList.Accounts, Jane, "AB-200,JOHN SAMPLE,900000002,SN,,frozen,");
        await fixture.CycleAsync(
            Request("Deliverer Customer Account Number=NONE|Primary SSN=900000003"),
            Request("Deliverer Customer Account Number=AB-200|Customer Name=JOHN SAMPLE|Primary SSN=900000002")
        );
        await using var page = await RenderedPage.OpenAsync(fixture.Portal, Actors.Operator, "/queue");

        await page.SeesAsync("Proposal: Reject 05");
        await page.PressAsync("Accept clean proposals");
        await page.SeesAsync("The account is frozen.");
        await page.PressAsync("Confirm");
        await page.SeesAsync("Keyed 2 items.");

        Assert.Equal(
            ["add-asset", "reject-transfer"],
            await fixture.Portal.QueryAsync(db =>
                db.Items.OrderBy(item => item.Id).Select(item => item.Product).ToListAsync()
            )
        );
    }

    [Fact]
    public async Task Clean_proposals_are_prepared_only_by_choice_once_and_are_not_sent()
    {
        await using var fixture = await AskedAsync();
        var preparer = fixture.Get<ProposalPreparer>();
        Task<List<Item>> ItemsAsync() => fixture.Portal.QueryAsync(db => db.Items.ToListAsync());

        await preparer.PrepareAsync();
        Assert.Empty(await ItemsAsync());

        await preparer.SetAsync(Actors.Supervisor, isOn: true);
        await preparer.PrepareAsync();
        var item = Assert.Single(await ItemsAsync());
        Assert.Equal(ItemState.Pending, item.State);

        await fixture.Get<Items>().DeleteAsync(Actors.Operator, [item.ItemVersion]);
        await preparer.PrepareAsync();
        Assert.Equal(ItemState.Deleted, Assert.Single(await ItemsAsync()).State);
    }

    [Fact]
    public async Task A_proposal_that_changes_on_screen_must_be_read_again()
    {
        await using var fixture = await AskedAsync();
        await using var page = await RenderedPage.OpenAsync(fixture.Portal, Actors.Operator, Links.Proposal(Control()));
        await fixture.LoadAsync(BookList.Positions, Widgets, "AB-100,CASH,,10,,,C");

        await page.PressAsync("Accept");

        await page.SeesAsync("Nothing was keyed");
        await page.PressAsync("I have read it again");
        await page.PressAsync("Accept");
        await page.SeesAsync("Keyed 1 item.");
    }

    [Fact]
    public async Task Departing_from_the_proposal_asks_for_a_reason_which_the_sender_sees()
    {
        await using var fixture = await AskedAsync();
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            Catalog.RejectTransfer,
            $"?control={Control()}"
        );
        await screen.TypeAsync("Reason Code=08");

        await screen.SubmitAsync();
        Assert.Contains(Why, screen.Text);
        Assert.Equal(0, await fixture.Portal.QueryAsync(db => db.Items.CountAsync()));

        await screen.ChangeAsync("#departure", "The customer rang.");
        await screen.SubmitAsync();
        Assert.Contains(
            "Departs from the proposal (Add 1 asset). Reason: The customer rang.",
            (await fixture.Portal.PlanAsync()).Warnings.Select(each => each.Message)
        );
    }

    [Fact]
    public async Task The_form_filled_from_the_books_is_no_departure()
    {
        await using var fixture = await AskedAsync(
            "Sqlite",
            Widgets,
            "AB-100,CASH,,10,,,C",
            "AB-100,99999A102,1.5,22.47,,,C"
        );
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            Catalog.AddAsset,
            $"?control={Control()}&books=1"
        );

        await screen.SubmitAsync();

        Assert.Contains("Saved as item 1", screen.Text);
    }

    [Fact]
    public async Task Our_account_number_fills_a_request_another_takes_that_back_and_a_mismatch_warns()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.LoadAsync(BookList.Accounts, Jane);
        await using var screen = await EntryScreen.OpenAsync(fixture.Portal, Actors.Operator, Catalog.FullTransfer);
        (string, string, string) Customer() => (screen["Customer Name"], screen["Primary SSN"], screen["Account Type"]);

        await screen.TypeAsync("Receiver Customer Account Number=ab100");
        Assert.Equal(("JANE Q SAMPLE", "•••••0001", "SN"), Customer());

        await screen.TypeAsync("Receiver Customer Account Number=AB101");
        Assert.Equal(("", "", ""), Customer());

        await screen.TypeAsync(
            "Primary SSN=900000002|Receiver Customer Account Number=AB-100|Original "
                + "Deliverer=0122|Deliverer Customer Account Number=D1"
        );
        await screen.SubmitAsync();
        Assert.Contains("Primary SSN differs from your books", screen.Text);
    }

    [Fact]
    public async Task The_API_gives_the_proposal_and_accepts_it_as_last_read()
    {
        await using var site = await ApiSite.StartAsync();
        await site.Get<DemoBooks>().LoadAsync(Actors.Supervisor);
        await site.Get<SandboxControls>().EndDayAsync(Actors.Operator);
        async Task<string> PathAsync(string account)
        {
            var found = await site.Operator.ListAsync($"transfers?delivererAccount={account}");
            return $"transfers/{found.Single()["controlNumber"]}/proposal";
        }
        async Task<string> ReadAsync(string account) =>
            (await site.Operator.GetAsync(await PathAsync(account))).Is(OK).Values("action", "rejectReason");
        var path = await PathAsync("100-00001");
        Task<Reply> AcceptAsync(Caller caller) => caller.SendAsync(HttpMethod.Post, path, null, "Idempotency-Key: one");

        Assert.Equal(
            ["add-assets|", "reject|05", "reject|01", "needs-person|"],
            [
                await ReadAsync("100-00001"),
                await ReadAsync("100-00099"),
                await ReadAsync("100-00002"),
                await ReadAsync("100-00003"),
            ]
        );
        await site.Get<DemoBooks>().LoadAsync(Actors.Supervisor);
        (await AcceptAsync(site.Operator)).Is(Conflict);
        (await site.Operator.PostAsync(path, """{"action":"reject"}""")).Blames("action", "no such field");
        (await AcceptAsync(await site.CallerAsync(Role.Inquiry))).Is(Forbidden);
        (await AcceptAsync(await site.CallerAsync(Role.Operator, "0122"))).Is(NotFound);

        Assert.Equal(20, (await site.Operator.GetAsync(path)).Is(OK)["transactions"][0]["assets"].AsArray().Count);
        (await AcceptAsync(site.Operator)).Is(Created);
        (await AcceptAsync(site.Operator)).Is(Created);
        Assert.Single(await site.Operator.ListAsync("transactions"));
    }

    [Fact]
    public async Task Going_ahead_on_a_frozen_account_asks_why_on_screen_and_warns_however_it_was_keyed()
    {
        await using var fixture = await AskedAsync();
        await fixture.LoadAsync(BookList.Accounts, Jane.Replace("open", "frozen"));
        await using var screen = await EntryScreen.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            Catalog.AddAsset,
            $"?control={Control()}&books=1"
        );

        await screen.SubmitAsync();
        await fixture.Portal.KeyAsync((await fixture.ProposalAsync()).Draft);

        Assert.Contains("The account is frozen. Say why", screen.Text);
        Assert.EndsWith("The account is frozen.", Assert.Single((await fixture.Portal.PlanAsync()).Warnings).Message);
    }
}
