using System.Linq.Expressions;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Validation.Products;

/// <summary>A kind of input, and the screen that keys it.</summary>
public sealed class Product
{
    public const int MostPayables = 6;

    private readonly Placement?[] _placements = new Placement?[FieldCatalog.All.Count];

    internal Product(
        string slug,
        string name,
        RecordType recordType,
        RecordAction action,
        TransferSide? side,
        params Panel[] panels
    )
    {
        Slug = slug;
        Name = name;
        ListName = name;
        RecordType = recordType;
        Action = action;
        Side = side;
        Panels = panels;
        Placements = [.. panels.SelectMany(panel => panel.Placements)];
        OpensTransfer = recordType == RecordType.Transfer && action == RecordAction.Add;
        HasAssets = Placements.Any(placement => placement.Field.Repeats == Repeats.PerAsset);
        DescribesAssets = panels.Any(panel => panel.Repeats == Repeats.PerAsset);
        var columns = new HashSet<string>();
        foreach (var placement in Placements)
        {
            _placements[placement.Field.Ordinal] = placement;
            placement.Column = columns.Add(placement.Label)
                ? placement.Label
                : $"{placement.Field.Section.Name} {placement.Label}";
        }

        SubmitterField = SubmitterFieldOf(side);
    }

    /// <summary>Its name in URLs, commands and the database.</summary>
    internal string Slug { get; }

    internal string Name { get; }

    /// <summary>Its name on Summary, Send and Sent Batches.</summary>
    internal string ListName { get; init; }

    /// <summary>One sentence on when to use it.</summary>
    internal string Purpose { get; init; } = "";

    /// <summary>
    /// What it acts on first: a transfer (TI), an asset (AT), a fund (FR), an annuity (IR), or one of AIP's records.
    /// </summary>
    internal RecordType RecordType { get; }

    internal RecordAction Action { get; }

    /// <summary>The only side that may submit it, or null where the user says which.</summary>
    internal TransferSide? Side { get; }

    /// <summary>The transfer type, where the product settles it.</summary>
    internal TransferType TransferType { get; init; } = TransferType.None;

    internal Channel Channel { get; init; }

    internal bool TakesMoreAssets { get; init; }

    internal Panel[] Panels { get; }

    internal IReadOnlyList<Placement> Placements { get; }

    /// <summary>The field that holds the firm that the user acts for.</summary>
    internal Field SubmitterField { get; }

    internal bool OpensTransfer { get; }

    internal bool HasAssets { get; }

    /// <summary>Its assets are keyed in full, not merely pointed at by their sequence number.</summary>
    internal bool DescribesAssets { get; }

    public override string ToString() => Slug;

    internal Placement? PlacementOf(Field field) => _placements[field.Ordinal];

    /// <summary>What a new screen holds for a user of that firm.</summary>
    internal Transaction Start(string firm)
    {
        var transaction = new Transaction(this);
        foreach (
            var placement in Placements.Where(placement =>
                placement.Field.Repeats == Repeats.Once && placement.Default.Length > 0
            )
        )
        {
            transaction[placement.Field.At(0)] = placement.Default;
        }

        if (HasAssets)
        {
            transaction.Add(Repeats.PerAsset);
        }

        transaction[SubmitterField.At(0)] = firm;
        return transaction;
    }

    internal Product Lock(Expression<Func<Scope, object>> fields, string? value = null) => Adjust(fields, placement =>
        {
            placement.Default = value ?? placement.Default;
            placement.IsLocked = true;
        });

    internal Product Assign(Expression<Func<Scope, object>> fields) =>
        Adjust(fields, placement => placement.IsAssigned = true);

    internal Product StartWith(Expression<Func<Scope, object>> field, string value) =>
        Adjust(field, placement => placement.Default = value);

    internal Product Relabel(Expression<Func<Scope, object>> field, string label) => Adjust(field, placement =>
        {
            placement.Label = label;
            placement.Column = label;
        });

    internal Product ShowOnly(Expression<Func<Scope, object>> fields, Func<Scope, bool> when) =>
        Adjust(fields, placement => placement.When = when);

    private static Field SubmitterFieldOf(TransferSide? side)
    {
        if (side is null)
        {
            return TransferFields.SubmitterNumber;
        }

        return side == TransferSide.Receiver ? TransferFields.Receiver : TransferFields.Deliverer;
    }

    private Product Adjust(Expression<Func<Scope, object>> fields, Action<Placement> change)
    {
        foreach (var field in FieldCatalog.Many(fields))
        {
            change(PlacementOf(field)!);
        }

        return this;
    }
}
