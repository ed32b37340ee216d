using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Bench.Inbox;

/// <summary>A transaction file in which ACATS accepts new partial transfers, each a TI and three ATs.</summary>
internal static class CycleFile
{
    public const int RecordsEach = 4;

    public static void Write(string path, int transfers)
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
        foreach (
            var line in header.Around(
                LayoutSet.BuiltIn,
                Enumerable.Range(1, transfers).SelectMany(Records),
                transfers * RecordsEach
            )
        )
        {
            writer.Write(line);
        }
    }

    public static IEnumerable<string> Records(int number)
    {
        var control = $"{PortalFixture.Today.Year}{PortalFixture.Today.DayOfYear:000}{number:0000000}";
        return Customers
            .Encoder.Encode(Customers.Partial(number))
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
                        (PrefixKeys.Status, TransferStatus.Review),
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
