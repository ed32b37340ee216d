using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Ui;
using Portal.Validation.Fields;
using Portal.Validation.Sections;

namespace Portal.Tests.Storage;

/// <summary>What can be known of the three engines' schemas, and of SQL Server's limits, without a server.</summary>
public sealed partial class ModelTests : IDisposable
{
    private readonly PortalDb _sqlServer = PortalDbFactory.Offline(Engine.SqlServer);

    private IEnumerable<ITable> Tables => _sqlServer.GetService<IDesignTimeModel>().Model.GetRelationalModel().Tables;

    [Theory, InlineData("Sqlite"), InlineData("SqlServer"), InlineData("PostgreSql")]
    public void Migrations_keep_up_with_the_model(string engine)
    {
        using var db = PortalDbFactory.Offline(Enum.Parse<Engine>(engine));

        Assert.False(db.Database.HasPendingModelChanges(), "The model has changed. Run scripts/add-migration NAME.");
    }

    [Theory, InlineData(MigrationsSqlGenerationOptions.Default), InlineData(MigrationsSqlGenerationOptions.Idempotent)]
    public void The_migration_script_parses(MigrationsSqlGenerationOptions options)
    {
        var script = _sqlServer.GetService<IMigrator>().GenerateScript(options: options);

        Assert.Empty(TransactSql.Errors(script));
        Assert.All(Tables, table => Assert.Contains($"CREATE TABLE [{table.Name}]", script));
        Assert.NotEmpty(TransactSql.Errors(script + "SELECT * FROM [Items] LIMIT 1"));
    }

    [Fact]
    public void Keys_fit_in_900_bytes_and_indexes_in_1700()
    {
        Assert.Empty(Tables.Where(table => table.PrimaryKey.Columns.Sum(Bytes) > 900).Select(table => table.Name));
        Assert.Empty(
            Tables
                .SelectMany(table => table.Indexes)
                .Where(index => index.Columns.Sum(Bytes) > 1700)
                .Select(index => index.Name)
        );
    }

    [Fact]
    public void No_delete_cascades_to_a_table_by_two_paths_or_in_a_circle()
    {
        foreach (var start in Tables)
        {
            var reached = new HashSet<ITable> { start };
            var waiting = new Queue<ITable>([start]);
            while (waiting.TryDequeue(out var table))
            {
                foreach (
                    var key in table.ReferencingForeignKeyConstraints.Where(key =>
                        key.OnDeleteAction is not (ReferentialAction.NoAction or ReferentialAction.Restrict)
                    )
                )
                {
                    Assert.True(reached.Add(key.Table), $"Deleting from {start.Name} reaches {key.Table.Name} twice.");
                    waiting.Enqueue(key.Table);
                }
            }
        }
    }

    [Fact]
    public void Decimal_columns_hold_every_number_of_an_asset()
    {
        var numbers = typeof(AssetSection)
            .GetProperties()
            .SelectMany(property => property.GetCustomAttributes<NumberAttribute>())
            .ToList();
        var columns = Tables
            .SelectMany(table => table.Columns)
            .Where(column => column.StoreType.StartsWith("decimal", StringComparison.Ordinal))
            .ToList();

        Assert.NotEmpty(columns);
        Assert.All(columns, column =>
        {
            Assert.InRange(column.Precision ?? 0, 1, 38);
            Assert.InRange(numbers.Max(number => number.Places), 1, column.Scale ?? 0);
            Assert.InRange(numbers.Max(number => number.WholeDigits), 1, column.Precision.Value - column.Scale.Value);
        });
    }

    [Fact]
    public void The_largest_bulk_insert_into_each_table_parses_and_keeps_within_the_parameter_limit() =>
        Assert.All(_sqlServer.Model.GetEntityTypes(), entity =>
        {
            var type = typeof(BulkInsert<>).MakeGenericType(entity.ClrType);
            var insert = type.GetMethod(nameof(BulkInsert<>.Into)).Invoke(null, [_sqlServer]);
            var rows = (int)type.GetProperty(nameof(BulkInsert<>.RowsAtOnce)).GetValue(insert);
            var sql = (string)type.GetMethod(nameof(BulkInsert<>.Sql)).Invoke(insert, [rows]);

            Assert.Empty(TransactSql.Errors(sql));
            Assert.InRange(rows, 1, 1000);
            var hasIdentity = entity
                .GetProperties()
                .Any(property =>
                    SqlServerPropertyExtensions.GetValueGenerationStrategy(property)
                    == SqlServerValueGenerationStrategy.IdentityColumn
                );
            Assert.Equal(hasIdentity, sql.Contains("ORDER BY"));

            // sp_executesql takes two of them for itself.
            Assert.InRange(sql.Count(c => c == '@'), 1, TransactSql.MostParameters - 2);
        });

    [Fact]
    public void Passing_faults_are_retried_and_only_the_store_begins_a_transaction()
    {
        // A retrying strategy refuses a transaction that was begun outside it, which SQLite would never show.
        var sources = Directory.EnumerateFiles(
            Path.Combine(Repository.Root, "src"),
            "*.cs",
            SearchOption.AllDirectories
        );

        Assert.True(_sqlServer.Database.CreateExecutionStrategy().RetriesOnFailure);
        Assert.Equal(
            ["Store.cs"],
            sources.Where(path => File.ReadAllText(path).Contains("Database.BeginTransaction")).Select(Path.GetFileName)
        );
    }

    public void Dispose() => _sqlServer.Dispose();

    private static int Bytes(IColumn column)
    {
        var sized = Sized().Match(column.StoreType);
        if (!sized.Success)
        {
            return 17;
        }

        var length =
            sized.Groups[2].Value == "max" ? 1 << 20 : int.Parse(sized.Groups[2].Value, CultureInfo.InvariantCulture);
        var isUnicode = sized.Groups[1].Value == "n";
        return isUnicode ? 2 * length : length;
    } // The widest type of fixed size, a decimal(38).

    [GeneratedRegex(@"^(n?)(?:var)?(?:char|binary)\((\w+)\)")]
    private static partial Regex Sized();
}
