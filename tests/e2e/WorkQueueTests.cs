using Portal.Ui;

namespace Portal.E2e;

public class WorkQueueTests
{
    [Fact]
    public async Task A_day_of_300_transfers_is_worked_to_an_empty_queue()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Supervisor");
        await RequestAsync(
            page,
            site,
            [.. Enumerable.Range(1, 295).Select(n => $"D{n}"), "S1R02", "S2R02", "S3R02", "H1R08", "H2R08"]
        );

        await page.OpenAsync("/queue", "Work Queue");
        await page.SeesAsync("300 rows, soonest first.");
        await page.FollowAsync("3 Correct soft reject");
        await page.SeesAsync("1 to 3 of 3");
        await page.FollowAsync("Adjust Transfer");
        foreach (var name in new[] { "SAMPLE N296", "SAMPLE N297", "SAMPLE N298" })
        {
            await Expect(page.Field("Customer Name")).ToHaveValueAsync(name);
            await page.SeesAsync("02 - Account title mismatch");
            await page.FillAsync($"Customer Name={name} JR");
            await page.PressAsync("Submit and next");
        }

        await page.ExpectPageAsync("Work Queue");
        await Expect(page.GetByText("Keyed, not yet sent")).ToHaveCountAsync(3);
        await page.SendAllAsync();
        await page.SeesAsync("Confirmed");

        await ActOnAllAsync(page, "RegisterFund", 298, "Register funds", "Register 298 funds");
        await page.SendAllAsync();
        await page.SeesAsync("Confirmed");
        await ActOnAllAsync(page, "ReviewAssets&due=tomorrow", 298, "Accelerate", "Accelerate 298 transfers?");
        await page.SendAllAsync();
        await page.SeesAsync("Confirmed");
        await ActOnAllAsync(page, "TransferEnded", 2, "Dismiss selected", "Rejected: 08 - Client rescinded");

        await page.OpenAsync("/queue", "Work Queue");
        await page.SeesAsync("Nothing needs action just now.");
    }

    private static async Task RequestAsync(IPage page, Site site, string[] accounts)
    {
        const string Heading =
            "Original Receiver,Original Deliverer,Customer Name,Receiver Customer Account Number,Deliverer "
            + "Customer Account Number,Primary SSN,Account Type";
        var rows = accounts.Select(
            (account, index) => $"0123,9001,SAMPLE N{index + 1},R{index},{account},{900_100_000 + index},SN"
        );
        await page.OpenAsync("/import/full-transfer");
        await page.Field("File to import")
            .SetInputFilesAsync(site.Data.Write("day.csv", string.Join('\n', rows.Prepend(Heading))));
        await page.SeesAsync("300 valid");
        await page.PressAsync("Import all");
        await page.SeesAsync("Imported");
        await page.SendAllAsync();
        await page.SeesAsync("Confirmed");
    }

    private static async Task ActOnAllAsync(IPage page, string filter, int rows, string button, string preview)
    {
        await page.OpenAsync($"/queue?kind={filter}", "Work Queue");
        await page.SeesAsync($" of {rows}");
        await page.Field("Select All").CheckAsync();
        await page.SeesAsync($"{rows} selected");
        await page.PressAsync(button);
        await page.SeesAsync(preview);
        await page.PressAsync("Confirm");
        await page.SeesAsync("soonest first");
        await Expect(page.Locator("#preview")).ToHaveCountAsync(0);
        await Expect(page.GetByRole(AriaRole.Status).Filter(new() { HasTextRegex = new("Keyed|Done for|Dismissed") }))
            .ToBeVisibleAsync();
    }
}
