using System.Linq.Expressions;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>
/// Copies the values of one layout's records into transactions, by code that is compiled for the layout.
/// </summary>
internal sealed class ValueReader
{
    private readonly ParameterExpression _scope = Expression.Parameter(typeof(Scope));
    private readonly ParameterExpression _record = Expression.Parameter(typeof(Record));
    private readonly Field? _assetField;
    private readonly Slot? _lastPayable;
    private readonly Action<Scope, Record>? _transfer;
    private readonly Action<Scope, Record>? _asset;
    private readonly Action<Scope, Record>? _others;

    public ValueReader(Layout layout)
    {
        var declared = layout.Fields.Where(run => run.Field is not null).ToList();
        var transfer = declared.FindAll(run => run.Key.StartsWith("Transfer.", StringComparison.Ordinal));
        var asset = declared.FindAll(run => run.Field!.Repeats == Repeats.PerAsset);
        _transfer = Compile(transfer);
        _asset = Compile(asset);
        _others = Compile([.. declared.Except(transfer).Except(asset)]);
        _assetField = asset.FirstOrDefault()?.Field;
        _lastPayable = declared.FindLast(run => run.Field!.Repeats == Repeats.PerPayable) is { } last
            ? last.Field!.At(last.Index)
            : null;
    }

    /// <param name="assetIndex">The asset that takes the record's asset fields; null to leave them out.</param>
    public void Read(Record record, Transaction transaction, int? assetIndex, bool withTransfer)
    {
        if (withTransfer)
        {
            _transfer?.Invoke(transaction.At(0), record);
        }

        if (assetIndex is { } index && _asset is not null)
        {
            transaction.MakeRoomFor(_assetField!.At(index));
            _asset(transaction.At(index), record);
        }

        if (_lastPayable is { } payable)
        {
            transaction.MakeRoomFor(payable);
        }

        _others?.Invoke(transaction.At(0), record);
    }

    private static string TextAt(string text, int start, int length) =>
        SharedText.Trimmed(LayoutField.Slice(text, start, length));

    // Runs that follow one another hold an ISIN just as it is, unless a part is blank or short.
    private static string Adjoining(Record record, LayoutField[] runs, int start, int length) =>
        LayoutField.Slice(record.Text, start, length) is var bytes && !bytes.Contains(' ')
            ? new string(bytes)
            : Stored(record, runs);

    private static string Stored(Record record, LayoutField[] runs)
    {
        var value = record.Join(runs);
        return runs[0] switch
        {
            _ when value.Length == 0 => value,
            { Format.Absent: '0' } when !value.AsSpan().ContainsAnyExcept('0') => "",
            { Field.Kind: NumberAttribute { IsMoney: true } } => value.IndexOf('.', StringComparison.Ordinal)
                is >= 0
                    and var point
                ? value.PadRight(point + 3, '0')
                : value + ".00",

            // A security with no country is a US one.
            { Field.Kind: SecurityAttribute } when value is [' ', ' ', ..] => "US" + value[2..],
            _ => value,
        };
    }

    private static void SetReason(Scope scope, string value) =>
        InputRecords.FieldFor(InputRecords.Reason, scope.Product).Set(scope, value);

    private Action<Scope, Record>? Compile(List<LayoutField> runs) =>
        runs.Count == 0
            ? null
            : Expression
                .Lambda<Action<Scope, Record>>(
                    Expression.Block(runs.GroupBy(run => (run.Field, run.Index)).Select(Step)),
                    _scope,
                    _record
                )
                .Compile();

    private Expression Step(IEnumerable<LayoutField> ofOneValue)
    {
        // Where a layout gives a value twice, the later one counts.
        LayoutField[] runs = [.. ofOneValue.Reverse().DistinctBy(run => run.Offset).OrderBy(run => run.Offset)];
        var start = runs[0].Start;
        var length = runs[^1].End - runs[0].Start;
        var isOneText =
            runs.All(run => run.Format.IsPlainText && run.Start == start + run.Offset)
            && runs.Sum(run => run.Length) == length;
        var value = isOneText ? TextOf(runs, start, length) : Emit.Call(Stored, _record, runs);
        var field = runs[0].Field!;
        if (field == InputRecords.Reason)
        {
            return Emit.Call(SetReason, _scope, value);
        }

        var scope = field.Repeats == Repeats.PerPayable ? Emit.At(_scope, runs[0].Index) : _scope;
        return Expression.Assign(field.In(scope), value);
    }

    private Expression TextOf(LayoutField[] runs, int start, int length) =>
        runs.Length > 1
            ? Emit.Call(Adjoining, _record, runs, start, length)
            : Emit.Call(TextAt, Expression.Property(_record, nameof(Record.Text)), start, length);
}
