using System.Linq.Expressions;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>Pieces of the code that <see cref="ValueReader"/> and <see cref="ValueWriter"/> compile.</summary>
internal static class Emit
{
    /// <summary>A call of a static method. An argument that is not an expression is a constant.</summary>
    public static Expression Call(Delegate method, params object[] arguments) =>
        Expression.Call(
            method.Method,
            arguments.Select(argument => argument as Expression ?? Expression.Constant(argument))
        );

    /// <summary>The scope's transaction, seen from that payable.</summary>
    public static Expression At(Expression scope, int index) =>
        Expression.Call(
            Expression.Property(scope, nameof(Scope.Transaction)),
            nameof(Transaction.At),
            null,
            Expression.Constant(index)
        );
}
