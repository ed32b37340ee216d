using Microsoft.Playwright;

namespace Portal.Bench.Screens;

/// <summary>Leaves a field in Chromium, on the portal's form and on the plain one in turn.</summary>
internal static class FieldRow
{
    private const int WarmRounds = 10;
    private const int Rounds = 10;

    // Timed inside the page, because a round trip through Playwright takes longer than what is measured.
    // The value is right and wrong by turns, so the portal's message must change each time.
    private const string Leave = """
        async ([id, times]) => {
          const box = document.getElementById(id), message = document.getElementById(id + '-message'), samples = [];
          for (let turn = 0; turn < times; turn++) {
            box.focus();
            box.select();
            document.execCommand('insertText', false, turn % 2 ? '10001' : '1x');
            await new Promise(rested => setTimeout(rested, 10));
            const before = message.textContent;
            const shown = new Promise((done, failed) => {
              const observer = new MutationObserver(() => {
                if (message.textContent !== before) {
                  observer.disconnect();
                  done(performance.now());
                }
              });
              observer.observe(message, { childList: true, characterData: true, subtree: true });
              setTimeout(() => failed(new Error('The message never changed.')), 10000);
            });
            const start = performance.now();
            box.blur();
            samples.push(await shown - start);
          }
          return samples;
        }
        """;

    public static async Task RunAsync(BenchmarkRun run)
    {
        using Server portal = await Server.StartAsync("portal", run.Scratch("field")),
            plain = await Server.StartAsync("plain");
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium() });
        var ourPage = await browser.NewPageAsync();
        var plainPage = await browser.NewPageAsync();
        await ourPage.GotoAsync(new Uri(portal.Url, $"/input/{Catalog.FundRegistration}").ToString());
        await ourPage.Locator("button[value='demo.operator']").ClickAsync();
        await plainPage.GotoAsync(plain.Url.ToString());

        var id = PlainForm.Fields.First(field => field.Label == "Zip Code").Id;
        List<double> ours = [],
            theirs = [];
        for (var round = 0; round < WarmRounds + Rounds; round++)
        {
            foreach (var (page, samples) in new[] { (ourPage, ours), (plainPage, theirs) })
            {
                await page.Locator("#" + id).WaitForAsync();
                var taken = await page.EvaluateAsync<double[]>(Leave, new object[] { id, 2 * run.Size(15) });
                samples.AddRange(round < WarmRounds ? [] : taken);
            }
        }

        BenchmarkRun.Check(
            await ourPage.Locator("form.entry .field").CountAsync() == PlainForm.Fields.Length,
            "both forms have the same fields"
        );
        var own = ours.Percentile(50);
        var other = theirs.Percentile(50);
        run.Report(
            $"Leaving one of {PlainForm.Fields.Length} fields, median",
            $"{own:F1} ms ({own / other:F2}x)",
            $"Plain elements: {other:F1} ms",
            "1.5x",
            own <= 1.5 * other
        );
    }

    private static string Chromium()
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        string[] names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
        return Environment.GetEnvironmentVariable("CHROMIUM")
            ?? names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).First(File.Exists);
    }
}
