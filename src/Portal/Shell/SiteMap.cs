using Portal.Validation.Products;
using static MudBlazor.Icons.Material;

namespace Portal.Shell;

internal sealed record Destination(string Name, string Href, Permission Needs = Permission.Read);

internal sealed record MenuGroup(string Name, string Icon, IReadOnlyList<Destination> Screens)
{
    /// <summary>Without "ACATS", which the menu has no room to repeat.</summary>
    public string ShortName => Name.Replace("ACATS ", "", StringComparison.Ordinal);
}

/// <summary>Every screen, under DTCC's groups and names. The home page, the menu and Go To all read it.</summary>
internal static class SiteMap
{
    public const string ReviewAndSend = "Data Review / Send";

    public static IReadOnlyList<MenuGroup> Groups { get; } =
    [
        new(
            "ACATS Transaction Inputs",
            Outlined.EditNote,
            [.. Catalog.Acats.Select(product => new Destination(product.Name, Links.Input(product), Permission.Enter))]
        ),
        new(
            ReviewAndSend,
            Outlined.Outbox,
            [new("Summary", "/summary"), new("Send", "/send", Permission.Enter), new("Sent Batches", "/batches")]
        ),
        new(
            "ACATS Inquiry",
            Outlined.Search,
            [
                new("Transaction History", "/inquiry/history"),
                new("Transfer Position", "/inquiry/position"),
                new("Transfer Settlement", "/inquiry/settlement"),
                new("Participant Master Inquiry", "/inquiry/participants"),
                new("Asset Master Inquiry", "/inquiry/assets"),
                new("Search", "/search"),
            ]
        ),
        new(
            "ACATS Output",
            Outlined.Description,
            [
                new("Reports", "/output/reports"),
                new("Data Files", "/output/files"),
                new("File Viewer", "/viewer"),
                new("Statistical Reports", "/statistics/kept"),
            ]
        ),
        new("ACATS Statistical Reports", Outlined.BarChart, [new("Create Reports", "/statistics")]),
        new(
            "Your Firm",
            Outlined.AccountBalance,
            [
                new("Books", "/books"),
                new("Reconciliation", "/reconciliation"),
                new("Forms and Letters", "/forms", Permission.ManageFirm),
            ]
        ),
        new(
            "AIP",
            Outlined.PictureAsPdf,
            [
                new("Send Documents", Links.Input(Catalog.AipDocument), Permission.Enter),
                new("Received Documents", "/aip/received"),
                new("Document Inquiry", "/aip/documents"),
            ]
        ),
        new(
            "Supervision",
            Outlined.FactCheck,
            [
                new("Batches to Review", "/review", Permission.Supervise),
                new("Timeliness", "/timeliness", Permission.Supervise),
                new("Inbox", "/inbox", Permission.Supervise),
                new("Audit Trail", "/audit", Permission.Supervise),
            ]
        ),
        new(
            "Administration",
            Outlined.Settings,
            [
                new("Users", "/admin/users", Permission.Administer),
                new("Firms", "/admin/firms", Permission.Administer),
                new("API Tokens", "/admin/tokens", Permission.Administer),
                new("Masters", "/admin/masters", Permission.Administer),
                new("Settings", "/admin/settings", Permission.Administer),
                new("Readiness", "/admin/readiness", Permission.Administer),
                new("Stopped Work", "/stopped", Permission.Administer),
                new("Access Log", "/audit", Permission.Administer),
            ]
        ),
    ];

    /// <summary>The groups with the screens that the user may open.</summary>
    public static IEnumerable<MenuGroup> For(Actor actor) =>
        Groups
            .Select(group => group with { Screens = [.. group.Screens.Where(screen => actor.May(screen.Needs))] })
            .Where(group => group.Screens.Count > 0);

    /// <summary>The screen meant by its name, the start of it, a part of it, or its initials.</summary>
    public static Destination? Find(Actor actor, string text)
    {
        var screens = For(actor)
            .SelectMany(group => group.Screens)
            .Append(new("Home", "/"))
            .Append(new("Work Queue", "/queue"))
            .Append(new("Help", "/help"))
            .Append(new("My Account", "/my-account"))
            .ToList();
        Func<string, bool>[] tests =
        [
            name => name.Equals(text, StringComparison.OrdinalIgnoreCase),
            name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase),
            name =>
                string.Concat(name.Split(' ').Select(word => word[0])).Equals(text, StringComparison.OrdinalIgnoreCase),
            name => name.Contains(text, StringComparison.OrdinalIgnoreCase),
        ];
        return text.Length == 0
            ? null
            : tests
                .Select(test => screens.Find(screen => test(screen.Name)))
                .FirstOrDefault(found => found is not null);
    }
}
