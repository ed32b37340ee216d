using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.EntityFrameworkCore;
using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Commands;

/// <summary>
/// Puts the keys under another certificate, in one transaction. Killed at any moment, it leaves them all under the
/// old one or all under the new, and it can be run again either way.
/// </summary>
internal static class CertificateCommand
{
    private static readonly XName EncryptedSecret = XName.Get(
        "encryptedSecret",
        "http://schemas.asp.net/2015/03/dataProtection"
    );

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE");
        const string Description = "Put the keys under a new certificate, with its password from standard input";
        var command = new Command("change-certificate", Description) { file };
        command.SetAction(async parsed =>
        {
            var setup = parsed.LoadSetup();
            UpkeepCommands.RequireDatabase(setup.Settings);
            if (setup.Settings.Keys.Certificate is null)
            {
                throw new RefusedException(
                    $"No Keys:Certificate is set, so there is none to change. {setup.Whereabouts}"
                );
            }

            var path = Path.GetFullPath(parsed.GetRequiredValue(file));
            using var next = Load(path, UpkeepCommands.ReadPassword(terminal));
            await using var services = await UpkeepCommands.OpenAsync(setup, collection =>
                collection.AddDataProtection().UnprotectKeysWithAnyCertificate(next)
            );
            await services
                .GetRequiredService<Store>()
                .WriteAsync(Actor.System(), WriteLock.Entry, work => EncryptAgainAsync(work, next, services));
            await terminal.Out.WriteLineAsync(
                $"The keys now open only with {path}. Set Keys:Certificate and Keys:Password to it "
                    + "before the next start. "
                    + "A portal that is still running must be restarted. "
                    + "Keep the old certificate for as long as you keep the backups made under it."
            );
        });
        return command;
    }

    private static X509Certificate2 Load(string path, string password)
    {
        try
        {
            var certificate = X509CertificateLoader.LoadPkcs12FromFile(path, password);
            using var key = certificate.GetRSAPrivateKey()
                ?? throw new RefusedException($"{path} holds no RSA private key.");
            return certificate;
        }
        catch (CryptographicException)
        {
            throw new RefusedException(
                $"{path} cannot be opened as a PKCS #12 file with that password. Nothing was changed."
            );
        }
    }

    private static async Task EncryptAgainAsync(UnitOfWork work, X509Certificate2 next, IServiceProvider services)
    {
        var decryptor = new EncryptedXmlDecryptor(services);
        var encryptor = new CertificateXmlEncryptor(next, services.GetRequiredService<ILoggerFactory>());
        foreach (var key in await work.Db.DataProtectionKeys.AsTracking().ToListAsync())
        {
            var xml = XElement.Parse(key.Xml!);
            foreach (var secret in xml.Descendants(EncryptedSecret).ToList())
            {
                if (TryDecrypt(decryptor, secret.Elements().Single()) is { } plain)
                {
                    secret.ReplaceNodes(encryptor.Encrypt(plain).EncryptedElement);
                }
            }

            key.Xml = xml.ToString(SaveOptions.DisableFormatting);
        }

        work.Audit(AuditAction.Administer, $"Put the keys under the certificate with thumbprint {next.Thumbprint}.");
    }

    // A start with a wrong certificate can leave a key of its own. The data key has been unwrapped, so its key is not
    // that one.
    private static XElement? TryDecrypt(EncryptedXmlDecryptor decryptor, XElement encrypted)
    {
        try
        {
            return decryptor.Decrypt(encrypted);
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
