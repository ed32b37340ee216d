using Portal.DataTrak.Output;
using Portal.DataTrak.Records;

namespace Portal.Data.Ledger;

/// <summary>Orders output by when NSCC made it, whenever it arrives here.</summary>
internal static class Stamps
{
    public const int EveningCycle = 99;

    public static long Of(DateOnly date, int cycle, int pass = 0) =>
        (date.DayNumber * 1_000_000L) + (cycle * 10_000L) + pass;

    public static long Of(OutputRecord record) =>
        record.IsOfEvening
            ? Of(record.Date, EveningCycle)
            : Of(record.Date, record.Cycle, record.Prefix.Number(PrefixKeys.Pass) ?? 0);

    public static DateOnly DayOf(long stamp) => DateOnly.FromDayNumber((int)(stamp / 1_000_000L));
}
