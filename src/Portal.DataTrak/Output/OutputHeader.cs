using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Output;

/// <summary>Whose output file it is, and for which cycle.</summary>
/// <param name="Cycle">0 for the end of the day.</param>
internal sealed record OutputHeader(string Product, string Description, string Participant, DateOnly Date, int Cycle)
{
    private const int DaysLast = 98;

    public string FileName => $"P{Participant}.AR{Product}.D{Words.Yymmdd(Date)}.C{Words.Padded(Cycle, 2)}";

    /// <summary>The records inside an AutoRoute header and the application's header and trailer.</summary>
    public IEnumerable<string> Around(LayoutSet layouts, IEnumerable<string> records, int count)
    {
        yield return Record.Write(
            layouts["autoroute-header"],
            ("Date", Date.ToString("yyyyMMdd", System.Globalization.CultureInfo.InvariantCulture)), ("Description", "ACATS SANDBOX"), ("Product", Product),
            ("Cycle", Words.Padded(Cycle == 0 ? DaysLast : Cycle, 2)), ("Recipient", Participant), ("Zero", 0), ("Count", count + 2), ("Sender", "DTCCCDT")).Text;
        yield return Application(layouts["output-header"]).Text;
        foreach (var record in records)
        {
            yield return record;
        }

        yield return Application(layouts["output-trailer"]).With(("Count", count + 2)).Text;
    }

    private Record Application(Layout layout) =>
        Record.Write(layout, ("Product", Product), ("Description", Description), ("Participant", Participant), ("Date", Date), ("Multicycle", Cycle == 0 ? "N" : "Y"), ("Cycle", Cycle));
}
