using System.Security.Claims;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.Hosting;

namespace Portal.Account;

/// <summary>The form posts that set or end the cookie, which a live page cannot do over its socket.</summary>
internal static class SignInEndpoints
{
    public const string ActivePath = "/account/active";

    public static void MapSignIn(this WebApplication app)
    {
        app.MapPost("/account/password", PasswordAsync);
        app.MapPost("/account/code", CodeAsync);
        app.MapPost("/account/new-password", NewPasswordAsync);
        app.MapPost("/account/provider", OidcSetup.ChallengeAsync);
        app.MapPost("/account/demo", DemoAsync);
        app.MapPost(ActivePath, ProlongAsync).RequireAuthorization();
        app.MapPost("/account/firm", ActForAsync).RequireAuthorization();
        app.MapPost("/account/sign-out", SignOutAsync).DisableAntiforgery();
    }

    /// <summary>Where to go after signing in: never another site.</summary>
    public static IResult Onward(string? returnUrl) =>
        Results.LocalRedirect(
            returnUrl is "/" or ['/', not ('/' or '\\'), ..] && returnUrl.All(c => c is > ' ' and <= '~')
                ? returnUrl
                : "/"
        );

    public static IResult Refuse(string problem, string? returnUrl = null, string page = SignInSetup.Path) =>
        Results.LocalRedirect(
            page
                + QueryString.Create(
                    new Dictionary<string, string?> { ["problem"] = problem, ["returnUrl"] = returnUrl ?? "/" }
                )
        );

    private static async Task<IResult> PasswordAsync(
        [FromForm] string? name,
        [FromForm] string? password,
        [FromForm] string? returnUrl,
        SignInManager<PortalUser> signIn,
        SignInService signInService,
        Store store,
        HostSettings settings
    )
    {
        var user = await signIn.UserManager.FindByNameAsync(name?.Trim() ?? "");
        var result =
            settings.SignIn.LocalAccounts && user is { IsDisabled: false, Subject: "" }
                ? await signIn.CheckPasswordSignInAsync(user, password ?? "", lockoutOnFailure: true)
                : null;
        if (result?.Succeeded != true)
        {
            // What was typed as an unknown name may be a password, so it is not kept.
            var cause = result switch
            {
                _ when user is null => "Unknown user name.",
                { IsLockedOut: true } => "Locked out.",
                _ => "Refused.",
            };
            await store.AuditAsync(user?.ToActor() ?? Actor.System(), AuditAction.SignInFailed, cause);
            return Refuse("refused", returnUrl);
        }

        return await signInService.AfterPasswordAsync(user!, returnUrl);
    }

    private static Task<IResult> CodeAsync(
        [FromForm] string? code,
        [FromForm] string? returnUrl,
        SignInService signInService
    ) => signInService.AfterCodeAsync(code ?? "", returnUrl);

    private static async Task<IResult> NewPasswordAsync(
        [FromForm] string? password,
        [FromForm] string? again,
        [FromForm] string? returnUrl,
        SignInService signInService,
        PendingSignIns pending,
        OwnAccount account
    )
    {
        if (await pending.FindAsync() is not { AwaitsCode: false } half)
        {
            return Refuse("late", returnUrl);
        }

        if (account.FaultOf(half.User, password ?? "", again ?? "") is { } fault)
        {
            return Refuse(fault.ToString(), returnUrl, SignInService.NewPasswordPath);
        }

        try
        {
            return await signInService.AdmitAsync(
                await account.ChooseFirstPasswordAsync(half.User, password!),
                half.Method,
                returnUrl
            );
        }
        catch (RefusedException)
        {
            // The twin of a double click has just set it.
            return Refuse("late", returnUrl);
        }
    }

    // Binding a form field is what makes the framework check the antiforgery token.
    private static Task ProlongAsync(
        [FromForm] string? why,
        ClaimsPrincipal user,
        SignIns signIns,
        HostSettings settings
    ) => signIns.ProlongAsync(user.SignInId()!.Value, settings.SignInLifetime);

    private static async Task<IResult> DemoAsync(
        [FromForm] string name,
        [FromForm] string? returnUrl,
        DemoAccess demo,
        SignInManager<PortalUser> signIn,
        SignInService signInService
    )
    {
        if (
            !demo.IsOpen(signIn.Context)
            || await signIn.UserManager.FindByNameAsync(name) is not { IsDemo: true, IsDisabled: false } user
        )
        {
            return Refuse("refused");
        }

        return await signInService.AdmitAsync(user, "demo button", returnUrl);
    }

    private static async Task<IResult> ActForAsync(
        [FromForm] string firm,
        SignInManager<PortalUser> signIn,
        Store store
    )
    {
        if (await signIn.UserManager.GetUserAsync(signIn.Context.User) is not { } user || !user.Firms.Contains(firm))
        {
            return Results.StatusCode(StatusCodes.Status403Forbidden);
        }

        await store.AuditAsync(user.ToActor() with { Firm = firm }, AuditAction.SignIn, $"Began acting for {firm}.");
        Claim[] claims = [new(ActorClaims.ActingFor, firm), .. signIn.Context.User.FindAll(ActorClaims.SignIn)];
        await signIn.SignInWithClaimsAsync(user, isPersistent: false, claims);
        return Onward("/");
    }

    // Another tab may have ended the sign-in already. The token then fits nobody, and there is nothing to protect.
    private static async Task<IResult> SignOutAsync(
        [FromForm] string? why,
        SignInManager<PortalUser> signIn,
        SignIns signIns,
        IAntiforgery antiforgery
    )
    {
        var context = signIn.Context;
        var next = SignInSetup.Path + (why == "idle" ? "?problem=idle" : "");
        if (context.User.ToActor() is not { } actor)
        {
            return Results.LocalRedirect(next);
        }

        if (!await antiforgery.IsRequestValidAsync(context))
        {
            return Results.BadRequest();
        }

        var idToken = await signIns.SignOutAsync(actor, wasIdle: why == "idle");
        await signIn.SignOutAsync();
        var goesToProvider = idToken is not null && await OidcSetup.TrySignOutAsync(context, idToken, next);
        return goesToProvider ? Results.Empty : Results.LocalRedirect(next);
    }
}
