using System.Data.Common;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Portal.Data.Access;
using Portal.Hosting;
using Portal.Validation.Calendar;

namespace Portal.Bench.Support;

/// <summary>The portal's operations on a database of their own, with no web host and no workers.</summary>
internal sealed class PortalFixture(ServiceProvider services) : IAsyncDisposable
{
    public const string Firm = "0123";

    /// <summary>A Monday, whose morning is far from any cutoff.</summary>
    public static DateOnly Today { get; } = new(2026, 12, 14);

    public static Actor Operator { get; } = new("operator", Role.Operator, Firm, [Firm]);

    public Store Store => Get<Store>();

    public Engine Engine => Get<PortalDbFactory>().Engine;

    public static async Task<PortalFixture> OpenAsync(string folder, Engine engine = Engine.Sqlite)
    {
        Dictionary<string, string?> settings = new()
        {
            ["Portal:Database:Engine"] = engine.ToString(),
            ["Portal:Database:ConnectionString"] = engine == Engine.Sqlite ? null : DatabaseFor(folder),
        };
        var portal = new PortalFixture(
            new ServiceCollection()
                .AddLogging()
                .AddSingleton<TimeProvider>(new MondayMorning())
                .AddOperations(Setup.Load(folder, settings))
                .BuildServiceProvider()
        );
        await portal.Get<Installation>().OpenAsync();
        return portal;
    }

    public T Get<T>()
        where T : notnull => services.GetRequiredService<T>();

    public ValueTask DisposeAsync() => services.DisposeAsync();

    // Named after the folder, because the folder has its keys.
    private static string DatabaseFor(string folder) =>
        new DbConnectionStringBuilder
        {
            ConnectionString = Environment.GetEnvironmentVariable("PORTAL_TEST_POSTGRESQL")
                ?? throw new InvalidOperationException(
                    "PORTAL_TEST_POSTGRESQL must name a server; bench/run starts one."
                ),
            ["Database"] =
                "portal_bench_" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(folder)))[..16],
        }.ToString();

    private sealed class MondayMorning : TimeProvider
    {
        private readonly TimeSpan _ahead =
            Eastern.ToInstant(Today.ToDateTime(new TimeOnly(9, 0))) - DateTimeOffset.UtcNow;

        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UtcNow + _ahead;
    }
}
