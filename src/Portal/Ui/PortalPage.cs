using Microsoft.AspNetCore.Components.Routing;
using Microsoft.EntityFrameworkCore;
using MudBlazor;
using Portal.Data.Masters;
using Portal.Data.Storage;
using Portal.Shell;

namespace Portal.Ui;

/// <summary>
/// A page that loads from its address, loads again when its data changes, and shows an operation's refusal instead of
/// failing.
/// </summary>
public abstract partial class PortalPage : ActorComponent, IDisposable
{
    private static readonly TimeSpan Settle = TimeSpan.FromMilliseconds(200);

    private readonly CancellationTokenSource _leaving = new();
    private string _loadedUri = "";
    private int _refreshQueued;
    private bool _isDisposed;
    private bool _wasDenied;
    private Task _loading = Task.CompletedTask;
    private FocusRequest? _focusRequest;

    /// <summary>Why the page itself cannot be shown.</summary>
    internal string? Barred { get; private set; }

    /// <summary>Why the last action was not carried out.</summary>
    internal string? Refusal { get; private protected set; }

    /// <summary>What the last action achieved.</summary>
    internal string? Done { get; private protected set; }

    internal bool IsLoaded { get; private set; }

    /// <summary>The form that stays on a barred page, so that a search which was refused can be mended.</summary>
    internal virtual IReadOnlyList<Criterion> SearchCriteria => [];

    internal string PlainAddress => Query.PathOf(_loadedUri);

    internal bool MayBeBarredByQuery => PlainAddress != _loadedUri && !_wasDenied;

    private protected bool IsBusy { get; private set; }

    /// <summary>Stops a search whose page the user has left.</summary>
    private protected CancellationToken Cancellation => _leaving.Token;

    private protected Query Query { get; private set; } = null!;

    [Inject]
    private protected NavigationManager Navigation { get; set; } = null!;

    [Inject]
    private protected FirmNames FirmNames { get; set; } = null!;

    [Inject]
    private ISnackbar Snackbar { get; set; } = null!;

    [Inject]
    private ReloadLimiter Reloads { get; set; } = null!;

    [Inject]
    private ChangeNotifier Notifier { get; set; } = null!;

    [Inject]
    private ILogger<PortalPage> Logger { get; set; } = null!;

    /// <summary>The write locks whose changes make the page load again.</summary>
    private protected virtual string[] Watches => [];

    public void Dispose()
    {
        _isDisposed = true;
        _leaving.Cancel();
        Navigation.LocationChanged -= OnLocationChanged;
        Notifier.Changed -= OnChanged;
        Leave();
        GC.SuppressFinalize(this);
    }

    internal FocusRequest? TakeFocusRequest()
    {
        var request = _focusRequest;
        _focusRequest = null;
        return request;
    }

    protected override void OnInitialized()
    {
        Navigation.LocationChanged += OnLocationChanged;
        Notifier.Changed += OnChanged;
    }

    protected override Task OnParametersSetAsync() => ArriveAsync();

    protected override Task OnAfterRenderAsync(bool firstRender) =>
        firstRender ? Browser.OfferFocusAsync("main") : Task.CompletedTask;

    /// <summary>For a page with several routes: whether its path has that segment.</summary>
    private protected bool IsUnder(string segment) =>
        Query
            .PathOf(Navigation.ToBaseRelativePath(Navigation.Uri))
            .Split('/')
            .Contains(segment, StringComparer.OrdinalIgnoreCase);

    private protected virtual Task LoadAsync() => Task.CompletedTask;

    private protected virtual void Leave() { }

    /// <summary>Moves the keyboard to what the CSS selector finds, once the page has rendered again.</summary>
    private protected void Focus(string selector) => _focusRequest = new(selector, IsOffer: false);

    /// <summary>As <see cref="Focus"/>, unless the user is typing somewhere by then.</summary>
    private protected void OfferFocus(string selector) => _focusRequest = new(selector, IsOffer: true);

