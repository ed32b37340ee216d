using System.Net;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Portal.Data.Settings;
using Portal.Ui;
using static System.Net.HttpStatusCode;

namespace Portal.Tests.Api;

public class AccessTests
{
    [Fact]
    public async Task Without_a_live_token_every_address_answers_401()
    {
        await using var site = await ApiSite.StartAsync();
        var paths = (await site.Operator.GetAsync("openapi.json")).Is(OK)["paths"].AsObject();
        var calls = paths
            .SelectMany(path =>
                path.Value.AsObject()
                    .Select(method =>
                        (
                            HttpMethod.Parse(method.Key),
                            path.Key.Replace("{id}", "1").Replace("{controlNumber}", "20260140000001")
                        )
                    )
            )
            .ToList();
        Assert.Equal(34, calls.Count);
        await site.Get<Tokens>()
            .RevokeAsync(Actors.Administrator, (await site.Get<Tokens>().ListAsync(Actors.Administrator)).Single().Id);

        foreach (var secret in new[] { null, "wrong", "acats_" + new string('0', 64), site.Operator.Secret })
        {
            foreach (
                var (method, path) in calls.Append((HttpMethod.Get, "openapi.json")).Append((HttpMethod.Get, "unknown"))
            )
            {
                var reply = await new Caller(site, secret).SendAsync(method, path, null);
                reply.Is(Unauthorized);
                Assert.Equal("Bearer", reply.Response.Headers.WwwAuthenticate.Single().Scheme);
            }
        }
    }

    [Fact]
    public async Task A_users_cookie_opens_the_screens_but_not_the_API_and_a_token_the_reverse()
    {
        await using var site = await ApiSite.StartAsync();
        await using var scope = site.Get<IServiceScopeFactory>().CreateAsyncScope();
        var user = await site.QueryAsync(db => db.Users.SingleAsync(user => user.UserName == "demo.operator"));
        ClaimsPrincipal principal = await scope
            .ServiceProvider.GetRequiredService<SignInManager<PortalUser>>()
            .CreateUserPrincipalAsync(user);
        var signIn = await site.Get<SignIns>()
            .StartAsync(user, "demo button", "127.0.0.1", TimeSpan.FromHours(1), null);
        principal.Identities.First().AddClaim(new Claim(Portal.Account.ActorClaims.SignIn, signIn.ToString()));
        var options = site.Get<IOptionsMonitor<CookieAuthenticationOptions>>().Get(IdentityConstants.ApplicationScheme);
        var ticket = new AuthenticationTicket(principal, IdentityConstants.ApplicationScheme);
        var cookie = "Cookie: " + $"{options.Cookie.Name}={options.TicketDataFormat.Protect(ticket)}";

        var browser = new Caller(site, null);
        Assert.Equal(OK, (await browser.GetAsync("/summary", cookie)).Response.StatusCode);
        (await browser.GetAsync("transactions", cookie)).Is(Unauthorized);
        Assert.Equal(Redirect, (await site.Operator.GetAsync("/summary")).Response.StatusCode);
    }

    [Theory]
    [InlineData("Inquiry", Forbidden, Forbidden)]
    [InlineData("Operator", Created, NoContent)]
    [InlineData("Supervisor", Created, NoContent)]
    public async Task Every_role_reads_and_only_operators_and_supervisors_write(
        string role,
        HttpStatusCode creating,
        HttpStatusCode deleting
    )
    {
        await using var site = await ApiSite.StartAsync();
        var api = await site.CallerAsync(Enum.Parse<Role>(role));
        var id = await site.Operator.CreateAsync(Bodies.Full());
        foreach (var path in new[] { "transactions", $"transactions/{id}", "batches", "transfers", "events" })
        {
            var reply = await api.GetAsync(path);
            reply.Is(OK);
            Assert.DoesNotContain(Bodies.TaxId, reply.Text, StringComparison.Ordinal);
        }

        (await api.PostAsync("transfers/search", "{}")).Is(OK);
        (await api.PostAsync("transactions", Bodies.Full("X2"))).Is(creating);
        (await api.DeleteAsync($"transactions/{id}")).Is(deleting);
        (await api.SendAllAsync()).Is(creating);
    }

