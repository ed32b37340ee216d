using System.Data.Common;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;

namespace Portal.Data.Storage;

/// <summary>
/// Inserts rows without tracking them, in the context's transaction. Change tracking costs several times the insert
/// itself, which matters for an import or an output file. The SQL comes from the model; generated keys are not read
/// back.
/// </summary>
internal sealed class BulkInsert<T> : IAsyncDisposable
    where T : class
{
    // SQL Server takes 2,100 parameters in a statement, and 1,000 rows.
    public const int MostParameters = 2000;
    private const int MostRows = 200;

    private readonly PortalDb _db;
    private readonly (IProperty Property, IClrPropertyGetter Getter, RelationalTypeMapping Mapping)[] _columns;
    private readonly Dictionary<int, DbCommand> _commands = [];

    private BulkInsert(PortalDb db)
    {
        _db = db;
        _columns =
        [
            .. db
                .Model.FindEntityType(typeof(T))!
                .GetProperties()
                .Where(property => property.ValueGenerated == ValueGenerated.Never || property.ClrType == typeof(Guid))
                .Select(property => (property, property.GetGetter(), property.GetRelationalTypeMapping())),
        ];

        // In process there is no round trip to save, and binding by name slows with every parameter.
        RowsAtOnce = db.Database.IsSqlite() ? 1 : Math.Min(MostRows, MostParameters / _columns.Length);
    }

    public int RowsAtOnce { get; }

    public static BulkInsert<T> Into(PortalDb db) => new(db);

    public static async Task RunAsync(PortalDb db, IEnumerable<T> rows)
    {
        await using var insert = Into(db);
        await insert.AddAsync(rows);
    }

    public async Task AddAsync(IEnumerable<T> rows)
    {
        foreach (var group in rows.Chunk(RowsAtOnce))
        {
            var command = CommandFor(group.Length);
            var next = 0;
            foreach (var row in group)
            {
                foreach (var (_, getter, mapping) in _columns)
                {
                    var value = getter.GetClrValue(row);
                    command.Parameters[next++].Value = (
                        mapping.Converter is { } converter ? converter.ConvertToProvider(value) : value
                    ) ?? DBNull.Value;
                }
            }

            await command.ExecuteNonQueryAsync();
        }
    }

    public string Sql(int rows)
    {
        var sql = Microsoft.EntityFrameworkCore.Infrastructure.AccessorExtensions.GetService<ISqlGenerationHelper>(_db);
        var names = string.Join(
            ", ",
            _columns.Select(column => sql.DelimitIdentifier(column.Property.GetColumnName()))
        );
        var entity = _db.Model.FindEntityType(typeof(T))!;
        var insert = $"INSERT INTO {sql.DelimitIdentifier(entity.GetTableName()!)} ({names})";
        string Parameters(int row) =>
            string.Join(", ", _columns.Select((_, column) => $"@p{(row * _columns.Length) + column}"));
        var hasIdentity = _columns.Length < entity.GetProperties().Count();
        if (!hasIdentity || !_db.Database.IsSqlServer())
        {
            return $"{insert} VALUES "
                + $"{string.Join(", ", Enumerable.Range(0, rows).Select(row => $"({Parameters(row)})"))}";
        }

        // Items and postings are ordered by id, and SQL Server promises the order of identities only for an ORDER BY.
        var numbered = string.Join(", ", Enumerable.Range(0, rows).Select(row => $"({Parameters(row)}, {row})"));
        return $"{insert} SELECT {names} FROM (VALUES {numbered}) AS [given] ({names}, [_Row]) ORDER BY [_Row]";
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var command in _commands.Values)
        {
            await command.DisposeAsync();
        }
    }

    private DbCommand CommandFor(int rows)
    {
        if (!_commands.TryGetValue(rows, out var command))
        {
            command = _db.Database.GetDbConnection().CreateCommand();
            _commands[rows] = command;
            command.Transaction = _db.Database.CurrentTransaction!.GetDbTransaction();
            command.CommandText = Sql(rows);
            for (var index = 0; index < rows * _columns.Length; index++)
            {
                var parameter = _columns[index % _columns.Length]
                    .Mapping.CreateParameter(command, $"@p{index}", null, nullable: true);

                // A size would have the provider cut a longer value; without one, the engine refuses it.
                var takesUnlimited = _db.Database.IsSqlite() || (_db.Database.IsSqlServer() && parameter.Size != 0);
                parameter.Size = takesUnlimited ? -1 : 0;
                command.Parameters.Add(parameter);
            }
        }

        return command;
    }
}
