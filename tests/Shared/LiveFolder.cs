using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Portal.Testing;

/// <summary>What Live mode needs before it starts.</summary>
internal static class LiveFolder
{
    private static readonly Lazy<byte[]> Shared = new(NewCertificate);

    public static byte[] NewCertificate()
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest(
            "CN=portal.test",
            key,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(30))
            .Export(X509ContentType.Pkcs12);
    }

    /// <summary>Puts one certificate, the same for every folder, in the data folder, and gives the settings.</summary>
    public static string[] Prepare(string data)
    {
        Directory.CreateDirectory(Path.Combine(data, "inbox"));
        Directory.CreateDirectory(Path.Combine(data, "outbox"));
        File.WriteAllBytes(Path.Combine(data, "keys.pfx"), Shared.Value);
        return
        [
            "Mode=Live",
            "DataTrak:SysId=12345",
            "Aip:SysId=12346",
            "Folders:Outbox=outbox",
            "Folders:Inbox=inbox",
            "Keys:Certificate=keys.pfx",
            "Web:Hosts:0=127.0.0.1",
            "Web:TrustedProxies:0=127.0.0.1",
        ];
    }

    /// <summary>Writes the settings as a firm would, with HTTPS on the same certificate.</summary>
    public static void Write(string data, params string[] more)
    {
        var settings = Prepare(data)
            .Concat(more)
            .Select(setting => setting.Split('=', 2))
            .GroupBy(pair => pair[0])
            .ToDictionary(same => "Portal:" + same.Key, same => same.Last()[1]);
        settings["Kestrel:Certificates:Default:Path"] = "keys.pfx";
        File.WriteAllText(Path.Combine(data, "settings.json"), System.Text.Json.JsonSerializer.Serialize(settings));
    }
}
