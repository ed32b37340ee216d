using System.Buffers;
using System.Globalization;
using System.Linq.Expressions;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>
/// Writes one product's values into the records of one layout. Which runs the product fills, and under which
/// conditions, is settled once and compiled, so that a record costs little more than copying its text.
/// </summary>
internal sealed class ValueWriter
{
    private const string DecimalStrike = "D";

    private static readonly Field Type = TransferFields.Type;
    private static readonly Field Amount = AssetFields.Amount;
    private static readonly Field Disbursement = FieldCatalog.Of(s => s.Disbursement.Amount);
    private static readonly Field[] Address = AddressLines("Registration");
    private static readonly Field[] PayableAddress = AddressLines("Payable");

    private readonly ParameterExpression _text = Expression.Parameter(typeof(Span<char>));
    private readonly ParameterExpression _scope = Expression.Parameter(typeof(Scope));
    private readonly ParameterExpression _value = Expression.Variable(typeof(string));
    private readonly Product _product;
    private readonly string _blank;
    private readonly SpanAction<char, Scope> _put;

    /// <exception cref="FitException">The record's own type or length does not fit its bytes.</exception>
    public ValueWriter(Layout layout, RecordType recordType, Product product)
    {
        Layout = layout;
        _product = product;
        _blank = Record
            .Write(
                layout,
                (InputKeys.Type, recordType),
                (InputKeys.Length, layout.Length),
                (InputKeys.Physical, "01"),
                (InputKeys.Logical, "01"),
                (InputKeys.Action, product.Action)
            )
            .Text;
        var steps = layout
            .Fields.GroupBy(run => (PlacementOf(run)?.Panel, run.Index))
            .Select(runs => When(runs.Key.Panel?.When, runs.First(), Expression.Block(runs.Select(Step))));
        _put = Expression.Lambda<SpanAction<char, Scope>>(Expression.Block([_value], steps), _text, _scope).Compile();
    }

    public Layout Layout { get; }

    /// <exception cref="FitException">A value does not fit its bytes.</exception>
    public void Write(Span<char> text, Scope scope)
    {
        _blank.CopyTo(text);
        _put(text, scope);
        if (text.IndexOfAnyExceptInRange(FieldFormat.FirstCharacter, FieldFormat.LastCharacter) is >= 0 and var stray)
        {
            throw new FitException(Layout.At(stray));
        }
    }

    // The characters are checked afterwards, in one pass over the whole record.
    private static bool TryPutText(Span<char> text, string value, int start, int length, int offset, bool isContinued)
    {
        var part = LayoutField.PartOf(value, offset, length, isContinued);
        return part.TryCopyTo(text.Slice(start, length));
    }

    private static string AmountOf(Scope scope) =>
        scope.Asset.IsInDollars ? scope.Asset.Amount : WithPlaces(scope.Asset.Amount, 4);

    private static string DisbursementOf(Scope scope) =>
        WithPlaces(scope.Disbursement.Amount, RegistrationRules.DisbursementShape(scope.Disbursement.Option).Places);

    private static string PayablesOf(Scope scope) =>
        scope.Transaction.Payables.Count.ToString(CultureInfo.InvariantCulture);

    private static string AddressLinesOf(Scope scope) => LastLine(Address, scope);

    private static string PayableLinesOf(Scope scope) => LastLine(PayableAddress, scope);

    private static string WithPlaces(string number, int places) =>
        number.Split('.') switch
        {
            [""] => "",
            [var whole, var fraction] => $"{whole}.{fraction.PadRight(places, '0')}",
            _ => $"{number}.{new string('0', places)}",
        };

    private static string LastLine(Field[] lines, Scope scope) =>
        (Array.FindLastIndex(lines, line => line.Get(scope) != "") + 1).ToString(CultureInfo.InvariantCulture);

    private static Field[] AddressLines(string section) =>
        [.. Enumerable.Range(1, 6).Select(line => FieldCatalog.Find($"{section}.Address{line}")!)];

    /// <summary>
    /// Null for a run that no screen's condition governs: one that is not a field, or the transfer type, which a
    /// product may settle.
    /// </summary>
    private Placement? PlacementOf(LayoutField run) =>
        run.Field is null || run.Field == Type
            ? null
            : _product.PlacementOf(InputRecords.FieldFor(run.Field, _product));

    private Expression ScopeOf(LayoutField run) =>
        run.Field?.Repeats == Repeats.PerPayable || run == InputKeys.PayableLines ? Emit.At(_scope, run.Index) : _scope;

    private Expression When(Func<Scope, bool>? condition, LayoutField run, Expression then) =>
        condition is null
            ? then
            : Expression.IfThen(Expression.Invoke(Expression.Constant(condition), ScopeOf(run)), then);

    /// <summary>Null where the product leaves the run as it is in a blank record.</summary>
    private Expression? ValueOf(LayoutField run, Expression scope)
    {
        FieldKey key = run;
        return PlacementOf(run)?.Field switch
        {
            { } field when field == Amount => Emit.Call(AmountOf, scope),
            { } field when field == Disbursement => Emit.Call(DisbursementOf, scope),
            { } field => field.In(scope),
            _ when key == TransferFields.Type => Type.In(scope),
            _ when key == InputKeys.Submitter => _product.SubmitterField.In(scope),
            _ when key == InputKeys.StrikeForm => Expression.Constant(DecimalStrike),
            _ when key == InputKeys.Payables => Emit.Call(PayablesOf, scope),
            _ when key == InputKeys.AddressLines => Emit.Call(AddressLinesOf, scope),
            _ when key == InputKeys.PayableLines => Emit.Call(PayableLinesOf, scope),
            _ => null,
        };
    }

    private Expression Step(LayoutField run)
    {
        if (ValueOf(run, ScopeOf(run)) is not { } value)
        {
            return Expression.Empty();
        }

        var put = run.Format.IsPlainText ? PutText(run) : Emit.Call(Record.Put, run, _value, _text);
        var length = Expression.Property(Expression.Assign(_value, value), nameof(string.Length));
        var isGiven = Expression.NotEqual(length, Expression.Constant(0));
        return When(PlacementOf(run)?.When, run, Expression.IfThen(isGiven, put));
    }

    private ConditionalExpression PutText(LayoutField run)
    {
        var fits = Emit.Call(TryPutText, _text, _value, run.Start, run.Length, run.Offset, run.IsContinued);
        var misfit = Expression.New(typeof(FitException).GetConstructors()[0], Expression.Constant(run));
        return Expression.IfThen(Expression.Not(fits), Expression.Throw(misfit));
    }
}
