using System.Collections.Concurrent;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Update;

namespace Portal.Tests.Storage;

/// <summary>
/// Takes the place of a working context's query compiler. Each query and save runs as usual, and is also translated by
/// SQL Server's
/// provider with the same values, so that the SQL comes from the real operations and not from copies of them.
/// </summary>
internal sealed class SqlServerMirror(DatabaseDependencies dependencies, RelationalDatabaseDependencies relational)
    : RelationalDatabase(dependencies, relational)
{
    /// <summary>Each statement, with its number of parameters.</summary>
    public static ConcurrentDictionary<string, int> Statements { get; } = [];

    public override Func<QueryContext, TResult> CompileQuery<TResult>(Expression query, bool async)
    {
        var real = base.CompileQuery<TResult>(query, async);
        var mirrored = SqlServerTranslator.Compile<TResult>(query, async);
        return context =>
        {
            Note(SqlServerTranslator.Run(mirrored, context.Parameters));
            return real(context);
        };
    }

    // One entry at a time, since the first statement ends a save; and then all together, as the provider batches them.
    public override async Task<int> SaveChangesAsync(
        IList<IUpdateEntry> entries,
        CancellationToken cancellationToken = default
    )
    {
        foreach (
            var group in entries
                .DistinctBy(entry => (entry.EntityType, entry.EntityState))
                .Select(entry => new[] { entry })
                .Append([.. entries])
        )
        {
            await using var db = SqlServerTranslator.Contexts.CreateDbContext();
            db.Database.AutoTransactionBehavior = AutoTransactionBehavior.Never;
            db.ChangeTracker.AutoDetectChangesEnabled = false;
            foreach (var entry in group)
            {
                db.Entry(entry.ToEntityEntry().CurrentValues.ToObject()).State = entry.EntityState;
            }

            Note(await Assert.ThrowsAsync<NoServerException>(() => db.SaveChangesAsync(cancellationToken)));
        }

        return await base.SaveChangesAsync(entries, cancellationToken);
    }

    private static void Note(NoServerException statement) => Statements[statement.Sql] = statement.Parameters;
}
