using System.Security.Cryptography;

namespace Portal.Tests.Transports;

/// <summary>A portal whose transport is an SFTP server of its own.</summary>
internal sealed class SftpFixture(PortalFixture portal, Sshd server) : IAsyncDisposable
{
    public PortalFixture Portal { get; } = portal;

    public Sshd Server { get; } = server;

    public static async Task<SftpFixture> OpenAsync(bool renames = true, string options = "", int? diskKilobytes = null)
    {
        var sftp = new SftpFixture(await PortalFixture.OpenAsync(), await Sshd.StartAsync(options, diskKilobytes));
        sftp.Server.Configure(sftp.Portal.Settings.Sftp);
        sftp.Portal.Settings.Sftp.Rename = renames;
        return sftp;
    }

    public static string Hash(string path) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));

    /// <summary>A batch that takes several of SFTP's writes, so that it can be cut between them.</summary>
    public async Task<Batch> SendLongAsync()
    {
        for (var item = 0; item < 32; item++)
        {
            await Portal.KeyAsync(
                Examples.Of(
                    "partial-transfer-deliverer",
                    $"Transaction Reference ID=R{item}|Deliverer Customer Account Number=A{item}"
                )
            );
        }

        var batch = await Portal.SendAsync();
        Assert.True(batch.FileLength > 40_000);
        return batch;
    }

    /// <summary>Waits out any back-off, tries the outbox, and gives the batch as it then stands.</summary>
    public async Task<Batch> TryAsync(Batch batch)
    {
        Portal.Time.Advance(TimeSpan.FromMinutes(1));
        await Portal.DeliverAsync();
        return await Portal.ReloadAsync(batch);
    }

    public async Task AssertOnlyArrivalAsync(Batch batch)
    {
        var tried = await TryAsync(batch);
        Assert.Equal((BatchState.Delivered, ""), (tried.State, tried.StateNote));
        Assert.Equal(batch.Sha256, Hash(Assert.Single(Server.Outbox)));
    }

    public async Task AssertFailsAsync(Batch batch, string note)
    {
        var tried = await TryAsync(batch);
        Assert.Equal(BatchState.Failed, tried.State);
        Assert.Contains(note, tried.StateNote);
    }

    public async ValueTask DisposeAsync()
    {
        Server.Dispose();
        await Portal.DisposeAsync();
    }
}
