using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using Portal.Data.Storage;
using Portal.Hosting;

namespace Portal.Account;

internal static class SignInSetup
{
    public const string Path = "/sign-in";

    /// <summary>How long a disabled user, or one whose role has changed, can go on.</summary>
    public static readonly TimeSpan Recheck = TimeSpan.FromSeconds(20);

    public static IServiceCollection AddSignIn(this IServiceCollection services, HostSettings settings)
    {
        var authentication = services.AddAuthentication(IdentityConstants.ApplicationScheme);
        authentication.AddIdentityCookies();
        if (settings.SignIn.Oidc.Authority is not null)
        {
            authentication.AddOidc(settings.SignIn.Oidc);
        }

        services.AddIdentityCore<PortalUser>(options => (options.Lockout.MaxFailedAccessAttempts, options.Lockout.DefaultLockoutTimeSpan) = (5, TimeSpan.FromMinutes(15)))
            .AddUserStore<UserStore>()
            .AddSignInManager()
            .AddDefaultTokenProviders()
            .AddClaimsPrincipalFactory<ClaimsFactory>();
        services.Configure<SecurityStampValidatorOptions>(options =>
        {
            options.ValidationInterval = Recheck;
            options.OnRefreshingPrincipal = context =>
            {
                context.NewPrincipal?.Identities.First().AddClaims(context.CurrentPrincipal?.FindAll(ActorClaims.ActingFor) ?? []);
                return Task.CompletedTask;
            };
        });
        services.ConfigureAll<CookieAuthenticationOptions>(options => options.Cookie.SecurePolicy = settings.CookiePolicy());
        services.ConfigureApplicationCookie(options =>
        {
            (options.LoginPath, options.Cookie.Name) = (Path, $"acats-portal-{settings.Mode}-{settings.Region}");
            options.ExpireTimeSpan = (settings.IdleLimit + Recheck) ?? options.ExpireTimeSpan;
        });
        return services.AddScoped<Door>().AddAuthorization().AddCascadingAuthenticationState().AddSingleton<DemoAccess>().AddScoped<AuthenticationStateProvider, CircuitRecheck>();
    }

    /// <summary>The framework would keep an authenticator's key in the clear.</summary>
    private sealed class UserStore(PortalDb db, Vault vault) : UserOnlyStore<PortalUser, PortalDb>(db)
    {
        public override Task<string?> GetAuthenticatorKeyAsync(PortalUser user, CancellationToken cancellationToken) =>
            Task.FromResult(user.AuthenticatorKey is { } key ? vault.OpenText(key) : null);

        public override Task SetAuthenticatorKeyAsync(PortalUser user, string key, CancellationToken cancellationToken)
        {
            user.AuthenticatorKey = vault.SealText(key);
            return Task.CompletedTask;
        }
    }

    private sealed class ClaimsFactory(UserManager<PortalUser> users, IOptions<IdentityOptions> options) : UserClaimsPrincipalFactory<PortalUser>(users, options)
    {
        protected override async Task<ClaimsIdentity> GenerateClaimsAsync(PortalUser user)
        {
            var identity = await base.GenerateClaimsAsync(user);
            identity.AddClaims(ActorClaims.For(user.Role, user.Firms));
            return identity;
        }
    }

    /// <summary>An open page makes no requests, so its cookie is never looked at again. This looks at the user instead.</summary>
    private sealed class CircuitRecheck(ILoggerFactory loggers, IServiceScopeFactory scopes, HostSettings settings, Store store) : RevalidatingServerAuthenticationStateProvider(loggers)
    {
        protected override TimeSpan RevalidationInterval => Recheck;

        protected override async Task<bool> ValidateAuthenticationStateAsync(AuthenticationState authenticationState, CancellationToken cancellationToken)
        {
            await using var scope = scopes.CreateAsyncScope();
            return await scope.ServiceProvider.GetRequiredService<SignInManager<PortalUser>>().ValidateSecurityStampAsync(authenticationState.User) is { IsDisabled: false } user
                && !(store.Now - user.ActiveAt > settings.IdleLimit + Recheck);
        }
    }
}
