using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Statuses;

namespace Portal.Bench.Inbox;

/// <summary>A transaction file in which ACATS accepts new partial transfers, each a TI and three ATs.</summary>
internal static class CycleFile
{
    public const int RecordsEach = 4;

    public static void Write(string path, int transfers)
    {
        using var stream = File.Create(path);
        using var writer = new RecordWriter(stream);
        var header = new OutputHeader("00000001", "MULTICYCLE TRANSACTIONS", Office.Firm, Office.Today, 1);
        foreach (var line in header.Around(LayoutSet.BuiltIn, Enumerable.Range(1, transfers).SelectMany(Records), transfers * RecordsEach))
        {
            writer.Write(line);
        }
    }

    public static IEnumerable<string> Records(int number)
    {
        var control = $"{Office.Today.Year}{Office.Today.DayOfYear:000}{number:0000000}";
        return Customers.Encoder.Encode(Customers.Partial(number)).Select((body, sequence) =>
        {
            var prefix = Record.Write(
                LayoutSet.BuiltIn["transaction-" + body.Type()],
                ("File", 'M'), ("Side", "D"), ("ControlNumber", control), ("Sequence", sequence), ("Date", Office.Today), ("Participant", Office.Firm),
                ("Status", Status.Review), ("Days", 1), ("Cycle", 1), ("Action", (int)SystemAction.Accepted));
            return OutputRecord.Join(prefix, body.Type(), body.With(("Transfer.ControlNumber", control), ("Asset.Sequence", sequence)).Text);
        });
    }
}
