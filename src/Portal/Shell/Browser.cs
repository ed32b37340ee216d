using Microsoft.JSInterop;
using MudBlazor;

namespace Portal.Shell;

/// <summary>What a page asks of the browser.</summary>
internal sealed class Browser(IJSRuntime script, IDialogService dialogs, Downloads downloads)
{
    /// <summary>Moves the keyboard to the first element that the CSS selector finds.</summary>
    public async Task FocusAsync(string selector)
    {
        try
        {
            await script.InvokeVoidAsync("portal.focus", selector);
        }
        catch (Exception gone) when (gone is JSDisconnectedException or TaskCanceledException)
        {
            // The user has left, and there is nothing to focus.
        }
    }

    /// <summary>What a text box holds, in UTF-8, fetched in pieces.</summary>
    public async Task<MemoryStream> TextOfAsync(string selector, int mostMegabytes)
    {
        await using var text = await script.InvokeAsync<IJSStreamReference>("portal.textOf", selector);
        await using var source = text.Length <= mostMegabytes * 1024L * 1024 ? await text.OpenReadStreamAsync(text.Length) : throw new RefusedException($"That is more than {mostMegabytes} MB.");
        var copy = new MemoryStream();
        await source.CopyToAsync(copy);
        return copy;
    }

    public async Task<bool> ConfirmAsync(string title, string message, string yes) =>
        await dialogs.ShowMessageBoxAsync(title, message, yes, cancelText: "Cancel", options: new DialogOptions { MaxWidth = MaxWidth.Small, CloseOnEscapeKey = true }) == true;

    public async Task DownloadAsync(Actor actor, string name, Func<Stream, Task> write) => await script.InvokeVoidAsync("portal.download", downloads.Issue(actor, name, write));

    public Task DownloadAsync(Actor actor, string name, byte[] content) => DownloadAsync(actor, name, stream => stream.WriteAsync(content).AsTask());

    /// <summary>Disposes of the stream once it is sent.</summary>
    public Task DownloadAsync(Actor actor, string name, Stream content) => DownloadAsync(actor, name, async stream =>
    {
        await using (content)
        {
            await content.CopyToAsync(stream);
        }
    });
}
