using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.Options;
using Portal.Data.Storage;
using Portal.Hosting;

namespace Portal.Account;

internal static class SignInSetup
{
    public const string Path = "/sign-in";

    private static readonly string[] Schemes =
    [
        IdentityConstants.ApplicationScheme,
        IdentityConstants.ExternalScheme,
        IdentityConstants.TwoFactorUserIdScheme,
        IdentityConstants.TwoFactorRememberMeScheme,
    ];

    public static IServiceCollection AddSignIn(this IServiceCollection services, HostSettings settings)
    {
        var authentication = services.AddAuthentication(IdentityConstants.ApplicationScheme);
        authentication.AddIdentityCookies();
        if (settings.SignIn.Oidc.Authority is not null)
        {
            authentication.AddOidc(settings.SignIn.Oidc);
        }

        services
            .AddIdentityCore<PortalUser>(Configure)
            .AddUserStore<UserStore>()
            .AddSignInManager()
            .AddDefaultTokenProviders()
            .AddClaimsPrincipalFactory<ClaimsFactory>();
        services.ConfigureAll<CookieAuthenticationOptions>(options =>
            options.Cookie.SecurePolicy = settings.CookiePolicy()
        );
        foreach (var scheme in Schemes)
        {
            services.Configure<CookieAuthenticationOptions>(scheme, options =>
                options.Cookie.Name = settings.CookieName(scheme)
            );
        }

        services.ConfigureApplicationCookie(options =>
        {
            options.LoginPath = Path;
            options.ExpireTimeSpan = settings.SignInLifetime;
            options.Events.OnValidatePrincipal = ValidateAsync;
        });
        return services
            .AddScoped<SignInService>()
            .AddScoped<PendingSignIns>()
            .AddAuthorization()
            .AddCascadingAuthenticationState()
            .AddSingleton<DemoAccess>()
            .AddScoped<AuthenticationStateProvider, SignInWatcher>();
    }

    private static void Configure(IdentityOptions options)
    {
        options.Lockout.MaxFailedAccessAttempts = Users.MostWrongTries;
        options.Lockout.DefaultLockoutTimeSpan = Users.Lockout;

        // Names are checked when a user is made.
        options.User.AllowedUserNameCharacters = "";
    }

    private static async Task ValidateAsync(CookieValidatePrincipalContext context)
    {
        var http = context.HttpContext;
        var isPublic = http.GetEndpoint()?.Metadata.GetMetadata<StaticAssetDescriptor>() is not null;
        var signIns = http.RequestServices.GetRequiredService<SignIns>();
        if (isPublic || context.Principal?.SignInId() is not { } id || !await signIns.IsOpenAsync(id))
        {
            context.ShouldRenew = false;
            context.RejectPrincipal();
        }
        else
        {
            // The cookie then lasts as long as its sign-in.
            context.ShouldRenew |= http.Request.Path == SignInEndpoints.ActivePath;
        }
    }

    /// <summary>The framework would keep an authenticator's key in the clear.</summary>
    private sealed class UserStore(PortalDb db, Encryptor encryptor) : UserOnlyStore<PortalUser, PortalDb>(db)
    {
        public override Task<string?> GetAuthenticatorKeyAsync(PortalUser user, CancellationToken cancellationToken) =>
            Task.FromResult(user.AuthenticatorKey is { } key ? encryptor.OpenText(key) : null);

        public override Task SetAuthenticatorKeyAsync(PortalUser user, string key, CancellationToken cancellationToken)
        {
            user.AuthenticatorKey = encryptor.SealText(key);
            return Task.CompletedTask;
        }
    }

    private sealed class ClaimsFactory(UserManager<PortalUser> users, IOptions<IdentityOptions> options)
        : UserClaimsPrincipalFactory<PortalUser>(users, options)
    {
        protected override async Task<ClaimsIdentity> GenerateClaimsAsync(PortalUser user)
        {
            var identity = await base.GenerateClaimsAsync(user);
            identity.AddClaims(ActorClaims.For(user.Role, user.Firms));
            return identity;
        }
    }
}
