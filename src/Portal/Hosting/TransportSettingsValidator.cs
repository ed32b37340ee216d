using System.Text.RegularExpressions;
using Microsoft.Extensions.Options;
using Portal.Files.Transports;

namespace Portal.Hosting;

/// <summary>Why the settings give no usable transport. Nothing is connected to.</summary>
internal sealed partial class TransportSettingsValidator : IValidateOptions<HostSettings>
{
    public ValidateOptionsResult Validate(string? name, HostSettings options) =>
        HostSettingsValidator.ResultOf(options.Sftp.IsUsed ? OfSftp(options) : OfFolders(options));

    private static IEnumerable<string> OfFolders(PortalSettings settings)
    {
        if (!settings.IsSandbox && (settings.Folders.Outbox is null || settings.Folders.Inbox is null))
        {
            yield return "Sftp:Host, or both Folders:Outbox and Folders:Inbox, are needed in Live mode, "
                + "which has no transport without them";
        }
    }

    private static IEnumerable<string> OfSftp(PortalSettings settings)
    {
        var sftp = settings.Sftp;
        if (settings.IsSandbox)
        {
            yield return "Sftp:Host cannot be used in Sandbox mode, whose files must never leave";
        }

        if ((settings.Folders.Outbox ?? settings.Folders.Inbox) is not null)
        {
            yield return "Sftp:Host and Folders cannot both be given";
        }

        if (sftp.Port is < 1 or > 65535)
        {
            yield return "Sftp:Port must be from 1 to 65535";
        }

        if (string.IsNullOrWhiteSpace(sftp.User))
        {
            yield return "Sftp:User is needed";
        }

        if (KeyFault(settings) is { } fault)
        {
            yield return $"Sftp:KeyFile {fault}";
        }

        if (sftp.Fingerprints() is [] || !sftp.Fingerprints().All(Fingerprint().IsMatch))
        {
            yield return "Sftp:HostKey must be the server's fingerprint as \"ssh-keygen -l\" prints it, "
                + "starting with SHA256:";
        }

        if (!HasTwoFolders(sftp))
        {
            yield return "Sftp:Outbox and Sftp:Inbox are needed, and must differ";
        }

        if (!IsSecondToHour(sftp.Timeout))
        {
            yield return "Sftp:Timeout must be from a second to an hour";
        }

        if (!IsSecondToHour(sftp.Every))
        {
            yield return "Sftp:Every must be from a second to an hour";
        }
    }

    private static bool HasTwoFolders(SftpSettings sftp) =>
        !string.IsNullOrWhiteSpace(sftp.Outbox)
        && !string.IsNullOrWhiteSpace(sftp.Inbox)
        && sftp.Outbox.TrimEnd('/') != sftp.Inbox.TrimEnd('/');

    private static bool IsSecondToHour(TimeSpan time) =>
        time >= TimeSpan.FromSeconds(1) && time <= TimeSpan.FromHours(1);

    private static string? KeyFault(PortalSettings settings)
    {
        if (string.IsNullOrWhiteSpace(settings.Sftp.KeyFile))
        {
            return "is needed";
        }

        try
        {
            SftpFolder.ReadKey(settings.ToTransport()).Dispose();
            return null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // Each key format's parser has exceptions of its own.
            return "cannot be read as a private key, with Sftp:KeyPassphrase if it has one: "
                + $"{fault.Message.TrimEnd('.')}";
        }
    }

    [GeneratedRegex(@"^SHA256:[A-Za-z0-9+/]{43}\z")]
    private static partial Regex Fingerprint();
}
