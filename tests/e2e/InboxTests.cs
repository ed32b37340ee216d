using Portal.Ui;

namespace Portal.E2e;

public class InboxTests
{
    [Fact]
    public async Task Every_user_is_told_of_a_held_record_until_a_supervisor_has_dealt_with_it()
    {
        await using var site = await Site.StartAsync();
        var reader = await site.SignInAsync("Inquiry");
        var supervisor = await site.SignInAsync("Supervisor");
        await supervisor.OpenAsync("/inbox");
        var banner = reader.Locator(".delay-banner");

        await supervisor.Locator("input[type=file]").SetInputFilesAsync(Repository.Case("output/unknown-record.dat"));

        await Expect(banner).ToContainTextAsync("1 output record is held");
        await reader.OpenAsync("/batches");
        await Expect(banner).ToContainTextAsync("Inquiry is behind since");
        await supervisor.SeesAsync("Line 3, column 2: The record's kind must be T, A, F or I.");
        await supervisor.PressAsync("Try the held records of unknown-record.dat again");
        await supervisor.SeesAsync("0 held records applied, 1 still held.");
        await supervisor.PressAsync("Dismiss the held records of unknown-record.dat");
        await supervisor.ConfirmAsync("Dismiss");
        await Expect(banner).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_confirmed_batch_is_resent_only_with_a_reason()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Supervisor");
        await page.KeySampleAsync(Catalog.FullTransfer);
        await page.SendAllAsync();
        await page.SeesAsync("Confirmed");

        await page.PressAsync("Resend");
        await page.PressAsync("Resend anyway");
        await page.SeesAsync("why it must go again");
        await page.FillAsync("Why must it go again?=NSCC asked for it");
        await page.PressAsync("Resend anyway");

        await page.SeesAsync("is queued to be sent again");
    }
}
