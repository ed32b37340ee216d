using System.Buffers;
using System.Text.Json;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Validation.Transactions;

/// <summary>
/// The stored form of a transaction: <c>[[key, index, value], ...]</c>. Field keys are therefore part of the
/// storage format, and renaming a section's property needs a migration.
/// </summary>
internal static class TransactionJson
{
    private const int LongestKey = 128;

    public static byte[] Write(Transaction transaction)
    {
        var buffer = new ArrayBufferWriter<byte>(1024);
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartArray();
            var reached = new int[3];
            foreach (var slot in transaction.Slots())
            {
                // An asset's or payable's first field is written even when blank, so that an empty one survives in a
                // draft.
                var opensPart = reached[(int)slot.Field.Repeats] <= slot.Index;
                if (opensPart || transaction[slot].Length > 0)
                {
                    reached[(int)slot.Field.Repeats] = Math.Max(reached[(int)slot.Field.Repeats], slot.Index + 1);
                    json.WriteStartArray();
                    json.WriteStringValue(slot.Field.Key);
                    json.WriteNumberValue(slot.Index);
                    json.WriteStringValue(transaction[slot]);
                    json.WriteEndArray();
                }
            }

            json.WriteEndArray();
        }

        return buffer.WrittenSpan.ToArray();
    }

    public static Transaction Read(Product product, byte[] bytes)
    {
        var transaction = new Transaction(product);
        var json = new Utf8JsonReader(bytes);
        Span<char> key = stackalloc char[LongestKey];
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.StartArray)
        {
            json.Read();
            var field = (json.ValueSpan.Length <= LongestKey ? FieldCatalog.Find(key[..json.CopyString(key)]) : null)
                ?? throw new InvalidDataException($"A stored transaction has the unknown field {json.GetString()}.");
            json.Read();
            var slot = field.At(json.GetInt32());
            json.Read();
            transaction.MakeRoomFor(slot);
            transaction[slot] = json.GetString()!;
            json.Read();
        }

        return transaction;
    }
}
