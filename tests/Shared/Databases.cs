using System.Data.Common;
using System.Reflection;
using Xunit.Sdk;

namespace Portal.Testing;

/// <summary>The database servers that the tests were given. scripts/test always starts a PostgreSQL.</summary>
internal static class Databases
{
    public static IEnumerable<string> Engines =>
        new[] { "Sqlite", "PostgreSql", "SqlServer" }.Where(engine => engine == "Sqlite" || Server(engine) is not null);

    /// <summary>The settings for a database of its own on that engine.</summary>
    public static string[] NewSettings(string engine)
    {
        if (engine == "Sqlite")
        {
            return [];
        }

        var connection = new DbConnectionStringBuilder
        {
            ConnectionString = Server(engine),
            ["Database"] = $"portal_test_{Guid.NewGuid():N}",
        };
        return [$"Database:Engine={engine}", $"Database:ConnectionString={connection}"];
    }

    public static string Server(string engine) =>
        Environment.GetEnvironmentVariable($"PORTAL_TEST_{engine.ToUpperInvariant()}") is { Length: > 0 } given
            ? given
            : null;
}

internal sealed class EveryEngineAttribute : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) =>
        Databases.Engines.Select(engine => new object[] { engine });
}
