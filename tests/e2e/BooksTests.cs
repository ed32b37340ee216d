using Portal.Ui;

namespace Portal.E2e;

public class BooksTests
{
    [Fact]
    public async Task On_a_first_start_a_request_with_twenty_positions_is_answered_in_two_clicks()
    {
        await using var site = await Site.StartAsync("Sandbox:History=true");
        var page = await site.SignInAsync("Operator");

        await page.FollowAsync("Proposal: Add 20 assets");
        await page.ExpectPageAsync("Proposal");
        Assert.Empty(await page.ViolationsAsync());
        await page.PressAsync("Accept");

        await page.SeesAsync("Keyed 1 item.");
        await page.SendAllAsync();
        await page.SeesAsync("Confirmed");
        await page.Keyboard.PressAsync("Alt+s");
        await page.TypeAsync("twenty\n");
        await page.SeesAsync("200 - Review");
    }

    [Fact]
    public async Task A_supervisor_loads_a_file_is_shown_a_bad_row_and_is_asked_before_losing_most()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Supervisor");
        await page.OpenAsync("/books");
        var sample = Repository.Sample("books-accounts.csv");
        var few = string.Join('\n', File.ReadLines(sample).Take(2));

        await (await page.FileBoxAsync("Load accounts")).SetInputFilesAsync(sample);
        await page.SeesAsync("Loaded 11 rows of accounts");
        await (await page.FileBoxAsync("Load accounts")).SetInputFilesAsync(
            site.Data.Write("bad.csv", File.ReadAllText(sample).Replace("frozen", "thawing"))
        );
        await page.SeesAsync("State must be open, frozen or closed");
        await (await page.FileBoxAsync("Load accounts")).SetInputFilesAsync(site.Data.Write("few.csv", few));
        await page.ConfirmAsync("Replace them");

        await page.SeesAsync("Loaded 1 row of accounts");
    }
}
