using CsCheck;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.Tests.DataTrak;

public class RoundTripTests
{
    private static readonly int[] Lengths =
    [
        356,
        431,
        497,
        550,
        831,
        1700,
        1212,
        .. Enumerable.Range(0, 7).Select(payables => 759 + (372 * payables)),
    ];

    [Theory]
    [MemberData(nameof(Examples.Products), MemberType = typeof(Examples))]
    public void Any_valid_transaction_reads_back_as_it_was_written(string product)
    {
        var cases = Gen.Select(FieldEdit.ListFor(product), Gen.Enum<CharacterSet>(), Gen.Enum<LineEnd>());

        Property.Holds(cases, 30, each =>
        {
            var (edits, characters, lineEnd) = each;
            var transaction = Examples.Of(product);
            edits.ForEach(edit => edit.ApplyTo(transaction));
            RoundTrip(transaction, characters, lineEnd);
        });
    }

    [Theory]
    [InlineData("SAMPLE\nCUSTOMER")]
    [InlineData("SAMPLE Ω")]
    [InlineData("A NAME OF SIXTY-ONE CHARACTERS, WHICH IS ONE MORE THAN FITS..")]
    public void A_record_whose_value_does_not_fit_leaves_no_byte_in_the_file(string name)
    {
        var encoder = new AcatsEncoder(LayoutSet.BuiltIn);
        var bad = Examples.Full();
        bad.Transfer.CustomerName = name;
        using var file = new MemoryStream();
        using (var writer = new RecordWriter(file))
        {
            encoder.Write(Examples.Full(), writer);
            Assert.Equal("73-132", Assert.Throws<FitException>(() => encoder.Write(bad, writer)).Field.Bytes);
        }

        Assert.Equal(356 + 1, file.Length);
    }

    private static void RoundTrip(Transaction written, CharacterSet characters, LineEnd lineEnd)
    {
        var records = written.Records();
        using var file = new MemoryStream();
        using (var writer = new RecordWriter(file, characters, lineEnd))
        {
            Assert.Equal(records.Count, new AcatsEncoder(LayoutSet.BuiltIn).Write(written, writer));
        }

        file.Position = 0;
        var read = Assert.Single(
            new InputCheck(LayoutSet.BuiltIn, Examples.Rulebook).Check(
                new RecordReader(file).Read(InputFile.LengthOf),
                written.Submitter
            )
        );

        Assert.Empty(read.Faults);
        Assert.Equal(records, read.Records.Select(record => record.Record.Text));
        Assert.Same(written.Product, read.Transaction.Product);
        Assert.Equal(Values(written), Values(read.Transaction));
        Assert.Equal(Values(written), Values(TransactionJson.Read(written.Product, TransactionJson.Write(written))));
        Assert.All(records, record => Assert.Contains(record.Length, Lengths));
        Assert.All(records, record => Assert.Equal($"{record.Length:0000}", record[2..6]));
    }

    private static IEnumerable<string> Values(Transaction transaction) =>
        transaction.Slots().Select(slot => $"{slot.Field}#{slot.Index}={transaction[slot]}");
}
