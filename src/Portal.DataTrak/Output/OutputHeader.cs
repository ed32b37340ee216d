using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Identifiers;

namespace Portal.DataTrak.Output;

/// <summary>Whose output file it is, and for which cycle.</summary>
/// <param name="Cycle">0 for the end of the day.</param>
internal sealed record OutputHeader(
    string Product,
    string Description,
    ParticipantNumber Participant,
    DateOnly Date,
    int Cycle
)
{
    private const int DaysLast = 98;

    public string FileName => $"P{Participant}.AR{Product}.D{MessageText.Yymmdd(Date)}.C{MessageText.Padded(Cycle, 2)}";

    /// <summary>The records inside an AutoRoute header and the application's header and trailer.</summary>
    public IEnumerable<string> Around(LayoutSet layouts, IEnumerable<string> records, int count)
    {
        yield return Record
            .Write(
                layouts[LayoutNames.AutoRouteHeader],
                (OutputHeaderKeys.Date, Date.ToString("yyyyMMdd", System.Globalization.CultureInfo.InvariantCulture)),
                (OutputHeaderKeys.Description, "ACATS SANDBOX"),
                (OutputHeaderKeys.Product, Product),
                (OutputHeaderKeys.Cycle, MessageText.Padded(Cycle == 0 ? DaysLast : Cycle, 2)),
                (OutputHeaderKeys.Recipient, Participant),
                (OutputHeaderKeys.Zero, 0),
                (OutputHeaderKeys.Count, count + 2),
                (OutputHeaderKeys.Sender, "DTCCCDT")
            )
            .Text;
        yield return Application(layouts[LayoutNames.OutputHeader]).Text;
        foreach (var record in records)
        {
            yield return record;
        }

        yield return Application(layouts[LayoutNames.OutputTrailer]).With((OutputHeaderKeys.Count, count + 2)).Text;
    }

    private Record Application(Layout layout) =>
        Record.Write(
            layout,
            (OutputHeaderKeys.Product, Product),
            (OutputHeaderKeys.Description, Description),
            (OutputHeaderKeys.Participant, Participant),
            (OutputHeaderKeys.Date, Date),
            (OutputHeaderKeys.Multicycle, Cycle == 0 ? "N" : "Y"),
            (OutputHeaderKeys.Cycle, Cycle)
        );
}
