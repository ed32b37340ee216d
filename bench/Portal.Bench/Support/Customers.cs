using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.Files.Sheets;
using Portal.Validation.Codes;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Bench.Support;

/// <summary>Any number of valid transfers, made from the sample spreadsheets, each for another customer.</summary>
internal static class Customers
{
    private static readonly Transaction FullSample = Sample(Catalog.FullTransfer);
    private static readonly Transaction PartialSample = Sample(Catalog.PartialDeliverer);

    public static AcatsEncoder Encoder { get; } = new(LayoutSet.BuiltIn);

    /// <summary>One TI.</summary>
    public static Transaction Full(int number) => For(FullSample, number);

    /// <summary>A TI and three ATs.</summary>
    public static Transaction Partial(int number) => For(PartialSample, number);

    private static Transaction For(Transaction sample, int number)
    {
        var copy = sample.Copy();
        var transfer = copy.Transfer;
        transfer.CustomerName = $"SAMPLE CUSTOMER N{number}";
        transfer.PrimaryTaxId = $"{900_000_000 + number}";
        transfer.Reference = $"REF-{number}";
        transfer.ReceiverAccount = $"{10_000_000 + number}";
        transfer.DelivererAccount = $"{50_000_000 + number}";
        return copy;
    }

    private static Transaction Sample(Product product)
    {
        using var file = File.OpenRead(Path.Combine(BenchmarkRun.Repository, "samples", $"{product}.csv"));
        var rulebook = new Rulebook(CodeLists.BuiltIn);
        var sheet = new TransactionSheet(product, file, rulebook);
        var sample = sheet.Entries(sheet.Sheet.Rows(), PortalFixture.Firm).First().Transaction;
        BenchmarkRun.Check(!rulebook.Check(sample).Errors.Any(), $"the sample {product} is valid");
        return sample;
    }
}
