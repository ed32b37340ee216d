using Portal.Ui;

namespace Portal.E2e;

/// <summary>What is saved is what the browser shows, whenever the connection drops.</summary>
public sealed class ConnectionTests : IAsyncLifetime, IDisposable
{
    private const string Account = "Deliverer Customer Account Number";

    private const string Transfer =
        "Original Deliverer=0122|Customer Name=SAMPLE ONE|Receiver Customer Account Number=R1"
        + $"|{Account}=WRONG|Primary SSN=900000001|Account Type=SN";

    private Site _site;
    private SlowLink _link;

    public enum Moment
    {
        BeforeTyping,
        WhileTyping,
        WhileTheChangeIsOnItsWay,
        Unnoticed,
    }

    public async Task InitializeAsync()
    {
        _site = await Site.StartAsync("Sandbox:Answers=false");
        _site.ExpectsLostConnections = true;
        _link = new SlowLink(_site.Portal.Url, eachWay: TimeSpan.FromMilliseconds(40));
    }

    public Task DisposeAsync() => _site.DisposeAsync().AsTask();

    public void Dispose() => _link.Dispose();

    [Fact]
    public async Task A_correction_on_an_entry_screen_is_saved_whenever_the_connection_drops()
    {
        var page = await _site.SignInAsync("Operator", url: _link.Url);
        foreach (var (index, moment) in Enum.GetValues<Moment>().Index())
        {
            await page.OpenAsync("/input/full-transfer");
            await page.FillAsync(Transfer);
            await Expect(page.Content()).ToContainTextAsync("Single");

            await CorrectAsync(page, page.Field(Account), $"RIGHT{index}", moment);
            await page.SubmitAsync();

            await page.FollowAsync($"item {index + 1}");
            await page.SeesAsync($"RIGHT{index}");
            await Expect(page.Content()).Not.ToContainTextAsync("WRONG");
        }
    }

    [Fact]
    public async Task So_is_one_on_an_administrators_form()
    {
        var page = await _site.SignInAsync("Administrator", url: _link.Url);
        foreach (var (index, moment) in Enum.GetValues<Moment>().Index())
        {
            await page.OpenAsync("/admin/firms");
            await page.FillAsync($"Participant number=070{index}|Name=WRONG");

            await CorrectAsync(page, page.Field("Name"), $"RIGHT {index}", moment);
            await page.PressAsync("Save firm");

            await Expect(page.GetByRole(AriaRole.Row, new() { Name = $"070{index}" }))
                .ToContainTextAsync($"RIGHT {index}");
        }
    }

    [Fact]
    public async Task So_are_a_mended_cell_and_a_tick_and_nothing_is_done_while_the_connection_is_down()
    {
        var page = await _site.SignInAsync("Operator", url: _link.Url);
        await page.OpenAsync("/import/full-transfer");
        await page.Field("File to import").SetInputFilesAsync(Repository.Case("sheets/masked-account.csv"));
        await CorrectAsync(page, page.Field($"{Account}, row 2"), "RIGHT", Moment.BeforeTyping);
        await page.PressAsync("Import all");
        await page.SeesAsync("Imported 3 transactions");
        await page.OpenAsync("/summary/full-transfer");
        await page.Field("Select All").CheckAsync();
        await page.SeesAsync("3 selected");

        await CutAsync(page);
        await page.Field("Select item 1").UncheckAsync();
        await page.PressAsync("Delete");
        await Expect(page.GetByText("That was not done")).ToBeVisibleAsync();
        await RestoreAsync(page);
        await page.PressAsync("Delete");
        await page.ConfirmAsync("Delete");

        await page.SeesAsync("Deleted 2 items.");
        await page.FollowAsync("0001");
        await page.SeesAsync("RIGHT");
    }

    [Fact]
    public async Task A_value_that_raised_no_event_is_saved_and_a_huge_paste_drops_nothing()
    {
        var page = await _site.SignInAsync("Operator");
        await page.OpenAsync("/input/full-transfer");
        await page.FillAsync($"{Transfer}|Comments={new string('x', 40_000)}");
        await page.SeesAsync("Comments has 40000 characters");
        await page.FillAsync($"Comments={new string('x', 3_000_000)}");
        await page.PressAsync("Submit");
        await Expect(page.GetByText("far more text")).ToBeVisibleAsync();

        await page.FillAsync("Comments=Short");
        await page.Field(Account).EvaluateAsync("box => box.value = 'RIGHT'");
        await page.SubmitAsync();

        await page.FollowAsync("item 1");
        await page.SeesAsync("RIGHT");
        Assert.Empty(_site.ConsoleErrors);
    }

    [Fact]
    public async Task A_correction_typed_after_an_unanswered_submit_is_said_to_be_lost()
    {
        var page = await _site.SignInAsync("Operator", url: _link.Url);
        await page.OpenAsync("/input/full-transfer");
        await page.FillAsync(Transfer);
        await Expect(page.Content()).ToContainTextAsync("Single");
        _link.SwallowReplies();
        await page.Field(Account).PressAsync("Enter");
        await Expect(page.GetByText("The portal is not answering")).ToBeVisibleAsync();
        await CutAsync(page);

        await page.Field(Account).FillAsync("RIGHT");
        await RestoreAsync(page);

        await page.SeesAsync("Saved as item 1");
        await Expect(page.GetByText("What you typed after you pressed Submit was not saved")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Keys_for_go_to_are_kept_while_a_page_loads()
    {
        var page = await _site.SignInAsync("Operator", url: _link.Url);
        foreach (var delay in new[] { 0, 60, 150 })
        {
            await page.GotoAsync("/input/full-transfer");

            await page.Keyboard.PressAsync("Alt+g");
            await page.Keyboard.TypeAsync("residual cr\n", new() { Delay = delay });

            await page.ExpectPageAsync("Residual Credit");
            await Expect(page.Field("Original Receiver")).ToBeFocusedAsync();
        }
    }

    [Fact]
    public async Task Enter_pressed_twice_makes_one_item()
    {
        var page = await _site.SignInAsync("Operator", url: _link.Url);
        await page.OpenAsync("/input/full-transfer");
        await page.Field("Fill my next input page with this data").CheckAsync();
        await page.FillAsync(Transfer);

        await page.Field("Comments").PressAsync("Enter");
        await page.Keyboard.PressAsync("Enter");
        await page.SeesAsync("Saved as item 1");
        await page.PressAsync("Submit");

        await page.SeesAsync("still a copy of item 1");
        await page.OpenAsync("/summary/full-transfer");
        await page.SeesAsync("1 to 1 of 1");
    }

    private async Task CorrectAsync(IPage page, ILocator field, string text, Moment moment)
    {
        await field.FocusAsync();
        if (moment == Moment.BeforeTyping)
        {
            await CutAsync(page);
        }
        else if (moment == Moment.Unnoticed)
        {
            _link.Swallow();
        }

        await field.FillAsync(text);
        if (moment == Moment.WhileTyping)
        {
            await CutAsync(page);
        }

        await field.BlurAsync();
        if (moment == Moment.Unnoticed)
        {
            await Expect(page.GetByText("The portal is not answering")).ToBeVisibleAsync();
        }

        await CutAsync(page);
        await RestoreAsync(page);
        await Expect(field).ToHaveValueAsync(text);
    }

    private Task CutAsync(IPage page)
    {
        _link.Cut();
        return Expect(page.Locator("#components-reconnect-modal")).ToBeVisibleAsync();
    }

    private Task RestoreAsync(IPage page)
    {
        _link.Restore();
        return Expect(page.Locator("#components-reconnect-modal")).ToBeHiddenAsync();
    }
}
