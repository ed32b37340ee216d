using System.Text.RegularExpressions;
using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.Extensions.DependencyInjection;
using Portal.Shell;

namespace Portal.Tests.Screens;

/// <summary>The page that the router would show at an address, on a real database.</summary>
internal sealed class RenderedPage : IAsyncDisposable
{
    private readonly BunitContext _context = new();
    private readonly IRenderedComponent<Router> _router;

    private RenderedPage(IServiceProvider portal, Actor actor, string address)
    {
        _context.JSInterop.Mode = JSRuntimeMode.Loose;
        _context.Services.AddScreens().AddSingleton(portal.GetRequiredService<Downloads>());
        _context.Services.AddFallbackServiceProvider(portal);
        Navigation.NavigateTo(address);
        _router = _context.Render<Router>(router =>
            router
                .AddCascadingValue(actor)
                .Add(each => each.AppAssembly, typeof(Routes).Assembly)
                .Add(each => each.Found, route => Show(route))
        );
    }

    public NavigationManager Navigation => _context.Services.GetRequiredService<NavigationManager>();

    public string Text => Regex.Replace(string.Concat(_router.Nodes.Select(node => node.TextContent)), @"\s+", " ");

    public static Task<RenderedPage> OpenAsync(PortalFixture portal, Actor actor, string address) =>
        OpenAsync(portal.Get<IServiceProvider>(), actor, address);

    public static async Task<RenderedPage> OpenAsync(IServiceProvider portal, Actor actor, string address)
    {
        var page = new RenderedPage(portal, actor, address);
        await Eventually.TrueAsync(async () => (await page.TextsAsync(".loading")).Count == 0, $"{address} loads");
        return page;
    }

    public Task<List<string>> TextsAsync(string selector) =>
        _router.InvokeAsync(() => _router.FindAll(selector).Select(each => each.TextContent.Trim()).ToList());

    public Task SeesAsync(string text) =>
        Eventually.TrueAsync(() => _router.InvokeAsync(() => Text.Contains(text)), $"the page shows \"{text}\"");

    /// <summary>For a test that goes on to the next page, and lists all that were wrong.</summary>
    public async Task<bool> ShowsSoonAsync(string text)
    {
        for (
            var limit = DateTime.UtcNow.AddSeconds(5);
            !await _router.InvokeAsync(() => Text.Contains(text));
            await Task.Delay(20)
        )
        {
            if (DateTime.UtcNow > limit)
            {
                return false;
            }
        }

        return true;
    }

    public Task PressAsync(string name) =>
        _router.InvokeAsync(() =>
        {
            var button = _router
                .FindAll("button")
                .First(each => each.TextContent.Trim() == name || each.GetAttribute("aria-label") == name);
            return button.GetAttribute("type") == "submit" ? button.Closest("form").SubmitAsync() : button.ClickAsync();
        });

    public Task ChangeAsync(string selector, object value) =>
        _router.InvokeAsync(() => _router.Find(selector).ChangeAsync(new ChangeEventArgs { Value = value }));

    public ValueTask DisposeAsync() => _context.DisposeAsync();

    private static RenderFragment Show(RouteData route) =>
        builder =>
        {
            builder.OpenComponent<DynamicComponent>(0);
            builder.AddComponentParameter(1, nameof(DynamicComponent.Type), route.PageType);
            builder.AddComponentParameter(
                2,
                nameof(DynamicComponent.Parameters),
                route.RouteValues.Where(value => value.Value is not null).ToDictionary()
            );
            builder.CloseComponent();
        };
}
