using System.Globalization;
using System.Text.Json.Nodes;
using Portal.DataTrak.Input;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Api;

/// <summary>
/// Writes fields in the shape that <see cref="TransactionReader"/> reads, the sensitive ones masked and the blank ones
/// left out.
/// </summary>
internal static class TransactionWriter
{
    public static IReadOnlyList<Field> FieldsOfTransfer { get; } = FieldCatalog.Many(s => s.Transfer);

    public static IReadOnlyList<Field> FieldsOfAsset { get; } =
    [.. FieldCatalog.All.Where(each => each.Repeats == Repeats.PerAsset)];

    public static JsonObject Write(Transaction transaction)
    {
        var json = new JsonObject { [FieldPaths.Product] = transaction.Product.Slug };
        foreach (var slot in transaction.Slots())
        {
            var part = json;
            if (slot.Field.Repeats != Repeats.Once)
            {
                var list = (json[FieldPaths.ListOf(slot.Field.Repeats)] ??= new JsonArray()).AsArray();
                while (list.Count <= slot.Index)
                {
                    list.Add(new JsonObject());
                }

                part = list[slot.Index]!.AsObject();
            }

            Put(part, slot.Field, transaction[slot]);
        }

        return json;
    }

    /// <summary>A TI from the ledger, as the <c>transfer</c> of a transaction.</summary>
    public static JsonObject Transfer(Record record, TransferType transferType) =>
        Decode(record, transferType, FieldsOfTransfer, assetIndex: null).FirstOrDefault().Value?.DeepClone().AsObject()
        ?? [];

    /// <summary>An AT from the ledger, as one of the <c>assets</c> of a transaction.</summary>
    public static JsonObject Asset(Record record, TransferType transferType) =>
        Decode(record, transferType, FieldsOfAsset, assetIndex: 0);

    private static JsonObject Decode(
        Record record,
        TransferType transferType,
        IEnumerable<Field> fields,
        int? assetIndex
    )
    {
        var json = new JsonObject();
        var transaction = new Transaction(
            Catalog.Find(RecordType.Transfer, RecordAction.Add, transferType) ?? Catalog.FullTransfer
        );
        transaction.Assets.Add(new());
        AcatsDecoder.Fill(transaction, record, assetIndex, withTransfer: assetIndex is null);
        foreach (var field in fields)
        {
            Put(json, field, transaction[field.At(0)]);
        }

        return json;
    }

    private static void Put(JsonObject part, Field field, string value)
    {
        if (value == "")
        {
            return;
        }

        var (section, name) = FieldPaths.Of(field);
        if (section != "")
        {
            part[section] ??= new JsonObject();
        }

        var parent = section == "" ? part : part[section]!;
        parent[name] = field.Kind switch
        {
            _ when field.MayBeMasked => JsonValue.Create(field.Mask(value)),
            FlagAttribute => JsonValue.Create(true),
            DateAttribute when DateAttribute.Parse(value) is { } date => JsonValue.Create(
                date.ToString("O", CultureInfo.InvariantCulture)
            ),
            _ => JsonValue.Create(value),
        };
    }
}
