using System.Buffers;
using System.Text.Json;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Validation.Transactions;

/// <summary>
/// The stored form of a transaction: <c>[[key, index, value], ...]</c>. Field keys are therefore part of the
/// storage format, and renaming a section's property needs a migration. Cautions follow the values, each as
/// <c>["?key", index, cause]</c>.
/// </summary>
internal static class TransactionJson
{
    private const int LongestKey = 128;
    private const char CautionMark = '?';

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
                    WriteEntry(json, slot.Field.Key, slot.Index, transaction[slot]);
                }
            }

            foreach (var (slot, cause) in transaction.Cautions.Current())
            {
                WriteEntry(json, CautionMark + slot.Field.Key, slot.Index, cause);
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
            ReadOnlySpan<char> name = json.ValueSpan.Length <= LongestKey ? key[..json.CopyString(key)] : [];
            var isCaution = name is [CautionMark, ..];
            var field = FieldCatalog.Find(isCaution ? name[1..] : name)
                ?? throw new InvalidDataException($"A stored transaction has the unknown field {json.GetString()}.");
            json.Read();
            var slot = field.At(json.GetInt32());
            json.Read();
            transaction.MakeRoomFor(slot);
            if (isCaution)
            {
                transaction.Cautions.Add(slot, json.GetString()!);
            }
            else
            {
                transaction[slot] = json.GetString()!;
            }
            json.Read();
        }

        return transaction;
    }

    private static void WriteEntry(Utf8JsonWriter json, string key, int index, string text)
    {
        json.WriteStartArray();
        json.WriteStringValue(key);
        json.WriteNumberValue(index);
        json.WriteStringValue(text);
        json.WriteEndArray();
    }
}
