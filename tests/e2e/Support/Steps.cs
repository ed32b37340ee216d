using System.Text.Json;
using Portal.Entry;
using Portal.Files.Sheets;
using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.E2e.Support;

/// <summary>What a user does, by the roles and labels that they see.</summary>
internal static class Steps
{
    public static ILocator Field(this IPage page, string label) =>
        page.Locator("main").GetByLabel(label, new() { Exact = true });

    public static ILocator Asset(this IPage page, int number) =>
        page.GetByRole(AriaRole.Group, new() { Name = $"Asset {number}", Exact = true });

    public static ILocator Field(this ILocator part, string label) => part.GetByLabel(label, new() { Exact = true });

    public static ILocator Content(this IPage page) => page.GetByRole(AriaRole.Main);

    public static Task PressAsync(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).First.ClickAsync();

    public static Task FollowAsync(this IPage page, string name) =>
        page.Content().GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).First.ClickAsync();

    public static Task SeesAsync(this IPage page, string text) => Expect(page.Content()).ToContainTextAsync(text);

    /// <summary>The state itself, which the heading "Delivered at" is not.</summary>
    public static Task SeesDeliveredAsync(this IPage page) =>
        Expect(page.Content().GetByText("Delivered", new() { Exact = true }).First).ToBeVisibleAsync();

    public static async Task ConfirmAsync(this IPage page, string name)
    {
        await page.GetByRole(AriaRole.Dialog)
            .GetByRole(AriaRole.Button, new() { Name = name, Exact = true })
            .ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToHaveCountAsync(0);
    }

    public static async Task ExpectPageAsync(this IPage page, string heading)
    {
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToContainTextAsync(heading);
        await Expect(page.GetByLabel("Loading")).ToHaveCountAsync(0);
    }

    public static async Task OpenAsync(this IPage page, string path, string heading = "")
    {
        await page.GotoAsync(path);
        await page.ExpectPageAsync(heading);
    }

    /// <param name="values">Such as <c>Customer Name=SAMPLE|Account Type=SN</c>.</param>
    public static async Task FillAsync(this IPage page, string values)
    {
        foreach (var pair in values.Split('|').Select(value => value.Split('=', 2)))
        {
            await SetAsync(page.Field(pair[0]).First, pair[1]);
        }
    }

    /// <summary>
    /// A file box hears nothing for the moment between appearing and being set up, which only a script can hit.
    /// </summary>
    public static async Task<ILocator> FileBoxAsync(this IPage page, string label)
    {
        var box = page.Field(label);
        await Eventually.TrueAsync(
            () => box.EvaluateAsync<bool>("box => !box.disabled && box._blazorInputFileNextFileId === 0"),
            label
        );
        return box;
    }

    public static async Task SubmitAsync(this IPage page)
    {
        await page.PressAsync("Submit");
        await page.SeesAsync("Saved as item");
    }

    /// <summary>Submits the asset on screen with More Assets ticked, and waits for the next one.</summary>
    public static async Task NextAssetAsync(this IPage page, int number)
    {
        await page.Field("More Assets").CheckAsync();
        await page.PressAsync("Submit");
        await Expect(page.Asset(number).Field("ISIN")).ToBeFocusedAsync();
    }

    /// <summary>Fills the cells of one row of assets, and the details that are open under it.</summary>
    public static async Task FillAssetAsync(this IPage page, int number, string values)
    {
        foreach (var pair in values.Split('|').Select(value => value.Split('=', 2)))
        {
            await SetAsync(page.Asset(number).Field(pair[0]), pair[1]);
        }
    }

    /// <summary>Types as fast as a person can, with a tab character for the Tab key.</summary>
    public static async Task TypeAsync(this IPage page, string keys, int delay = 5)
    {
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(
                key switch
                {
                    '\t' => "Tab",
                    '\n' => "Enter",
                    _ => $"{key}",
                },
                new() { Delay = delay }
            );
        }
    }

    public static async Task OpenDetailsAsync(this IPage page, int number)
    {
        var button = page.Field($"Details of asset {number}");
        if (await button.GetAttributeAsync("aria-expanded") == "false")
        {
            await button.ClickAsync();
        }

        await Expect(button).ToHaveAttributeAsync("aria-expanded", "true");
    }

    /// <summary>Keys the first transaction of the product's sample spreadsheet.</summary>
    public static async Task KeySampleAsync(this IPage page, Product product)
    {
        var sample = Sample(product);
        var blank = product.Start("0123");
        await page.OpenAsync($"/input/{product}", product.Name);
        var asset = 0;
        var payables = 0;
        if (product.TakesMoreAssets)
        {
            await page.OpenDetailsAsync(1);
        }

        foreach (var slot in sample.Slots().OrderBy(slot => slot.Field.Repeats == Repeats.PerAsset ? slot.Index : 0))
        {
            if (slot.Field.Repeats == Repeats.PerAsset && slot.Index > asset)
            {
                await page.NextAssetAsync(++asset + 1);
                await page.OpenDetailsAsync(asset + 1);
            }

            if (slot.Field.Repeats == Repeats.PerPayable && slot.Index == payables)
            {
                await page.PressAsync("Add a payable");
                payables++;
            }

            var onScreen = slot is { Index: > 0, Field.Repeats: Repeats.PerAsset }
                ? null
                : product.PlacementOf(slot.Field).Default;
            if (
                sample[slot] != onScreen
                && sample[slot] != (slot.Field.Repeats == Repeats.Once ? blank[slot] : null)
                && !IsOwnSide(sample, slot)
            )
            {
                await KeyAsync(page, slot, sample[slot]);
            }
        }

        await page.SubmitAsync();
    }

    public static Transaction Sample(Product product)
    {
        using var file = File.OpenRead(Repository.Sample($"{product}.csv"));
        var sheet = new TransactionSheet(product, file, new Rulebook(CodeLists.BuiltIn));
        return sheet.Entries(sheet.Sheet.Rows(), "0123").First().Transaction;
    }

    /// <summary>Sends everything that is pending, and opens the batch.</summary>
    public static async Task SendAllAsync(this IPage page)
    {
        await page.OpenAsync("/send", "Send");
        await page.Field("Select All").CheckAsync();
        await page.PressAsync("Submit");
        await page.SeesAsync("Once sent");
        await Expect(page.Locator("#confirm")).ToBeFocusedAsync();
        if (await page.Field("I have read the warnings").CountAsync() > 0)
        {
            await page.Field("I have read the warnings").CheckAsync();
        }

        await page.PressAsync("Send batch");
        await page.GetByRole(AriaRole.Status).GetByRole(AriaRole.Link, new() { Name = "Batch" }).First.ClickAsync();
        await page.ExpectPageAsync("Batch 0");
    }

    public static async Task EndDaysAsync(this IPage page, int count)
    {
        var clock = page.Locator(".sandbox-bar b");
        for (var day = 0; day < count; day++)
        {
            var before = await clock.InnerTextAsync();
            await page.PressAsync("End the day");
            await Expect(clock).Not.ToHaveTextAsync(before);
        }
    }

    /// <summary>The parts of the page that are wider than the room they have.</summary>
    public static Task<string[]> ClippedAsync(this IPage page) =>
        page.EvaluateAsync<string[]>(
            """
            () => [...document.querySelectorAll('html, .top-bar, .grid, .card, button')]
                .filter(part => part.scrollWidth > part.clientWidth + 1)
                .map(part => part.ariaLabel ?? `${part.tagName} ${part.className}`)
            """
        );

    public static async Task<byte[]> DownloadAsync(this IPage page, string button) =>
        await File.ReadAllBytesAsync(
            await (await page.RunAndWaitForDownloadAsync(() => page.PressAsync(button))).PathAsync()
        );

    private static bool IsOwnSide(Transaction sample, Slot slot) =>
        slot.Field.Key == (sample.Side == TransferSide.Receiver ? "Transfer.Receiver" : "Transfer.Deliverer");

    private static async Task KeyAsync(IPage page, Slot slot, string value)
    {
        var input = page.Locator("#" + EntryForm.IdOf(slot));
        if (slot.Field.Kind is MonthsAttribute)
        {
            await RevealAsync(input);
            foreach (var month in Enumerable.Range(0, 12).Where(month => value[month] == '1'))
            {
                await input.GetByRole(AriaRole.Checkbox).Nth(month).CheckAsync();
            }
        }
        else if (slot.Field.Kind is FlagAttribute)
        {
            await RevealAsync(input);
            await input.CheckAsync();
        }
        else if (value != "" || await input.InputValueAsync() != "")
        {
            await SetAsync(input, Percents.Apply(slot.Field) ? Percents.FromFraction(value) : value);
        }
    }

    /// <summary>Opens any group that hides it. Gives its tag name, which saves a trip to the browser.</summary>
    private static async Task<string> RevealAsync(ILocator input)
    {
        var found = await input.EvaluateAsync<JsonElement>(
            "element => ({ isFolded: element.closest('details')?.open === false, tag: element.tagName })"
        );
        if (found.GetProperty("isFolded").GetBoolean())
        {
            await input.Locator("xpath=ancestor::details[1]/summary").ClickAsync();
        }

        return found.GetProperty("tag").GetString();
    }

    private static async Task SetAsync(ILocator input, string value)
    {
        if (await RevealAsync(input) == "SELECT")
        {
            await input.SelectOptionAsync(new SelectOptionValue { Value = value });
        }
        else
        {
            await input.FillAsync(value);
            await input.BlurAsync();
        }
    }
}
