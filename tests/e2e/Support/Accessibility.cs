using Deque.AxeCore.Commons;

namespace Portal.E2e.Support;

/// <summary>
/// Runs axe's rules. Its own Playwright package opens a second page and sends back every passed node, each time.
/// </summary>
internal static class Accessibility
{
    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    /// <summary>Each rule that the page breaks, with the first element that does.</summary>
    public static async Task<string[]> ViolationsAsync(this IPage page)
    {
        if (await page.EvaluateAsync<bool>("window.axe === undefined"))
        {
            await page.EvaluateAsync(Axe);
        }

        return await page.EvaluateAsync<string[]>(
            """
            async () => {
                const { violations } = await axe.run({ resultTypes: ['violations'] });
                return violations.map(violation => `${violation.id}: ${violation.nodes[0].html}`);
            }
            """
        );
    }
}
