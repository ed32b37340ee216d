using System.Collections.Concurrent;
using System.Data.Common;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Update;
using Portal.Data.Settings;
using Portal.Data.Storage;

namespace Portal.Tests.Storage;

/// <summary>
/// Takes the place of a working context's query compiler. Each query and save runs as usual, and is also translated by
/// SQL Server's
/// provider with the same values, so that the SQL comes from the real operations and not from copies of them.
/// </summary>
internal sealed class SqlServerMirror(DatabaseDependencies dependencies, RelationalDatabaseDependencies relational)
    : RelationalDatabase(dependencies, relational)
{
    private static readonly PortalDbFactory SqlServer = new(
        new PortalSettings { Database = { Engine = Engine.SqlServer } },
        new NoServer()
    );

    /// <summary>Each statement, with its number of parameters.</summary>
    public static ConcurrentDictionary<string, int> Statements { get; } = [];

    public override Func<QueryContext, TResult> CompileQuery<TResult>(Expression query, bool async)
    {
        using var compiling = SqlServer.CreateDbContext();
        var real = base.CompileQuery<TResult>(query, async);
        var mirrored = compiling
            .GetService<IDatabase>()
            .CompileQuery<TResult>(new Rerooter(compiling.Model).Visit(query), async);
        return context =>
        {
            using var db = SqlServer.CreateDbContext();
            var copy = db.GetService<IQueryContextFactory>().Create();
            foreach (var (name, value) in context.Parameters)
            {
                copy.Parameters.Add(name, value);
            }

            Assert.Throws<OperationCanceledException>(() => Start(mirrored(copy)));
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
            await using var db = SqlServer.CreateDbContext();
            db.Database.AutoTransactionBehavior = AutoTransactionBehavior.Never;
            db.ChangeTracker.AutoDetectChangesEnabled = false;
            foreach (var entry in group)
            {
                db.Entry(entry.ToEntityEntry().CurrentValues.ToObject()).State = entry.EntityState;
            }

            await Assert.ThrowsAsync<OperationCanceledException>(() => db.SaveChangesAsync(cancellationToken));
        }

        return await base.SaveChangesAsync(entries, cancellationToken);
    }

    private static void Start(object result)
    {
        (result as Task)?.GetAwaiter().GetResult();
        (result as System.Collections.IEnumerable)?.GetEnumerator().MoveNext();
    }

    private static OperationCanceledException Note(DbCommand command)
    {
        Statements[command.CommandText] = command.Parameters.Count;
        return new OperationCanceledException("There is no server to run it on.");
    }

    private sealed class Rerooter(IModel model) : ExpressionVisitor
    {
        protected override Expression VisitExtension(Expression node) =>
            node is EntityQueryRootExpression root
                ? new EntityQueryRootExpression(model.FindEntityType(root.EntityType.Name))
                : base.VisitExtension(node);
    }

    private sealed class NoServer : IDbConnectionInterceptor, IDbCommandInterceptor
    {
        public InterceptionResult ConnectionOpening(
            DbConnection connection,
            ConnectionEventData eventData,
            InterceptionResult result
        ) => InterceptionResult.Suppress();

        public ValueTask<InterceptionResult> ConnectionOpeningAsync(
            DbConnection connection,
            ConnectionEventData eventData,
            InterceptionResult result,
            CancellationToken cancellationToken = default
        ) => new(InterceptionResult.Suppress());

        public InterceptionResult<DbDataReader> ReaderExecuting(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<DbDataReader> result
        ) => throw Note(command);

        public ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<DbDataReader> result,
            CancellationToken cancellationToken = default
        ) => throw Note(command);

        public ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<int> result,
            CancellationToken cancellationToken = default
        ) => throw Note(command);
    }
}
