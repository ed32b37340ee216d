using System.Text;
using Portal.Data.Storage;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Importing;

/// <summary>A checked transaction of an import, in its stored form.</summary>
/// <param name="Index">Its place in the import, from 0.</param>
internal sealed record StagedTransaction(int Index, string Product, byte[] Json)
{
    // About what one asset's values take.
    private const int BytesInARow = 600;

    /// <summary>How many rows it counts for in a slice.</summary>
    public int Rows => 1 + (Json.Length / BytesInARow);

    public string Summary
    {
        get
        {
            try
            {
                return Differences.Summary(Open());
            }
            catch (Exception unreadable) when (Outage.IsLasting(unreadable))
            {
                return "It cannot be read.";
            }
        }
    }

    public static void Write(BinaryWriter writer, Transaction transaction)
    {
        var json = TransactionJson.Write(transaction);
        writer.Write(transaction.Product.Slug);
        writer.Write(json.Length);
        writer.Write(json);
    }

    public static IEnumerable<StagedTransaction> Read(Stream staged, int count)
    {
        using var reader = new BinaryReader(staged, Encoding.UTF8, leaveOpen: true);
        for (var index = 0; index < count; index++)
        {
            yield return Read(reader, index);
        }
    }

    /// <summary>A new transaction each time, since saving one changes it.</summary>
    public Transaction Open() => TransactionJson.Read(Catalog.Get(Product), Json);

    private static StagedTransaction Read(BinaryReader reader, int index)
    {
        try
        {
            return new StagedTransaction(index, reader.ReadString(), reader.ReadBytes(reader.ReadInt32()));
        }
        catch (EndOfStreamException)
        {
            // As it is, it would pass for an outage, and be tried again for ever.
            throw new InvalidDataException($"The stored import ends before its transaction {index + 1}.");
        }
    }
}
