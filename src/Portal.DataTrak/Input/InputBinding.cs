using System.Collections.Concurrent;
using Portal.DataTrak.Layouts;
using Portal.Validation.Products;

namespace Portal.DataTrak.Input;

/// <summary>What reading and writing input records needs of one layout, worked out once and not for each record.</summary>
internal sealed class InputBinding(Layout layout)
{
    private readonly ConcurrentDictionary<Product, ValueWriter> _writers = new(ReferenceEqualityComparer.Instance);

    public LayoutField[] Type { get; } = layout.Runs("Record.Type");

    public LayoutField[] Length { get; } = layout.Runs("Record.Length");

    public LayoutField[] Action { get; } = layout.Runs("Record.Action");

    public LayoutField[] TransferType { get; } = layout.Runs("Transfer.Type");

    /// <summary>The values on which the records of one transaction agree.</summary>
    public LayoutField[][] Identity { get; } =
        [layout.Runs("Transfer.Type"), layout.Runs("Transfer.ControlNumber"), layout.Runs("Transfer.Receiver"), layout.Runs("Transfer.Deliverer"), layout.Runs("Record.Submitter")];

    public ValueReader Reader => field ??= new(layout);

    public ValueWriter WriterOf(Product product, string recordType) =>
        _writers.TryGetValue(product, out var writer) ? writer : _writers[product] = new ValueWriter(layout, recordType, product);
}
