using System.Security.Claims;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.Hosting;

namespace Portal.Account;

/// <summary>The form posts that set or end the cookie, which a live page cannot do over its socket.</summary>
internal static class SignInEndpoints
{
    public static void MapSignIn(this WebApplication app)
    {
        app.MapPost("/account/password", PasswordAsync);
        app.MapPost("/account/code", CodeAsync);
        app.MapPost("/account/provider", ([FromForm] string? returnUrl, HostSettings settings) =>
            settings.SignIn.Oidc.Authority is null ? Refuse("refused") : Results.Challenge(new() { RedirectUri = returnUrl is null or "" ? "/" : returnUrl }, [OidcSetup.Scheme]));
        app.MapPost("/account/demo", DemoAsync);
        app.MapPost("/account/active", ([FromForm] string? why, ClaimsPrincipal user, Users users) => users.NoteActiveAsync(user.Identity!.Name!)).RequireAuthorization();
        app.MapPost("/account/firm", ActForAsync).RequireAuthorization();
        app.MapPost("/account/sign-out", SignOutAsync);
    }

    /// <summary>Where to go after signing in: never another site.</summary>
    public static IResult Onward(string? returnUrl) =>
        Results.LocalRedirect(returnUrl is "/" or ['/', not ('/' or '\\'), ..] && returnUrl.All(c => c is > ' ' and <= '~') ? returnUrl : "/");

    public static IResult Refuse(string problem, string? returnUrl = null, string page = SignInSetup.Path) =>
        Results.LocalRedirect(page + QueryString.Create(new Dictionary<string, string?> { ["problem"] = problem, ["returnUrl"] = returnUrl ?? "/" }));

    private static async Task<IResult> PasswordAsync(
        [FromForm] string? name, [FromForm] string? password, [FromForm] string? returnUrl, SignInManager<PortalUser> signIn, Door door, Store store, HostSettings settings)
    {
        var user = await signIn.UserManager.FindByNameAsync(name?.Trim() ?? "");
        var result = settings.SignIn.LocalAccounts && user is { IsDisabled: false, Subject: "" } ? await signIn.CheckPasswordSignInAsync(user, password ?? "", lockoutOnFailure: true) : null;
        if (result?.Succeeded != true)
        {
            // What was typed as an unknown name may be a password, so it is not kept.
            await store.AuditAsync(user?.ToActor() ?? Actor.System(), AuditAction.SignInFailed, user is null ? "Unknown user name." : result?.IsLockedOut == true ? "Locked out." : "Refused.");
            return Refuse("refused", returnUrl);
        }

        await (settings.IsSandbox ? door.AdmitAsync(user!, "password") : door.AskForCodeAsync(user!));
        return settings.IsSandbox ? Onward(returnUrl) : Results.LocalRedirect(Door.CodePath + QueryString.Create("returnUrl", returnUrl ?? "/"));
    }

    private static async Task<IResult> CodeAsync([FromForm] string? code, [FromForm] string? returnUrl, Door door) =>
        await door.WaitingAsync() is { } user && await door.TakeCodeAsync(user, code ?? "") ? Onward(returnUrl) : Refuse("code", returnUrl, Door.CodePath);

    private static async Task<IResult> DemoAsync([FromForm] string name, [FromForm] string? returnUrl, DemoAccess demo, SignInManager<PortalUser> signIn, Door door)
    {
        if (!demo.IsOpen(signIn.Context) || await signIn.UserManager.FindByNameAsync(name) is not { IsDemo: true, IsDisabled: false } user)
        {
            return Refuse("refused");
        }

        await door.AdmitAsync(user, "demo button");
        return Onward(returnUrl);
    }

    private static async Task<IResult> ActForAsync([FromForm] string firm, SignInManager<PortalUser> signIn, Store store)
    {
        if (await signIn.ValidateSecurityStampAsync(signIn.Context.User) is not { } user || !user.Firms.Contains(firm))
        {
            return Results.StatusCode(StatusCodes.Status403Forbidden);
        }

        await store.AuditAsync(user.ToActor() with { Firm = firm }, AuditAction.SignIn, $"Began acting for {firm}.");
        await signIn.SignInWithClaimsAsync(user, isPersistent: false, [new Claim(ActorClaims.ActingFor, firm)]);
        return Onward("/");
    }

    // Binding a form field is also what makes the framework check the antiforgery token.
    private static async Task<IResult> SignOutAsync([FromForm] string? why, SignInManager<PortalUser> signIn, Store store)
    {
        if (signIn.Context.User.ToActor() is { } actor)
        {
            await store.AuditAsync(actor, AuditAction.SignOut, why == "idle" ? "Idle." : "Signed out.");
        }

        await signIn.SignOutAsync();
        return why == "idle" ? Refuse("idle") : Results.LocalRedirect(SignInSetup.Path);
    }
}
