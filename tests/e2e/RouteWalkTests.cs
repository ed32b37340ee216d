using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using Portal.Hosting;
using Portal.Ui;

namespace Portal.E2e;

/// <summary>
/// Every route of the program, on a portal where firm 0123 has sent a transfer that no other demo firm is party to.
/// </summary>
public partial class RouteWalkTests
{
    private const string Customer = "WALK CUSTOMER";
    private const string TaxId = "900424242";

    private static readonly string[] Open = ["/sign-in", "/sign-in/code", "/sign-in/new-password", "/not-found"];

    [Fact]
    public async Task Every_page_admits_only_its_roles_and_firm_passes_axe_and_leaks_no_tax_id()
    {
        await using var site = await Site.StartAsync();
        var keyer = await site.SignInAsync("Operator");
        await keyer.OpenAsync("/input/full-transfer");
        await keyer.FillAsync(
            $"Original Deliverer=9001|Customer Name={Customer}|Receiver Customer Account Number=W1|Deliverer Customer "
                + $"Account Number=W2|Primary SSN={TaxId}|Account Type=SN|Comments=SSN {TaxId}"
        );
        await keyer.SubmitAsync();
        await keyer.SendAllAsync();
        await keyer.SeesAsync("Confirmed");
        await keyer.OpenAsync("/items/1");
        await keyer.SeesAsync("Accepted");
        var routes = Routes(ControlNumber().Match(await keyer.Content().InnerTextAsync()).Value);
        await keyer.Locator("#search-all").FillAsync("walk");
        await keyer.Keyboard.PressAsync("Enter");
        await keyer.ExpectPageAsync("Search");
        var search = new Uri(keyer.Url).PathAndQuery;
        routes.Add(search);
        Assert.True(routes.Count > 40);

        var nobody = await site.NewPageAsync();
        foreach (var route in routes.Concat(["/download/x", "/aip/documents/1/pdf", "/papers/1"]))
        {
            Assert.Equal("/sign-in", new Uri((await nobody.APIRequest.GetAsync(route)).Url).AbsolutePath);
        }

        (string Role, string Firm)[] users =
        [
            ("Inquiry", "0123"),
            ("Operator", "0123"),
            ("Supervisor", "0123"),
            ("Administrator", "0123"),
            ("Operator", "0122"),
        ];
        var walks = await Task.WhenAll(users.Select(user => WalkAsync(site, user.Role, user.Firm, routes, search)));
        var wrong = walks.SelectMany(walk => walk).ToList();

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));

        await keyer.OpenAsync(search);
        var export = Encoding.UTF8.GetString(await keyer.DownloadAsync("Export CSV"));
        var stored = string.Concat(
            Directory.GetFiles(site.Data.Path, "portal.db*").Select(file => File.ReadAllText(file, Encoding.Latin1))
        );
        Assert.Contains(Customer, export);
        Assert.Contains(Customer, stored);
        Assert.DoesNotContain(TaxId, (export + stored + site.Portal.Output).Replace("-", "").Replace("\0", ""));
    }

    [Fact]
    public async Task Going_straight_from_one_screen_to_the_next_shows_the_next()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Supervisor");
        string[] screens =
        [
            "Transaction History",
            "Transfer Position",
            "Transfer Settlement",
            "Search",
            "Reports",
            "Data Files",
            "Sent Batches",
            "Batches to Review",
            "Received Documents",
            "Document Inquiry",
        ];
        foreach (var screen in screens)
        {
            await page.Locator("#go-to").FillAsync(screen);
            await page.Keyboard.PressAsync("Enter");
            await page.ExpectPageAsync(screen);
        }
    }

    /// <summary>Gives what is wrong on each route for that user.</summary>
    private static async Task<List<string>> WalkAsync(
        Site site,
        string role,
        string firm,
        List<string> routes,
        string search
    )
    {
        var wrong = new List<string>();
        var page = await site.SignInAsync(
            role,
            firm,
            scheme: role == "Operator" ? ColorScheme.Dark : ColorScheme.Light
        );
        if (role is "Supervisor" or "Administrator")
        {
            await page.SetViewportSizeAsync(1024, 700);
        }

        foreach (var route in routes)
        {
            var text = await VisitAsync(page, route);
            var faults = new Dictionary<string, bool>
            {
                ["has the wrong guard"] = text.Contains("does not allow this") == Admits(route, role),
                ["shows a tax id"] = (await page.ContentAsync()).Contains(TaxId),
                ["shows another firm's customer"] = firm != "0123" && text.Contains(Customer),
                ["hides the firm's own customer"] =
                    firm == "0123" && (route == "/items/1" || route == search) && !text.Contains(Customer),
            };
            wrong.AddRange(
                faults.Where(fault => fault.Value).Select(fault => $"{route} {fault.Key} for {role} of {firm}")
            );
            wrong.AddRange((await page.ClippedAsync()).Select(part => $"{route} clips {part} for {role}"));
            if (
                firm == "0123"
                && Admits(route, role)
                && (role is "Operator" or "Supervisor" || !Admits(route, "Supervisor"))
            )
            {
                wrong.AddRange((await page.ViolationsAsync()).Select(rule => $"{route} fails, for {role}, {rule}"));
            }
        }

        return wrong;
    }

    private static bool Admits(string route, string role) =>
        route.Split('/', '?')[1] switch
        {
            "transfers" when route.EndsWith("/letter", StringComparison.Ordinal) => role is "Operator" or "Supervisor",
            "input" or "import" or "send" => role is "Operator" or "Supervisor",
            "review" or "inbox" or "timeliness" => role == "Supervisor",
            "audit" or "forms" => role is "Supervisor" or "Administrator",
            "admin" => role == "Administrator",
            _ => true,
        };

    private static List<string> Routes(string control) =>
        [
            .. typeof(WebPortal)
                .Assembly.GetTypes()
                .SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
                .Select(route => route.Template)
                .Except(Open)
                .Select(template =>
                    Parameter()
                        .Replace(template, name => name.Value switch
                            {
                                "{Slug}" => "full-transfer",
                                "{Control}" => control,
                                "{Sequence}" => "000001",
                                _ => "1",
                            })
                ),
        ];

    // Within the open page, as a link would, and by way of a page that has no data, so that nothing of the last one is
    // read.
    private static async Task<string> VisitAsync(IPage page, string route)
    {
        await page.EvaluateAsync("Blazor.navigateTo('/not-found')");
        await page.ExpectPageAsync("Not found");
        await page.EvaluateAsync("route => Blazor.navigateTo(route)", route);
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).Not.ToContainTextAsync("Not found");
        await Expect(page.GetByLabel("Loading")).ToHaveCountAsync(0);
        return await page.Content().InnerTextAsync();
    }

    [Fact]
    public async Task The_accessibility_check_notices_a_box_without_a_label()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Inquiry");

        await page.Content().EvaluateAsync("main => main.append(document.createElement('input'))");

        Assert.Equal(["label: <input>"], await page.ViolationsAsync());
    }

    [GeneratedRegex(@"\{[^}]+\}")]
    private static partial Regex Parameter();

    [GeneratedRegex("[0-9]{14}")]
    private static partial Regex ControlNumber();

    [Fact]
    public async Task An_address_that_leads_nowhere_is_not_found()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");

        var answer = await page.APIRequest.GetAsync("/no-such-page");

        Assert.Equal(404, answer.Status);
    }
}
