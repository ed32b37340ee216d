using System.Buffers.Binary;
using System.Security.Cryptography;
using Portal.Commands;
using Portal.Ui;

namespace Portal.E2e;

public class LiveTests
{
    private const string Password = "correct horse battery";

    [Fact]
    public async Task The_first_administrator_sets_up_a_code_records_a_layout_and_is_signed_out_when_idle()
    {
        await using var site = new Site();
        LiveFolder.Write(site.Data.Path, "SignIn:Idle=00:00:20");
        Assert.Equal(
            0,
            await CommandLine.RunAsync(
                ["create-admin", "first.admin", "--data", site.Data.Path],
                new Terminal(new StringReader(Password), TextWriter.Null, TextWriter.Null)
            )
        );
        await site.ServeAtAsync("https://127.0.0.1:0");
        var page = await site.NewPageAsync();

        await GivePasswordAsync(page);
        var key = await page.Locator("#authenticator-key").InnerTextAsync();
        await page.GotoAsync("/admin/users");
        await page.ExpectPageAsync("Sign in");
        await page.GotoAsync("/sign-in/code");
        var code = Code(key);
        await GiveCodeAsync(page, code);

        await page.FollowAsync("Readiness");
        await Expect(page.GetByRole(AriaRole.Banner)).ToContainTextAsync("Test (PSE)");
        await page.Field("TI").CheckAsync();
        await page.Field("AT").CheckAsync();
        await page.FillAsync("Checked against=A fictitious guide");
        await page.PressAsync("Record the check");
        await page.SeesAsync("Recorded the check of AT, TI.");

        await Expect(page.Content()).ToContainTextAsync("after a time without activity", new() { Timeout = 90_000 });
        await GivePasswordAsync(page);
        await Expect(page.Locator("#authenticator-key")).ToHaveCountAsync(0);
        for (var wrong = 0; wrong < 5; wrong++)
        {
            await GiveCodeAsync(page, code);
            await page.SeesAsync(wrong < 4 ? "wrong, or has been used" : "too many tries");
        }
    }

    [Fact]
    public async Task The_manuals_own_steps_give_a_portal_behind_nginx_in_which_a_lost_phone_locks_nobody_out()
    {
        await using var site = new Site();
        using var installation = await ManualInstallation.StartAsync(site.Data, Password);
        var page = await site.NewPageAsync(installation.Url);
        await GivePasswordAsync(page);
        await GiveCodeAsync(page, Code(await page.Locator("#authenticator-key").InnerTextAsync()));

        await page.OpenAsync("/my-account", "My Account");
        await page.FillAsync($"Your password={Password}");
        await page.PressAsync("Make new recovery codes");
        var recovery = (await page.Locator("#recovery-codes").InnerTextAsync()).Split('\n');
        await page.PressAsync("Sign out");
        await page.ExpectPageAsync("Sign in");
        await GivePasswordAsync(page);
        await GiveCodeAsync(page, recovery[0]);

        await page.OpenAsync("/my-account", "My Account");
        await page.SeesAsync("9 unused recovery codes");
        await page.PressAsync("Move to another app or phone");
        var code = Code(await page.Locator("#authenticator-key").InnerTextAsync());
        await page.FillAsync($"Your password={Password}|Code from the new app={code}");
        await page.PressAsync("Use the new app");
        await page.SeesAsync("Only the new app's codes work now.");
        await page.CloseAsync();
    }

    private static async Task GivePasswordAsync(IPage page)
    {
        await page.GotoAsync("/");
        await page.FillAsync($"User name=first.admin|Password={Password}");
        await page.PressAsync("Sign in");
        await page.ExpectPageAsync("Authenticator code");
    }

    private static async Task GiveCodeAsync(IPage page, string code)
    {
        await page.FillAsync($"Six-digit code={code}");
        await page.RunAndWaitForResponseAsync(
            () => page.PressAsync("Continue"),
            response => response.Request.IsNavigationRequest && response.Ok
        );
        await page.WaitForLoadStateAsync();
    }

    // RFC 6238, as an app on a phone works it out.
    private static string Code(string key)
    {
        var bits = string.Concat(
            key.Replace(" ", "")
                .Select(letter =>
                    Convert.ToString("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".IndexOf(letter), 2).PadLeft(5, '0')
                )
        );
        var step = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(step, DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 30);
        var hash = CryptographicOperations.HmacData(
            HashAlgorithmName.SHA1,
            bits.Chunk(8).Select(each => Convert.ToByte(new string(each), 2)).ToArray(),
            step
        );
        return $"{(BinaryPrimitives.ReadInt32BigEndian(hash.AsSpan(hash[^1] & 15)) & int.MaxValue) % 1_000_000:D6}";
    }
}
