using System.Collections.Concurrent;
using System.Diagnostics;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Portal.Data.Storage;

namespace Portal.Testing;

/// <summary>
/// Hears of every query that any test has EF Core compile, and has it translated and parsed as SQL Server would.
/// A query that fails there fails in the test that ran it.
/// </summary>
internal sealed class SqlServerWatch : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object>>
{
    private static readonly MethodInfo Translation = typeof(SqlServerWatch).GetMethod(
        nameof(Translate),
        BindingFlags.NonPublic | BindingFlags.Static
    );

    /// <summary>The statement for each query, by the query's printed form.</summary>
    public static ConcurrentDictionary<string, string> Statements { get; } = [];

    [ModuleInitializer]
    internal static void Start()
    {
        // The tests also start this assembly as a node to be killed, which runs the same queries.
        if (Assembly.GetEntryAssembly() != typeof(SqlServerWatch).Assembly)
        {
            DiagnosticListener.AllListeners.Subscribe(new SqlServerWatch());
        }
    }

    public void OnNext(DiagnosticListener value)
    {
        if (value.Name == "Microsoft.EntityFrameworkCore")
        {
            value.Subscribe(this, name => name == CoreEventId.QueryCompilationStarting.Name);
        }
    }

    public void OnNext(KeyValuePair<string, object> value)
    {
        var isCompiling = value.Key == CoreEventId.QueryCompilationStarting.Name;
        if (isCompiling && value.Value is QueryExpressionEventData { Context: SqliteDb or PostgreSqlDb } compiling)
        {
            Check(compiling.Expression);
        }
    }

    public void OnCompleted() { }

    public void OnError(Exception error) { }

    private static void Check(Expression query)
    {
        var parts = new QueryParts();
        parts.Visit(query);
        var printed = ExpressionPrinter.Print(query);
        if (parts.HasOwnSql || Statements.ContainsKey(printed))
        {
            return;
        }

        var isList = query.Type.IsAssignableTo(typeof(IQueryable));
        var result = isList ? typeof(IEnumerable<>).MakeGenericType(query.Type.GetGenericArguments()[0]) : query.Type;
        var sql = (string)
            Translation
                .MakeGenericMethod(result)
                .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [query, parts.Values], null);
        Assert.Empty(TransactSql.Errors(sql));
        Statements[printed] = sql;
    }

    private static string Translate<TResult>(Expression query, Dictionary<string, object> values) =>
        SqlServerTranslator.Run(SqlServerTranslator.Compile<TResult>(query, async: false), values).Sql;

    /// <summary>A query is compiled without its values, so each parameter is given one of its type.</summary>
    private sealed class QueryParts : ExpressionVisitor
    {
        public Dictionary<string, object> Values { get; } = [];

        /// <summary>It was written for one engine, and is not translated.</summary>
        public bool HasOwnSql { get; private set; }

        protected override Expression VisitExtension(Expression node)
        {
            HasOwnSql |= node is QueryRootExpression && node.GetType().Name.Contains("Sql");
            if (node is QueryParameterExpression parameter)
            {
                Values[parameter.Name] = ValueOf(parameter.Type);
            }

            return base.VisitExtension(node);
        }

        private static object ValueOf(Type type)
        {
            type = Nullable.GetUnderlyingType(type) ?? type;
            if (type == typeof(string))
            {
                return "1";
            }

            if (type.IsAssignableTo(typeof(System.Collections.IEnumerable)))
            {
                var elementType = type.GetElementType() ?? type.GetGenericArguments()[0];
                var array = Array.CreateInstance(elementType, 1);
                array.SetValue(ValueOf(elementType), 0);
                return type.IsInstanceOfType(array) ? array : Activator.CreateInstance(type, array);
            }

            // The codes are structs around a text.
            var takesText = type != typeof(Guid) && type.GetConstructor([typeof(string)]) is not null;
            return takesText ? Activator.CreateInstance(type, "1") : RuntimeHelpers.GetUninitializedObject(type);
        }
    }
}
