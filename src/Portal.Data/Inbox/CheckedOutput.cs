using Portal.DataTrak.Output;
using Portal.DataTrak.Records;

namespace Portal.Data.Inbox;

/// <summary>An output file that has been read to its end, and can be applied without a surprise.</summary>
/// <param name="Records">All of the file's, whether they are applied or passed over.</param>
/// <param name="Notice">What was unusual about the file, though nothing was wrong.</param>
/// <param name="Held">The records that must not be applied, by line.</param>
/// <param name="Groups">The lines of each transfer. It reads the file again.</param>
/// <param name="LastStart">The first line of the last of them.</param>
/// <param name="LayoutsId">The version of the layouts by which it was read.</param>
internal sealed record CheckedOutput(
    OutputHeader Header,
    OutputKind Kind,
    int Records,
    string Notice,
    Dictionary<int, HeldRecord> Held,
    IEnumerable<List<Line>> Groups,
    int LastStart,
    int LayoutsId
);
