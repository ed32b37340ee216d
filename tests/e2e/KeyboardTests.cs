namespace Portal.E2e;

/// <summary>Keys land where they were meant, however late the server's answer comes.</summary>
public class KeyboardTests
{
    private const string Transfer =
        "Original Deliverer=0122|Customer Name=SAMPLE ONE|Receiver Customer Account Number=R1"
        + "|Deliverer Customer Account Number=D1|Primary SSN=900000001|Account Type=SN";

    [Fact]
    public async Task A_late_error_does_not_cut_a_word_and_a_reason_keeps_its_first_letters()
    {
        await using var site = await Site.StartAsync("Sandbox:Answers=false");
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.FromMilliseconds(20));
        var page = await site.SignInAsync("Operator", url: link.Url);
        await page.OpenAsync("/input/full-transfer");
        await Expect(page.Field("Original Deliverer")).ToBeFocusedAsync();

        await link.HoldWhileAsync(() => page.TypeAsync("\n\tS"));
        await Expect(page.Field("Original Deliverer")).ToHaveAttributeAsync("aria-invalid", "true");
        await page.TypeAsync("AMPLE PERSON", delay: 50);

        await Expect(page.Field("Customer Name")).ToHaveValueAsync("SAMPLE PERSON");

        await page.FillAsync(Transfer);
        await page.SubmitAsync();
        await page.FollowAsync("Attach its signed form");
        var upload = await page.FileBoxAsync("PDF, JPEG or PNG to attach");
        await upload.SetInputFilesAsync(site.Data.Write("form.png", Pictures.Png));
        await page.FillAsync("Signed by=SAMPLE ONE|Signed on=01-05-2026|How=Ink");
        await page.PressAsync("Record signature");
        await page.SeesAsync("Signed by SAMPLE ONE");

        await link.HoldWhileAsync(async () =>
        {
            await page.GetByRole(AriaRole.Button, new() { Name = "Withdraw" }).ClickAsync();
            await page.TypeAsync("wrong");
        });
        await page.TypeAsync(" customer\n");

        await page.SeesAsync("demo.operator: wrong customer");
    }

    [Fact]
    public async Task A_second_Enter_does_not_answer_the_question_that_the_first_opened()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/full-transfer");
        await page.FillAsync(Transfer);
        await page.SubmitAsync();
        await page.OpenAsync("/summary/full-transfer");
        await page.Field("Select All").CheckAsync();

        await page.PressAsync("Delete");
        await Expect(page.Locator("[role=dialog]:focus-within")).ToBeVisibleAsync();
        await Expect(page.Locator("button:focus")).ToHaveCountAsync(0);
        await page.Keyboard.PressAsync("Enter");
        await page.ConfirmAsync("Cancel");

        await page.ReloadAsync();
        await page.SeesAsync("1 to 1 of 1");
    }

    [Fact]
    public async Task Keys_typed_into_a_form_that_opens_filled_in_change_nothing_and_Enter_submits_it()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/full-transfer");
        await page.FillAsync(Transfer);
        await page.SubmitAsync();
        await page.SendAllAsync();
        await page.FollowAsync("Full Transfer");
        var control = await page.Content().Locator("a[href^='/transfers/']").InnerTextAsync();

        await page.OpenAsync($"/input/adjust-transfer?control={control}");
        await Expect(page.Locator("form.entry")).ToBeFocusedAsync();
        await page.TypeAsync("D100\n");

        await Expect(page.Locator("form.entry")).ToHaveAttributeAsync("data-answered", "1");
        await Expect(page.Field("Original Deliverer")).ToHaveValueAsync("0122");
    }
}
