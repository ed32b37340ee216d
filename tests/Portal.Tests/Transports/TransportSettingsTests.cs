using Portal.Data.Settings;
using Portal.Files.Transports;
using Portal.Hosting;
using Portal.Ui;
using Portal.Validation;

namespace Portal.Tests.Transports;

public class TransportSettingsTests
{
    [Theory]
    [InlineData("Mode=Live", "has no transport")]
    [InlineData("Mode=Live|Folders:Outbox=out|Sftp:Host= ", "has no transport")]
    [InlineData("Sftp:Host=127.0.0.1", "cannot be used in Sandbox mode")]
    [InlineData("Sftp:Host=127.0.0.1|Folders:Inbox=in", "cannot both be given")]
    [InlineData("Sftp:Host=127.0.0.1", "Sftp:User is needed")]
    [InlineData("Sftp:Host=127.0.0.1|Sftp:Port=0", "Sftp:Port")]
    [InlineData("Sftp:Host=127.0.0.1|Sftp:KeyFile=missing", "Sftp:KeyFile cannot be read")]
    [InlineData("Sftp:Host=127.0.0.1", "Sftp:HostKey")]
    [InlineData("Sftp:Host=127.0.0.1|Sftp:HostKey=MD5:16:27:ac", "Sftp:HostKey")]
    [InlineData("Sftp:Host=127.0.0.1|Sftp:Inbox=box|Sftp:Outbox=box/", "Sftp:Outbox and Sftp:Inbox")]
    [InlineData("Sftp:Host=127.0.0.1|Sftp:Timeout=30", "Sftp:Timeout")]
    [InlineData("Sftp:Host=127.0.0.1|Sftp:Every=00:00:00", "Sftp:Every")]
    public void Settings_without_a_usable_transport_stop_the_start(string settings, string fault)
    {
        using var folder = new TempFolder();

        Assert.Contains(
            Assert.Throws<SetupException>(() => PortalFixture.Load(folder.Path, settings.Split('|'))).Faults,
            each => each.Contains(fault)
        );
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Service)]
    public async Task Whole_settings_pass_and_a_wrong_passphrase_is_not_repeated()
    {
        using var server = await Sshd.StartAsync();
        var settings = new HostSettings { Mode = Mode.Live };
        server.Configure(settings.Sftp);
        Assert.Empty(Faults(settings));

        settings.Sftp.KeyPassphrase = "mistyped";

        Assert.DoesNotContain("mistyped", Assert.Single(Faults(settings)));
    }

    [Fact]
    public async Task A_live_folder_that_is_missing_is_not_made()
    {
        using var folder = new TempFolder();
        var settings = new HostSettings
        {
            Mode = Mode.Live,
            Folders = { Outbox = folder["share/out"], Inbox = folder["share/in"] },
        };
        Assert.Empty(Faults(settings));

        await Assert.ThrowsAsync<DirectoryNotFoundException>(() =>
            new Transport(settings.ToTransport()).OutboxAsync(CancellationToken.None)
        );
    }

    private static IEnumerable<string> Faults(HostSettings settings) =>
        new TransportSettingsValidator().Validate(null, settings).Failures ?? [];
}
