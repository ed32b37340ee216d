using Microsoft.AspNetCore.DataProtection;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Portal.Data.Inbox;
using Portal.Data.Jobs;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Validation;

namespace Portal.Commands;

/// <summary>What <c>doctor</c> learns from the database, by reading only.</summary>
internal sealed class DatabaseCheck
{
    public List<string> Faults { get; } = [];

    public string State { get; private set; } = "not there yet; the first start makes it";

    /// <summary>How far a database server's clock is ahead of this machine's.</summary>
    public TimeSpan? ServerAhead { get; private set; }

    public DateTime? LastAuditAt { get; private set; }

    public bool IsOfEarlierVersion { get; private set; }

    /// <summary>What the portal could not take in or finish.</summary>
    public List<string> StoppedWork { get; } = [];

    public static async Task<DatabaseCheck> RunAsync(HostSettings settings, bool triesKeys)
    {
        var check = new DatabaseCheck();
        try
        {
            if (EnginesFor(settings) is { } dbFactory)
            {
                await check.ReadAsync(dbFactory, settings, triesKeys);
            }
        }
        catch (Exception fault) when (Outage.OfDatabase(fault) is { } cause)
        {
            var advice = settings.Database is { Engine: Engine.Sqlite, ConnectionString: null }
                ? DiskSpace.NoteIfFull(settings)
                : " Check Database:ConnectionString, and that the server runs and admits this login.";
            check.Faults.Add(cause.Message + advice);
        }
        catch (SetupException wrongKeys)
        {
            check.Faults.AddRange(wrongKeys.Faults);
        }

        return check;
    }

    /// <summary>Null for an embedded database that opening would create.</summary>
    private static PortalDbFactory? EnginesFor(PortalSettings settings)
    {
        if (settings.Database.Engine != Engine.Sqlite)
        {
            return new PortalDbFactory(settings);
        }

        // Unpooled, so that its journals are gone again when the command ends.
        var connection = new SqliteConnectionStringBuilder(settings.Database.ConnectionString) { Pooling = false };
        connection.DataSource =
            connection.DataSource == "" ? settings.InData(PortalDbFactory.SqliteFile) : connection.DataSource;
        return File.Exists(connection.DataSource)
            ? new PortalDbFactory(new PortalSettings { Database = { ConnectionString = connection.ToString() } })
            : null;
    }

    private static void Unlock(PortalDbFactory dbFactory, HostSettings settings, string wrappedKey)
    {
        var services = new ServiceCollection()
            .AddLogging()
            .AddScoped(_ => dbFactory.CreateDbContext())
            .AddSingleton<Encryptor>();
        var protection = services
            .AddDataProtection()
            .SetApplicationName(Operations.ApplicationName)
            .DisableAutomaticKeyGeneration();
        using var certificate = settings.LoadKeyCertificate();
        var keys = new DirectoryInfo(settings.InData(HostSettings.KeysFolder));
        if (certificate is not null)
        {
            protection.PersistKeysToDbContext<PortalDb>().UnprotectKeysWithAnyCertificate(certificate);
        }
        else
        {
            protection.PersistKeysToFileSystem(
                keys.Exists ? keys : throw new SetupException([$"Restore the folder {keys}."])
            );
        }

        using var provider = services.BuildServiceProvider();
        provider.GetRequiredService<Encryptor>().Unlock(wrappedKey);
    }

    private async Task ReadAsync(PortalDbFactory dbFactory, HostSettings settings, bool triesKeys)
    {
        await using var db = dbFactory.CreateDbContext();
        var creator = db.GetService<IRelationalDatabaseCreator>();
        if (!db.Database.IsSqlite() && !await creator.ExistsAsync())
        {
            State = "not there yet, or not open to this login; the first start tries to make it";
            return;
        }

        if (!db.Database.IsSqlite())
        {
            var sql = db.Database.IsSqlServer() ? "SELECT SYSUTCDATETIME() AS [Value]" : """SELECT now() AS "Value" """;
            ServerAhead = (await db.Database.SqlQueryRaw<DateTime>(sql).ToListAsync())[0] - DateTime.UtcNow;
        }

        if (await SqlServerSupport.LacksSnapshotAsync(db))
        {
            Faults.Add(SqlServerSupport.SnapshotAdvice);
        }

        if (!(await db.Database.GetAppliedMigrationsAsync()).Any())
        {
            State = "empty; the first start fills it";
            return;
        }

        IsOfEarlierVersion = (await db.Database.GetPendingMigrationsAsync()).Any();
        State = IsOfEarlierVersion ? "ok; the next start upgrades it" : "ok";
        if (!IsOfEarlierVersion)
        {
            await FindStoppedWorkAsync(db);
        }
        LastAuditAt = await db
            .AuditEntries.OrderByDescending(entry => entry.Sequence)
            .Select(entry => (DateTime?)entry.At)
            .FirstOrDefaultAsync();
        var values = await db.Values.ToDictionaryAsync(value => value.Name, value => value.Value);
        if (Installation.FaultOfMode(values.GetValueOrDefault(Installation.ModeName), settings) is { } fault)
        {
            Faults.Add(fault);
        }
        else if (triesKeys && values.TryGetValue(Encryptor.KeyName, out var wrappedKey))
        {
            Unlock(dbFactory, settings, wrappedKey);
        }
    }

    private async Task FindStoppedWorkAsync(PortalDb db)
    {
        const string Advice = "An administrator sees the causes, and tries again, under Stopped Work.";
        if (await StoppedOutput.Files(db).CountAsync() is > 0 and var files)
        {
            StoppedWork.Add(
                $"{MessageText.Count(files, "output file is", "output files are")} not wholly applied. {Advice}"
            );
        }

        if (await StoppedJobs.Faults(db).CountAsync() is > 0 and var jobs)
        {
            StoppedWork.Add($"{MessageText.Count(jobs, "job is", "jobs are")} set aside. {Advice}");
        }
    }
}
