using Microsoft.SqlServer.TransactSql.ScriptDom;

namespace Portal.Testing;

internal static class TransactSql
{
    public const int MostParameters = 2100;

    /// <summary>What the parser of SQL Server 2019 objects to.</summary>
    public static IEnumerable<string> Errors(string sql)
    {
        new TSql150Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
        return errors.Select(error => $"{error.Message} {sql.Split('\n')[error.Line - 1]}");
    }
}
