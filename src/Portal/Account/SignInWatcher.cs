using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;
using Portal.Data.Storage;

namespace Portal.Account;

/// <summary>
/// An open page makes no requests, so its cookie is never looked at again. This ends it when its sign-in ends.
/// </summary>
internal sealed class SignInWatcher : ServerAuthenticationStateProvider, IDisposable
{
    private readonly SignIns _signIns;
    private readonly ChangeNotifier _changes;
    private Task<AuthenticationState>? _state;

    public SignInWatcher(SignIns signIns, ChangeNotifier notifier)
    {
        _signIns = signIns;
        _changes = notifier;
        AuthenticationStateChanged += state => _state = state;
        notifier.Changed += OnChanged;
    }

    public void Dispose() => _changes.Changed -= OnChanged;

    private void OnChanged(string lockName)
    {
        if (lockName is WriteLock.Access or ChangeNotifier.Minute && _state is { } state)
        {
            // If the database cannot be asked, the page stays. It can neither read nor write meanwhile.
            _ = Task.Run(() => CheckAsync(state));
        }
    }

    private async Task CheckAsync(Task<AuthenticationState> state)
    {
        if ((await state).User.SignInId() is { } id && !await _signIns.IsOpenAsync(id))
        {
            SetAuthenticationState(Task.FromResult(new AuthenticationState(new ClaimsPrincipal(new ClaimsIdentity()))));
        }
    }
}
