using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Portal.Bench.Screens;

/// <summary>
/// A Blazor Server site of one page, which holds the plain form. The framework routes only to public pages.
/// </summary>
[Route("/")]
public sealed class PlainSite : ComponentBase
{
    internal static async Task<WebApplication> StartAsync()
    {
        // Under the portal's name, whose static files include the framework's script.
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { ApplicationName = nameof(Portal), ContentRootPath = AppContext.BaseDirectory }
        );
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls(Server.Loopback).UseStaticWebAssets();
        builder.Services.AddRazorComponents().AddInteractiveServerComponents();
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        var app = builder.Build();
        app.UseAntiforgery();
        app.MapStaticAssets();
        app.MapRazorComponents<PlainSite>().AddInteractiveServerRenderMode();
        await app.StartAsync();
        return app;
    }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.AddMarkupContent(0, """<!DOCTYPE html><base href="/"><body>""");
        builder.OpenComponent<PlainForm>(1);
        builder.AddComponentRenderMode(new InteractiveServerRenderMode(prerender: false));
        builder.CloseComponent();
        builder.AddMarkupContent(2, """<script src="_framework/blazor.web.js"></script>""");
    }
}
