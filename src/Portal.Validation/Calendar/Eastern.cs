using System.Globalization;

namespace Portal.Validation.Calendar;

/// <summary>Business time, whatever the server's zone or culture.</summary>
internal static class Eastern
{
    private const string ZoneId = "America/New_York";

    /// <exception cref="SetupException">The machine has no time-zone data.</exception>
    private static TimeZoneInfo Zone => field ??= FindZone();

    public static IEnumerable<string> Faults() =>
        TimeZoneInfo.TryFindSystemTimeZoneById(ZoneId, out _)
            ? []
            :
            [
                $"This machine does not know the time zone {ZoneId}, by which all cutoffs go. "
                    + "Install its tzdata package.",
            ];

    public static DateTime From(DateTimeOffset instant) => TimeZoneInfo.ConvertTime(instant, Zone).DateTime;

    /// <summary>For times read from the database, which are UTC whatever their Kind says.</summary>
    public static DateTime FromUtc(DateTime utc) => From(new DateTimeOffset(utc.Ticks, TimeSpan.Zero));

    public static DateTimeOffset ToInstant(DateTime eastern) =>
        new DateTimeOffset(eastern.Ticks, Zone.GetUtcOffset(eastern)).ToUniversalTime();

    public static string Format(DateTime eastern) => eastern.ToString("MM-dd-yyyy HH:mm", CultureInfo.InvariantCulture);

    public static DateOnly Day(this DateTime time) => DateOnly.FromDateTime(time);

    private static TimeZoneInfo FindZone()
    {
        SetupException.ThrowIfAny([.. Faults()]);
        return TimeZoneInfo.FindSystemTimeZoneById(ZoneId);
    }
}
