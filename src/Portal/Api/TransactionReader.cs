using System.Text.Json;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Api;

/// <summary>
/// Reads JSON as a transaction. A field that is left out takes the screen's default, and none that is given is dropped.
/// </summary>
internal sealed class TransactionReader
{
    public const int MostAssets = 2000;

    private static readonly Dictionary<Product, Dictionary<(Repeats Repeats, FieldPath Path), Placement>> Places =
        Catalog.Acats.ToDictionary(
            product => product,
            product =>
                product.Placements.ToDictionary(placement => (placement.Field.Repeats, FieldPaths.Of(placement.Field)))
        );

    private readonly FieldNotes _errors = [];
    private readonly List<Slot> _given = [];
    private readonly Transaction _transaction;

    private TransactionReader(Transaction transaction) => _transaction = transaction;

    private Product Product => _transaction.Product;

    /// <summary>The transaction, tidied, with the notices that tidying gave.</summary>
    /// <exception cref="InvalidInputException">The JSON is not a transaction of its product.</exception>
    public static (Transaction Transaction, List<Problem> Notices) Read(
        JsonElement json,
        string firm,
        Rulebook rulebook
    )
    {
        var slug =
            json.TryGetProperty(FieldPaths.Product, out var named) && named.ValueKind == JsonValueKind.String
                ? named.GetString()
                : null;
        var product = Catalog.Acats.FirstOrDefault(product => product.Slug == slug)
            ?? throw new InvalidInputException(
                new FieldNotes().With(
                    FieldPaths.Product,
                    $"Product must be one of: {string.Join(", ", Catalog.Acats)}."
                )
            );
        var reader = new TransactionReader(product.Start(firm));
        reader.ReadPart(json, "", Repeats.Once, 0);
        return (reader._transaction, reader.Tidy(rulebook));
    }

    public static int Most(Product product, Repeats repeats)
    {
        if (repeats == Repeats.PerPayable)
        {
            return Product.MostPayables;
        }

        return product.TakesMoreAssets ? MostAssets : 1;
    }

    private List<Problem> Tidy(Rulebook rulebook)
    {
        // Which fields apply is known only once the codes that decide it are in their stored form.
        var problems = rulebook.Check(_transaction).Problems;
        foreach (var slot in _given)
        {
            var placement = Product.PlacementOf(slot.Field)!;
            var value = slot.Field.Kind.Tidy(_transaction[slot], rulebook.Lists).Value;
            if (!placement.AppliesTo(_transaction.At(slot.Index)) && value != "" && value != placement.Default)
            {
                _errors.With(
                    FieldPaths.Of(slot),
                    $"{placement.Column} does not apply, given the other fields, and would not be sent. Leave it out."
                );
            }
        }

        if (_errors.Count > 0)
        {
            // What the rules found goes along, so that one answer says all that is to be mended.
            foreach (var (path, messages) in FieldNotes.Of(problems, Level.Error))
            {
                _errors.TryAdd(path, messages);
            }
        }

        _errors.ThrowIfAny();

        // What the rules warn of is found again at saving, once the asset master has filled in its part.
        return [.. problems.Except(rulebook.Review(_transaction).Problems)];
    }

    /// <summary>Reads the transaction itself, one of its assets or one of its payables.</summary>
    private void ReadPart(JsonElement json, string path, Repeats repeats, int index)
    {
        var places = Places[Product];
        foreach (
            var member in _errors
                .Members(json, path)
                .Where(member => repeats != Repeats.Once || member.Name != FieldPaths.Product)
        )
        {
            var list = Array.Find([Repeats.PerAsset, Repeats.PerPayable], each =>
                FieldPaths.ListOf(each) == member.Name
            );
            var isSection =
                member.Name != ""
                && places.Keys.Any(place => place.Repeats == repeats && place.Path.Section == member.Name);
            if (repeats == Repeats.Once && list != Repeats.Once && places.Keys.Any(place => place.Repeats == list))
            {
                ReadList(member, list);
            }
            else if (!places.ContainsKey((repeats, new("", member.Name))) && isSection)
            {
                var section = FieldPaths.Join(path, member.Name);
                foreach (var field in _errors.Members(member.Value, section))
                {
                    ReadField(field, section, places.GetValueOrDefault((repeats, new(member.Name, field.Name))), index);
                }
            }
            else
            {
                ReadField(member, path, places.GetValueOrDefault((repeats, new("", member.Name))), index);
            }
        }
    }

    private void ReadList(JsonProperty list, Repeats repeats)
    {
        foreach (var (index, (part, path)) in _errors.Elements(list.Value, list.Name, Most(Product, repeats)).Index())
        {
            ReadPart(part, path, repeats, index < _transaction.Count(repeats) ? index : _transaction.Add(repeats));
        }
    }

    private void ReadField(JsonProperty member, string parent, Placement? placement, int index)
    {
        if (placement is null)
        {
            _errors.With(FieldNotes.Stray(parent, member.Name), $"{Product.Name} has no such field.");
            return;
        }

        var slot = placement.Field.At(index);
        var text = (member.Value.ValueKind, slot.Field.Kind) switch
        {
            (JsonValueKind.String, _) => member.Value.GetString(),
            (JsonValueKind.Number, NumberAttribute) or (JsonValueKind.True or JsonValueKind.False, FlagAttribute) =>
                member.Value.GetRawText(),
            _ => null,
        };
        var cause = (text, slot.Field.Kind) switch
        {
            (null, NumberAttribute) => "must be a string or a number",
            (null, FlagAttribute) => "must be true or false",
            (null, _) => member.Value.ValueKind == JsonValueKind.Number
                ? "must be a string, because a number loses its leading zeros"
                : "must be a string",
            _ when slot.Field.MayBeMasked && text.Contains(Masks.Dot, StringComparison.Ordinal) =>
                "is masked, as the portal shows it; give the whole value",
            _ => null,
        };
        if (cause is not null)
        {
            _errors.With(FieldPaths.Of(slot), $"{placement.Column} {cause}.");
            return;
        }

        _transaction[slot] = text!;
        _given.Add(slot);
    }
}
