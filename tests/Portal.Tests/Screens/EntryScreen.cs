using System.Text.Json;
using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using Portal.DataTrak.Acord;
using Portal.Entry;
using Portal.Shell;

namespace Portal.Tests.Screens;

/// <summary>The real entry page on a real database, behind a model of a browser whose events can be lost.</summary>
internal sealed class EntryScreen : IAsyncDisposable
{
    private readonly BunitContext _context = new();
    private readonly IRenderedComponent<EntryPage> _page;

    // What was typed while the connection was down, by the field's id.
    private readonly Dictionary<string, string> _lost = [];

    private EntryScreen(PortalFixture portal, Actor actor, Product product, string query, long? itemId)
    {
        Product = product;
        _context.JSInterop.Mode = JSRuntimeMode.Loose;
        _context.Services.AddScreens().AddSingleton(portal.Get<Downloads>());
        _context.Services.AddFallbackServiceProvider(portal.Get<IServiceProvider>());
        _context.Services.GetRequiredService<NavigationManager>().NavigateTo($"/input/{product}{query}");
        _page = _context.Render<EntryPage>(page =>
            page.Add(each => each.Slug, product.Slug).Add(each => each.ItemId, itemId).AddCascadingValue(actor)
        );
    }

    public Product Product { get; }

    public string Text => string.Concat(_page.Nodes.Select(node => node.TextContent));

    /// <summary>The fields that can be typed in, by id, with what the user sees in each.</summary>
    public Dictionary<string, string> Shown { get; private set; }

    public static async Task<EntryScreen> OpenAsync(
        PortalFixture portal,
        Actor actor,
        Product product,
        string query = "",
        long? itemId = null
    )
    {
        var screen = new EntryScreen(portal, actor, product, query, itemId);
        await Eventually.TrueAsync(() => screen._page.FindAll("form.entry").Count > 0, "the form");
        await screen.SettleAsync();
        return screen;
    }

    public string this[string column] => Shown[IdOf(column)];

    public string IdOf(string column, int asset = 0) =>
        EntryForm.IdOf(Product.Placements.Single(each => each.Column == column).Field.At(asset));

    public string MessageOfAsset(int index) => _page.Find($"[aria-label='Asset {index + 1}']").TextContent;

    public string MessageOf(string column) => _page.Find($"#{IdOf(column)}-message").TextContent;

    /// <param name="values">Such as <c>Amount=1|Quantity=2</c>.</param>
    public async Task TypeAsync(string values, bool isLost = false, int asset = 0)
    {
        foreach (var pair in values.Split('|').Select(value => value.Split('=', 2)))
        {
            var id = IdOf(pair[0], asset);
            _lost.Remove(id);
            if (isLost)
            {
                _lost[id] = pair[1];
            }
            else
            {
                await _page.InvokeAsync(() => _page.Find($"#{id}").Change(pair[1]));
            }

            await SettleAsync();
        }
    }

    public Task ChangeAsync(string selector, string value) =>
        _page.InvokeAsync(() => _page.Find(selector).Change(value));

    public Task TickAsync(string label) =>
        _page.InvokeAsync(() =>
            _page.FindAll(".action-bar label").Single(each => each.TextContent == label).FirstElementChild.Change(true)
        );

    public async Task PressAsync(string label)
    {
        await _page.InvokeAsync(() =>
            _page
                .FindAll("button")
                .First(each => (each.GetAttribute("aria-label") ?? each.TextContent.Trim()) == label)
                .Click()
        );
        await SettleAsync();
    }

    /// <summary>Does what js/connection.js does.</summary>
    public async Task SubmitAsync()
    {
        await _page.InvokeAsync(async () =>
        {
            var carrier = _page.Find("#browser-values");
            var revision = int.Parse(carrier.GetAttribute("data-revision"), null);
            var fields = Fields().Select(field => new BrowserField(field.Id, Shown[field.Id], field.Rendered));
            carrier.Change(JsonSerializer.Serialize(new BrowserValues(revision, false, [.. fields])));
            _lost.Clear();
            await _page.Find("form.entry").SubmitAsync();
        });
        await SettleAsync();
    }

    public ValueTask DisposeAsync() => _context.DisposeAsync();

    private List<(string Id, string Rendered)> Fields() =>
        [
            .. _page
                .FindAll("[data-rendered]")
                .Select(field =>
                    (field.QuerySelector("fieldset, input, select").Id, field.GetAttribute("data-rendered"))
                ),
        ];

    // Waits for the look-ups, as a user who pauses would.
    private Task SettleAsync() =>
        _page.InvokeAsync(async () =>
        {
            await _page.Instance.LookUpsAsync();
            Shown = Fields()
                .ToDictionary(field => field.Id, field => _lost.GetValueOrDefault(field.Id, field.Rendered));
        });
}
