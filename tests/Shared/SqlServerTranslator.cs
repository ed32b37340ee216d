using System.Data.Common;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Storage;
using Portal.Data.Settings;
using Portal.Data.Storage;

namespace Portal.Testing;

/// <summary>Stands for the statement that SQL Server would have been sent, had there been one.</summary>
internal sealed class NoServerException(DbCommand command) : OperationCanceledException
{
    public string Sql { get; } = command.CommandText;

    public int Parameters { get; } = command.Parameters.Count;
}

/// <summary>Has SQL Server's provider write the statement for a query that was meant for another engine.</summary>
internal static class SqlServerTranslator
{
    public static PortalDbFactory Contexts { get; } =
        new(new PortalSettings { Database = { Engine = Engine.SqlServer } }, new NoServer());

    public static Func<QueryContext, TResult> Compile<TResult>(Expression query, bool async)
    {
        using var db = Contexts.CreateDbContext();
        return db.GetService<IDatabase>().CompileQuery<TResult>(new Rerooter(db.Model).Visit(query), async);
    }

    public static NoServerException Run<TResult>(
        Func<QueryContext, TResult> compiled,
        IEnumerable<KeyValuePair<string, object>> values
    )
    {
        using var db = Contexts.CreateDbContext();
        var context = db.GetService<IQueryContextFactory>().Create();
        foreach (var (name, value) in values)
        {
            context.Parameters.Add(name, value);
        }

        return Assert.Throws<NoServerException>(() => Start(compiled(context)));
    }

    private static void Start(object result)
    {
        (result as Task)?.GetAwaiter().GetResult();
        (result as System.Collections.IEnumerable)?.GetEnumerator().MoveNext();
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
        ) => throw new NoServerException(command);

        public ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<DbDataReader> result,
            CancellationToken cancellationToken = default
        ) => throw new NoServerException(command);

        public InterceptionResult<int> NonQueryExecuting(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<int> result
        ) => throw new NoServerException(command);

        public ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<int> result,
            CancellationToken cancellationToken = default
        ) => throw new NoServerException(command);
    }
}
