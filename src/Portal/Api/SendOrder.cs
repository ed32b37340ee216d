using System.Text.Json;
using Portal.Validation.Products;

namespace Portal.Api;

/// <summary>What a caller asks to have sent: some pending items, or all those of some products.</summary>
internal sealed class SendOrder
{
    public const int MostTransactions = 50_000;

    /// <summary>Without a version, the item is sent as it now stands.</summary>
    public List<(long Id, int? Version, string Path)> Transactions { get; } = [];

    public HashSet<Product> Products { get; } = [];

    public bool AcknowledgeWarnings { get; private set; }

    /// <summary>Sends the others when some cannot go. Otherwise none is sent.</summary>
    public bool SkipHeldBack { get; private set; }

    /// <exception cref="InvalidInputException">With every fault of the JSON.</exception>
    public static SendOrder Read(JsonElement json)
    {
        var order = new SendOrder();
        var errors = new FieldNotes();
        foreach (var member in errors.Members(json, ""))
        {
            order.Read(member, errors);
        }

        if (errors.Count == 0 && (order.Transactions.Count > 0) == (order.Products.Count > 0))
        {
            errors.With("transactions", "Give either transactions or products, with at least one element.");
        }

        errors.ThrowIfAny();
        return order;
    }

    private static bool Flag(JsonProperty member, FieldNotes errors)
    {
        if (member.Value.ValueKind is not (JsonValueKind.True or JsonValueKind.False))
        {
            errors.With(member.Name, "This must be true or false.");
        }

        return member.Value.ValueKind == JsonValueKind.True;
    }

    private void Read(JsonProperty member, FieldNotes errors)
    {
        switch (member.Name)
        {
            case "transactions":
                foreach (var (value, path) in errors.Elements(member.Value, member.Name, MostTransactions))
                {
                    ReadTransaction(value, path, errors);
                }

                break;
            case "products":
                foreach (var (value, path) in errors.Elements(member.Value, member.Name, Catalog.All.Count))
                {
                    ReadProduct(value, path, errors);
                }

                break;
            case "acknowledgeWarnings":
                AcknowledgeWarnings = Flag(member, errors);
                break;
            case "skipHeldBack":
                SkipHeldBack = Flag(member, errors);
                break;
            default:
                errors.With(FieldNotes.Stray("", member.Name), "There is no such field.");
                break;
        }
    }

    private void ReadProduct(JsonElement json, string path, FieldNotes errors)
    {
        if (json.ValueKind == JsonValueKind.String && Catalog.Find(json.GetString()) is { } product)
        {
            Products.Add(product);
        }
        else
        {
            errors.With(path, $"Product must be one of: {string.Join(", ", Catalog.All)}.");
        }
    }

    private void ReadTransaction(JsonElement json, string path, FieldNotes errors)
    {
        long? id = null;
        int? version = null;
        var faults = errors.Count;
        foreach (var member in errors.Members(json, path))
        {
            var number =
                member.Value.ValueKind == JsonValueKind.Number && member.Value.TryGetInt64(out var read) ? read : 0;
            switch (member.Name)
            {
                case "id" when number > 0:
                    id = number;
                    break;
                case "version" when number is > 0 and <= int.MaxValue:
                    version = (int)number;
                    break;
                default:
                    errors.With(
                        FieldNotes.Stray(path, member.Name),
                        member.Name is "id" or "version"
                            ? "This must be a whole number, from 1."
                            : "There is no such field."
                    );
                    break;
            }
        }

        if (id is not null)
        {
            Transactions.Add((id.Value, version, path));
        }
        else if (errors.Count == faults)
        {
            errors.With($"{path}.id", "This is required.");
        }
    }
}