    [Fact]
    public async Task Another_firms_token_sees_and_changes_nothing()
    {
        await using var site = await ApiSite.StartAsync();
        var sent = await site.Operator.CreateAsync(Bodies.Full());
        var batch = (await site.Operator.SendAllAsync()).Is(Created)["batches"][0]["id"];
        await site.CycleAsync();
        var pending = await site.Operator.CreateAsync(Bodies.Full("X2"));
        var control = (await site.Operator.ListAsync("transfers"))[0]["controlNumber"];

        var other = await site.CallerAsync(Role.Supervisor, "0124");
        foreach (var path in new[] { "transactions", "batches", "transfers", "events" })
        {
            Assert.NotEmpty(await site.Operator.ListAsync(path));
            Assert.Empty(await other.ListAsync(path));
            (await other.GetAsync(path, "Acting-For: 0123")).Is(Forbidden);
        }

        foreach (
            var path in new[]
            {
                $"transactions/{sent}",
                $"transactions/{pending}",
                $"transactions?batchId={batch}",
                $"batches/{batch}",
                $"transfers/{control}",
            }
        )
        {
            (await site.Operator.GetAsync(path)).Is(OK);
            (await other.GetAsync(path)).Is(NotFound);
        }

        Assert.Empty(
            (await other.PostAsync("transfers/search", $$"""{"taxId":"{{Bodies.TaxId}}"}""")).Is(OK)["items"].AsArray()
        );
        (await other.DeleteAsync($"transactions/{pending}")).Is(NotFound);
        (await other.PostAsync("batches", $$"""{"transactions":[{"id":{{pending}}}]}""")).Blames(
            "transactions[0].id",
            "no pending transaction"
        );
        (await other.PostAsync("transactions", Bodies.Full().With("transfer.receiver", "\"0123\""))).Blames(
            "transfer.receiver",
            "must be 0124"
        );
        Assert.Single(await site.Operator.ListAsync("transactions"));
    }

    [Fact]
    public async Task A_token_of_several_firms_must_say_which_it_acts_for()
    {
        await using var site = await ApiSite.StartAsync();
        var bureau = await site.CallerAsync(Role.Operator, "0122,0123");
        (await bureau.PostAsync("transactions", Bodies.Full())).Blames("Acting-For", "0122, 0123", BadRequest);
        Assert.Equal(
            "0122",
            (string)
                (await bureau.PostAsync("transactions", Bodies.Full(), "Acting-For: 0122")).Is(Created)["transaction"][
                    "input"
                ]["transfer"]["receiver"]
        );
        Assert.Empty((await bureau.GetAsync("transactions", "Acting-For: 0123")).Is(OK)["items"].AsArray());
    }

    [Fact]
    public async Task Under_the_second_person_rule_a_token_cannot_send_what_it_entered()
    {
        await using var site = await ApiSite.StartAsync();
        await site.Get<RuntimeSettings>().SetSecondPersonAsync(Actors.Administrator, true);
        var first = site.Operator;
        var second = await site.CallerAsync(Role.Operator);
        var own = await first.CreateAsync(Bodies.Full("X1"));
        await second.CreateAsync(Bodies.Full("X2"));
        const string Skipping = """{"products":["full-transfer"],"acknowledgeWarnings":true,"skipHeldBack":true}""";

        (await first.SendAllAsync()).Blames($"{own}", "someone else must send it");
        Assert.Empty(await first.ListAsync("batches"));
        Assert.Equal(
            $"{own}",
            Assert.Single((await first.PostAsync("batches", Skipping)).Is(Created)["heldBack"].AsObject()).Key
        );
        (await first.PostAsync("batches", Skipping)).Blames($"{own}", "someone else must send it");
        (await second.SendAllAsync()).Is(Created);
        Assert.Empty(await first.ListAsync("transactions"));
    }

    [Fact]
    public async Task Only_administrators_manage_tokens_which_are_audited_and_stored_as_hashes()
    {
        await using var site = await ApiSite.StartAsync();
        var tokens = site.Get<Tokens>();
        var secret = site.Operator.Secret;
        Assert.Null(Assert.Single(await tokens.ListAsync(Actors.Administrator)).UsedAt);
        await site.Operator.ListAsync("events");
        var token = Assert.Single(await tokens.ListAsync(Actors.Administrator));
        Assert.NotNull(token.UsedAt);
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret))), token.Hash);

        await Assert.ThrowsAsync<AccessDeniedException>(() => tokens.ListAsync(Actors.Supervisor));
        await Assert.ThrowsAsync<AccessDeniedException>(() =>
            tokens.IssueAsync(Actors.Supervisor, "mine", Role.Operator, ["0123"])
        );
        await Assert.ThrowsAsync<AccessDeniedException>(() => tokens.RevokeAsync(Actors.Supervisor, token.Id));
        await tokens.RevokeAsync(Actors.Administrator, token.Id);
        (string Name, Role Role, string[] Firms)[] refused =
        [
            ("SYSTEM-1", Role.Operator, ["0123"]),
            ("two words", Role.Operator, ["0123"]),
            ("root", Role.Administrator, ["0123"]),
            ("none", Role.Operator, []),
            ("stranger", Role.Operator, ["0999"]),
        ];
        foreach (var (name, role, firms) in refused)
        {
            await Assert.ThrowsAsync<RefusedException>(() =>
                tokens.IssueAsync(Actors.Administrator, name, role, firms)
            );
        }

        var trail = await site.QueryAsync(db =>
            db.AuditEntries.Where(entry => entry.User == "administrator")
                .OrderBy(entry => entry.Sequence)
                .Select(entry => entry.Detail)
                .ToListAsync()
        );
        Assert.Equal(["Issued API token system-1: Operator for 0123.", "Revoked API token system-1."], trail);
        Assert.DoesNotContain(secret[6..], JsonSerializer.Serialize(token), StringComparison.Ordinal);
    }
}
