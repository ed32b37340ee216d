using System.Collections.Concurrent;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.DataTrak.Input;

/// <summary>
/// What reading and writing input records needs of one layout, worked out once and not for each record.
/// </summary>
internal sealed class InputBinding(Layout layout)
{
    private static readonly FieldKey[] IdentityKeys =
    [
        TransferFields.Type,
        TransferFields.ControlNumber,
        TransferFields.Receiver,
        TransferFields.Deliverer,
        InputKeys.Submitter,
    ];

    private readonly LayoutField[][] _identity = Array.ConvertAll(IdentityKeys, layout.Runs);
    private readonly ConcurrentDictionary<Product, ValueWriter> _writers = new(ReferenceEqualityComparer.Instance);

    public LayoutField[] Type { get; } = layout.Runs(InputKeys.Type);

    public LayoutField[] Length { get; } = layout.Runs(InputKeys.Length);

    public LayoutField[] Action { get; } = layout.Runs(InputKeys.Action);

    public LayoutField[] TransferType { get; } = layout.Runs(TransferFields.Type);

    public ValueReader Reader => field ??= new(layout);

    /// <summary>Whether a record of this layout and another name the same transfer, firms and submitter.</summary>
    public bool Agree(Record own, Record other)
    {
        var theirs = other.Layout.Input._identity;
        for (var index = 0; index < _identity.Length; index++)
        {
            var hasSameBytes =
                _identity[index] is [var left]
                && theirs[index] is [var right]
                && left.In(own.Text).SequenceEqual(right.In(other.Text));
            if (!hasSameBytes && !own.Peek(_identity[index]).SequenceEqual(other.Peek(theirs[index])))
            {
                return false;
            }
        }

        return true;
    }

    public ValueWriter WriterOf(Product product, RecordType recordType)
    {
        if (!_writers.TryGetValue(product, out var writer))
        {
            writer = new ValueWriter(layout, recordType, product);
            _writers[product] = writer;
        }

        return writer;
    }
}
