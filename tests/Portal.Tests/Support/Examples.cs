using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.Files.Sheets;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Tests.Support;

/// <summary>Valid transactions from the sample spreadsheets, and variations on them.</summary>
internal static class Examples
{
    public static Rulebook Rulebook { get; } = new(CodeLists.BuiltIn);

    public static AcatsEncoder Encoder { get; } = new(LayoutSet.BuiltIn);

    public static TheoryData<string> Products => [.. Catalog.Acats.Select(product => product.Slug)];

    /// <param name="changes">
    /// Such as <c>Amount=12.50|Quantity=</c>, or <c>Symbol#1=X</c> for the second asset. Nothing is tidied.
    /// </param>
    public static Transaction Of(string product, string changes = "")
    {
        using var file = File.OpenRead(Repository.Sample(product + ".csv"));
        var sheet = new TransactionSheet(Catalog.Get(product), file, Rulebook);
        return sheet.Entries(sheet.Sheet.Rows(), "0123").First().Transaction.With(changes);
    }

    public static Transaction Full(string changes = "") => Of("full-transfer", "Transaction Reference ID=|" + changes);

    public static Transaction With(this Transaction transaction, string changes)
    {
        foreach (
            var change in changes
                .Split('|', StringSplitOptions.RemoveEmptyEntries)
                .Select(change => change.Split('=', 2))
        )
        {
            transaction[transaction.Slot(change[0])] = change[1];
        }

        return transaction;
    }

    public static Slot Slot(this Transaction transaction, string column) =>
        transaction
            .Product.Placements.Single(placement => placement.Column == column.Split('#')[0])
            .Field.At(column.Contains('#') ? column[^1] - '0' : 0);

    public static Transaction OnlyAsset(this Transaction transaction, int index)
    {
        var kept = transaction.Assets[index];
        transaction.Assets.RemoveAll(asset => asset != kept);
        return transaction;
    }

    public static List<string> Records(this Transaction transaction)
    {
        Assert.Empty(Rulebook.Check(transaction).Errors);
        return [.. Encoder.Encode(transaction).Select(record => record.Text)];
    }

    /// <summary>
    /// A record of that length that is all spaces but for the texts, each at its byte counted from 1.
    /// </summary>
    public static string Bytes(int length, params (int Start, string Text)[] fields)
    {
        var record = new string(' ', length).ToCharArray();
        foreach (var (start, text) in fields)
        {
            text.CopyTo(record.AsSpan(start - 1));
        }

        return new string(record);
    }

    /// <summary>The record with other text from that byte on.</summary>
    public static string At(this string record, int start, string text) =>
        record[..(start - 1)] + text + record[(start - 1 + text.Length)..];
}
