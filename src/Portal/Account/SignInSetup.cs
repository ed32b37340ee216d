using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using Portal.Data.Storage;

namespace Portal.Account;

internal static class SignInSetup
{
    public const string Path = "/sign-in";

    /// <summary>How long a disabled user, or one whose role has changed, can go on.</summary>
    public static readonly TimeSpan Recheck = TimeSpan.FromSeconds(20);

    public static IServiceCollection AddSignIn(this IServiceCollection services, PortalSettings settings)
    {
        services.AddAuthentication(IdentityConstants.ApplicationScheme).AddIdentityCookies();
        services.AddIdentityCore<PortalUser>(options => (options.Lockout.MaxFailedAccessAttempts, options.Lockout.DefaultLockoutTimeSpan) = (5, TimeSpan.FromMinutes(15)))
            .AddEntityFrameworkStores<PortalDb>()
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
        services.ConfigureApplicationCookie(options => (options.LoginPath, options.Cookie.Name) = (Path, $"acats-portal-{settings.Mode}"));
        return services.AddAuthorization().AddCascadingAuthenticationState().AddSingleton<DemoAccess>().AddScoped<AuthenticationStateProvider, CircuitRecheck>();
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
    private sealed class CircuitRecheck(ILoggerFactory loggers, IServiceScopeFactory scopes) : RevalidatingServerAuthenticationStateProvider(loggers)
    {
        protected override TimeSpan RevalidationInterval => Recheck;

        protected override async Task<bool> ValidateAuthenticationStateAsync(AuthenticationState authenticationState, CancellationToken cancellationToken)
        {
            await using var scope = scopes.CreateAsyncScope();
            return await scope.ServiceProvider.GetRequiredService<SignInManager<PortalUser>>().ValidateSecurityStampAsync(authenticationState.User) is { IsDisabled: false };
        }
    }
}