    /// <summary>Confirms an action in passing. What must be read goes in <see cref="Done"/>, which stays.</summary>
    private protected void Confirm(string message) => Snackbar.Add(message);

    /// <summary>Runs what a button does, once however often it is pressed meanwhile.</summary>
    private protected async Task ActAsync(Func<Task> action, bool reloads = true)
    {
        if (IsBusy)
        {
            return;
        }

        IsBusy = true;
        Refusal = null;
        Done = null;
        try
        {
            Refusal = await RefusalOfAsync(action) ?? Refusal;
            if (reloads)
            {
                await ReloadAsync();
            }
        }
        finally
        {
            IsBusy = false;
        }
    }

    /// <summary>Loads run one after another, so that a slow older one never overwrites a newer.</summary>
    private protected Task ReloadAsync()
    {
        _loading = ReloadAfterAsync(_loading);
        return _loading;
    }

    /// <summary>For what changes with time alone.</summary>
    private protected void ReloadAfter(TimeSpan delay) =>
        _ = InBackgroundAsync(async () =>
        {
            await Task.Delay(delay);
            if (!_isDisposed)
            {
                await ReloadAsync();
            }
        });

    [LoggerMessage(LogLevel.Error, "An operation failed on {Page}")]
    private static partial void OperationFailed(ILogger logger, Exception fault, string page);

    private async Task ReloadAfterAsync(Task earlier)
    {
        await earlier;
        Barred = await RefusalOfAsync(async () =>
        {
            await FirmNames.RefreshAsync();
            await LoadAsync();
        });
        IsLoaded = true;
    }

    private async Task<string?> RefusalOfAsync(Func<Task> operation)
    {
        try
        {
            await operation();
            return null;
        }
        catch (OperationCanceledException) when (_isDisposed)
        {
            return "The page was left.";
        }
        catch (RefusedException refused)
        {
            _wasDenied = refused is AccessDeniedException;
            return refused.Message;
        }
        catch (Exception fault) when (Outage.Is(fault))
        {
            // The page stays alive, and with it whatever the user has typed.
            OperationFailed(Logger, fault, GetType().Name);
            return fault is IOException
                ? fault.Message
                : "The database could not be reached, or is full. Nothing was saved; try again shortly.";
        }
        catch (Exception fault) when (fault is DbUpdateException || Outage.OfDatabase(fault) is not null)
        {
            OperationFailed(Logger, fault, GetType().Name);
            return "The database refused this, and trying again will not help. Nothing was saved. "
                + "Tell an administrator: the portal's log has the cause.";
        }
    }

    private Task ArriveAsync()
    {
        if (Navigation.Uri == _loadedUri)
        {
            return Task.CompletedTask;
        }

        _loadedUri = Navigation.Uri;
        Query = new Query(Navigation.Uri);
        Refusal = null;
        Done = null;
        return ReloadAsync();
    }

    // A new path makes a new page, but the router says nothing when only the query changes.
    private void OnLocationChanged(object? sender, LocationChangedEventArgs change)
    {
        if (Query.PathOf(change.Location) == Query.PathOf(_loadedUri))
        {
            _ = InBackgroundAsync(ArriveAsync);
        }
    }

    private void OnChanged(string lockName)
    {
        if (Watches.Contains(lockName) && Interlocked.Exchange(ref _refreshQueued, 1) == 0)
        {
            _ = InBackgroundAsync(async () =>
            {
                await Task.Delay(Settle);
                await Reloads.WaitAsync(Cancellation);
                _refreshQueued = 0;
                if (!_isDisposed)
                {
                    await ReloadAsync();
                }
            });
        }
    }

    private Task InBackgroundAsync(Func<Task> work) =>
        Task.Run(() =>
            InvokeAsync(async () =>
            {
                try
                {
                    if (!_isDisposed)
                    {
                        await work();
                    }

                    StateHasChanged();
                }
                catch (Exception fault)
                {
                    await DispatchExceptionAsync(fault);
                }
            })
        );
}
