using Microsoft.JSInterop;
using MudBlazor;
using Portal.Data.Storage;
using Portal.Ui;

namespace Portal.Shell;

/// <summary>What a page asks of the browser.</summary>
internal sealed class Browser(IJSRuntime script, IDialogService dialogs, ISnackbar snackbar, Downloads downloads)
    : IDisposable
{
    private readonly DotNetObjectReference<Receipts> _receipts = DotNetObjectReference.Create(new Receipts());

    /// <summary>Moves the keyboard to the first element that the CSS selector finds.</summary>
    public Task FocusAsync(string selector) => TellAsync("portal.focus", selector);

    /// <summary>
    /// Does so only if the user is not typing somewhere already, as they may be on a page that is loading.
    /// </summary>
    public Task OfferFocusAsync(string selector) => TellAsync("portal.offerFocus", selector);

    /// <summary>Loads that address, unless this is the tab that is signing out, which is on its way already.</summary>
    public Task LeaveAsync(string address) => TellAsync("portal.leave", address);

    /// <summary>Lets the browser ask whether what it has sent has arrived.</summary>
    public Task ConnectAsync() => TellAsync("portal.connect", _receipts);

    /// <summary>Tells the browser whom to ask for suggestions.</summary>
    public Task SuggestFromAsync(object source) => TellAsync("portal.suggestFrom", source);

    /// <summary>What a text box holds, in UTF-8, fetched in pieces.</summary>
    public async Task<MemoryStream> TextOfAsync(string selector, int mostMegabytes)
    {
        await using var text = await script.InvokeAsync<IJSStreamReference>("portal.textOf", selector);
        await using var source =
            text.Length <= mostMegabytes * 1024L * 1024
                ? await text.OpenReadStreamAsync(text.Length)
                : throw new RefusedException($"That is more than {mostMegabytes} MB.");
        var copy = new MemoryStream();
        await source.CopyToAsync(copy);
        return copy;
    }

    public async Task<bool> ConfirmAsync(string title, string message, string yes)
    {
        var parameters = new DialogParameters<ConfirmDialog>
        {
            { dialog => dialog.Message, message },
            { dialog => dialog.Yes, yes },
        };
        var options = new DialogOptions { MaxWidth = MaxWidth.Small, CloseOnEscapeKey = true };
        var question = await dialogs.ShowAsync<ConfirmDialog>(title, parameters, options);
        return await question.Result is { Data: true };
    }

    public async Task DownloadAsync(Actor actor, string name, Func<Stream, Task> write)
    {
        try
        {
            await TellAsync("portal.download", await Task.Run(() => downloads.IssueAsync(actor, name, write)));
        }
        catch (Exception fault) when (fault is RefusedException || Outage.Is(fault))
        {
            var cause = fault is RefusedException or IOException
                ? fault.Message
                : "The database could not be reached, or is full.";
            snackbar.Add($"{name} was not downloaded. {cause}", Severity.Error, options =>
                options.RequireInteraction = true
            );
        }
    }

    public Task DownloadAsync(Actor actor, string name, byte[] content) =>
        DownloadAsync(actor, name, stream => stream.WriteAsync(content).AsTask());

    /// <summary>Disposes of the stream once it is sent.</summary>
    public Task DownloadAsync(Actor actor, string name, Stream content) => DownloadAsync(actor, name, async stream =>
        {
            await using (content)
            {
                await content.CopyToAsync(stream);
            }
        });

    public void Dispose() => _receipts.Dispose();

    private async Task TellAsync(string function, object argument)
    {
        try
        {
            await script.InvokeVoidAsync(function, argument);
        }
        catch (Exception gone) when (gone is JSDisconnectedException or TaskCanceledException)
        {
            // The user has left.
        }
    }

    /// <summary>
    /// A connection keeps its messages in order, so an answer here proves that all before it arrived.
    /// </summary>
    private sealed class Receipts
    {
        private int _count;

        [JSInvokable]
        public int Confirm() => ++_count;
    }
}
