using Portal.Data.Storage;
using Portal.Ui;

namespace Portal.Tests.Access;

public class AccountTests
{
    private const string Password = "correct horse battery";

    // RFC 6238's own key, "12345678901234567890".
    private const string Key = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    [Theory, EveryEngine]
    public async Task A_sign_in_that_has_ended_neither_writes_nor_reveals(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await CreateAsync(portal, "boss", Role.Supervisor);
        var item = await portal.KeyAsync(Examples.Full());
        Task RevealAsync(Actor actor) => portal.Get<ItemQueries>().RevealAsync(actor, item.Id);
        Actor[] browsers =
        [
            await SignInAsync(portal, "boss"),
            await SignInAsync(portal, "boss"),
            await SignInAsync(portal, "boss"),
        ];

        await portal.Get<SignIns>().SignOutAsync(browsers[0], wasIdle: false);
        await Assert.ThrowsAsync<AccessDeniedException>(() => RevealAsync(browsers[0]));
        await Assert.ThrowsAsync<AccessDeniedException>(() => portal.SendAsync(browsers[0]));

        portal.MoveTo(14, 9, 10);
        await portal.Get<SignIns>().ProlongAsync(browsers[2].SignInId.Value, TimeSpan.FromMinutes(15));
        portal.MoveTo(14, 9, 20);
        await Assert.ThrowsAsync<AccessDeniedException>(() => RevealAsync(browsers[1]));
        await RevealAsync(browsers[2]);

        await portal
            .Get<Users>()
            .UpdateAsync(Actors.Administrator, new UserChange("boss", Role.Inquiry, ["0123"]) { Version = 1 });
        await Assert.ThrowsAsync<AccessDeniedException>(() => RevealAsync(browsers[2]));
    }

    [Fact]
    public async Task Neither_a_stale_page_nor_the_disabled_administrator_enables_them_again()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await CreateAsync(portal, "leaver", Role.Administrator);
        var leaver = await SignInAsync(portal, "leaver");
        var users = portal.Get<Users>();
        var asSeen = new UserChange("leaver", Role.Administrator, ["0123"]) { Version = 1 };

        await users.UpdateAsync(Actors.Administrator, asSeen with { IsDisabled = true });

        var stale = await Assert.ThrowsAsync<RefusedException>(() => users.UpdateAsync(Actors.Administrator, asSeen));
        Assert.Contains("is now Administrator for 0123, disabled", stale.Message);
        await Assert.ThrowsAsync<AccessDeniedException>(() => users.UpdateAsync(leaver, asSeen with { Version = 2 }));
    }

    [Theory]
    [InlineData("aaaaaaaaaaaa", true)]
    [InlineData("123456789012", true)]
    [InlineData("Password1234!", true)]
    [InlineData("passwordpassword", true)]
    [InlineData("qwertyuiop123", true)]
    [InlineData("Winter2026!!", true)]
    [InlineData("sample.clerk1", true)]
    [InlineData("x7kq9!x7kq9!", true)]
    [InlineData(Password, false)]
    [InlineData("x7Kq9!vLm2@p", false)]
    public void A_trivial_password_is_refused(string password, bool isTrivial) =>
        Assert.Equal(isTrivial ? PasswordFault.Trivial : null, PasswordRules.FaultOf(password, "sample.clerk"));

    [Fact]
    public async Task Changing_ones_password_needs_the_present_one_and_ends_the_other_sign_ins()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await CreateAsync(portal, "o'clerk", Role.Operator);
        var here = await SignInAsync(portal, "o'clerk");
        await SignInAsync(portal, "o'clerk");
        var account = portal.Get<OwnAccount>();
        const string Next = "purple monkey dishes";
        Assert.False((await account.GetAsync(here)).HasOwnPassword);
        await Assert.ThrowsAsync<RefusedException>(() => account.ChangePasswordAsync(here, "wrong", Next, Next));
        await Assert.ThrowsAsync<RefusedException>(() =>
            account.ChangePasswordAsync(here, Password, Password, Password)
        );

        await account.ChangePasswordAsync(here, Password, Next, Next);

        Assert.True((await account.GetAsync(here)).HasOwnPassword);
        Assert.Equal(here.SignInId, Assert.Single(await account.SignInsAsync(here)).Id);
    }

    [Fact]
    public async Task Five_wrong_passwords_lock_the_account_until_it_is_unlocked()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await CreateAsync(portal, "clerk", Role.Operator);
        var clerk = await SignInAsync(portal, "clerk");
        var account = portal.Get<OwnAccount>();
        for (var guess = 0; guess < 5; guess++)
        {
            await Assert.ThrowsAsync<RefusedException>(() => account.IssueRecoveryCodesAsync(clerk, "wrong"));
        }

        Assert.Empty(await account.SignInsAsync(clerk));
        Assert.NotNull((await account.GetAsync(clerk)).LockoutEnd);

        await portal.Get<Users>().UnlockAsync(Actors.Administrator, "clerk");

        Assert.Null((await account.GetAsync(clerk)).LockoutEnd);
    }

    [Fact]
    public async Task No_code_works_twice_even_after_another()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var encryptor = portal.Get<Encryptor>();
        var time = new Microsoft.Extensions.Time.Testing.FakeTimeProvider(
            DateTimeOffset.FromUnixTimeSeconds(1111111111)
        );
        var factors = new SecondFactors(encryptor, time);
        var user = new PortalUser { AuthenticatorKey = encryptor.SealText(Key) };
        var recovery = factors.IssueRecoveryCodes(user);

        // The RFC's values for the times 1111111109 and 1111111111, which fall in neighbouring steps.
        string[] codes = ["081804", "050 471", "081804", "050471", "", "000000"];
        string[] typed = [recovery[3].ToLowerInvariant(), recovery[4], recovery[3], ""];

        Assert.Equal(
            [true, true, false, false, false, false],
            codes.Select(code => factors.TakeCode(user, code)).ToList()
        );
        Assert.Equal([true, true, false, false], typed.Select(code => factors.TakeRecoveryCode(user, code)).ToList());
    }

    private static Task CreateAsync(PortalFixture portal, string name, Role role) =>
        portal.Get<Users>().CreateAsync(Actors.Administrator, new UserChange(name, role, ["0123"], Password: Password));

    private static async Task<Actor> SignInAsync(PortalFixture portal, string name)
    {
        var user = await portal.QueryAsync(db => db.Users.SingleAsync(row => row.UserName == name));
        var id = await portal.Get<SignIns>().StartAsync(user, "password", "192.0.2.1", TimeSpan.FromMinutes(15), null);
        return user.ToActor() with { SignInId = id.Value };
    }
}
