using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Bench.Inbox;

/// <summary>A transaction file in which ACATS accepts new partial transfers, each a TI and three ATs.</summary>
internal static class CycleFile
{
    public const int RecordsEach = 4;

    public static void Write(string path, int transfers, int first = 1) =>
        Write(path, Enumerable.Range(first, transfers).SelectMany(Records), transfers * RecordsEach);

    /// <summary>Instead, requests by another firm for whole accounts.</summary>
    public static void WriteRequests(string path, int count) =>
        Write(path, Enumerable.Range(1, count).SelectMany(Request), count);

    public static IEnumerable<string> Records(int number) =>
        Accepted(Customers.Partial(number), number, TransferStatus.Review);

    private static IEnumerable<string> Request(int number)
    {
        var request = Customers.Full(number);
        request.Transfer.Receiver = request.Transfer.Deliverer;
        request.Transfer.Deliverer = PortalFixture.Firm;
        return Accepted(request, number, TransferStatus.Request);
    }

    private static void Write(string path, IEnumerable<string> records, int count)
    {
        using var stream = File.Create(path);
        using var writer = new RecordWriter(stream);
        var header = new OutputHeader(
            "00000001",
            "MULTICYCLE TRANSACTIONS",
            new(PortalFixture.Firm),
            PortalFixture.Today,
            1
        );
        foreach (var line in header.Around(LayoutSet.BuiltIn, records, count))
        {
            writer.Write(line);
        }
    }

    private static IEnumerable<string> Accepted(Transaction input, int number, TransferStatus status)
    {
        var control = $"{PortalFixture.Today.Year}{PortalFixture.Today.DayOfYear:000}{number:0000000}";
        return Customers
            .Encoder.Encode(input)
            .Select(
                (body, sequence) =>
                {
                    var prefix = Record.Write(
                        LayoutSet.BuiltIn["transaction-" + body.RecordType],
                        (PrefixKeys.File, 'M'),
                        (PrefixKeys.Side, TransferSide.Deliverer),
                        (PrefixKeys.ControlNumber, control),
                        (PrefixKeys.Sequence, sequence),
                        (PrefixKeys.Date, PortalFixture.Today),
                        (PrefixKeys.Participant, PortalFixture.Firm),
                        (PrefixKeys.Status, status),
                        (PrefixKeys.Days, 1),
                        (PrefixKeys.Cycle, 1),
                        (PrefixKeys.Action, (int)SystemAction.Accepted)
                    );
                    return OutputRecord.Join(
                        prefix,
                        body.RecordType,
                        body.With((TransferFields.ControlNumber, control), (AssetFields.Sequence, sequence)).Text
                    );
                }
            );
    }
}
