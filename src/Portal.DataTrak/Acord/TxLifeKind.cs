using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;

namespace Portal.DataTrak.Acord;

internal sealed class TxLifeKind() : FileKind("txlife", "ACORD TXLife messages")
{
    // Byte-order marks, as they look in the encodings that a file's head is not read in.
    private const string Marks = "\uFEFF\u00FE\u00FF";

    public override IReadOnlyList<string> MessageColumns => TxLifeWording.Columns;

    public override bool Recognizes(string head)
    {
        var start = head.Replace("\0", "", StringComparison.Ordinal).AsSpan().TrimStart(Marks).TrimStart();
        return start is ['<', ..]
            && (
                start.Contains("TXLife", StringComparison.Ordinal)
                || start.Contains("Envelope", StringComparison.Ordinal)
            );
    }

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader)
    {
        var document = XmlFile.Load(stream);
        var transactions = TxLifeTransaction.In(document);
        var wording = new TxLifeWording(new TxLifeMask(document));
        if (XmlFile.EncodingNotice(document) is { } notice)
        {
            yield return new ViewedRecord(1, null, []) { Notice = notice };
        }

        foreach (var transaction in transactions)
        {
            var source = transactions.Count == 1 ? document : transaction.Element;
            var isKnown = transaction.Type == "" || TxLifeCodes.MeaningOf("TransType", transaction.Type) is not null;
            yield return new ViewedRecord(transaction.Element.Line(), null, TxLifeCheck.FaultsOf(transaction))
            {
                Message = wording.Describe(transaction, source),
                Notice = isKnown
                    ? null
                    : "The message is of a type that the portal does not know. Its common parts are shown.",
            };

            foreach (var line in transaction.InvoiceLines)
            {
                if (TxLifeCheck.WarningOn(transaction, line) is { } warning)
                {
                    yield return new ViewedRecord(line.Line(), null, []) { Notice = warning };
                }
            }
        }
    }
}
