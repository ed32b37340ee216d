namespace Portal.Validation.Calendar;

internal static class Holidays
{
    /// <summary>The exchange's holidays, on which NSCC is closed.</summary>
    public static bool ClosesExchange(DateOnly day)
    {
        var isNewYear = IsObserved(day, 1, 1, onFriday: false);
        var isKingDay = IsNth(day, 1, DayOfWeek.Monday, 3);
        var isPresidentsDay = IsNth(day, 2, DayOfWeek.Monday, 3);
        var isGoodFriday = day == Easter(day.Year).AddDays(-2);
        var isMemorialDay = day is { Month: 5, DayOfWeek: DayOfWeek.Monday, Day: > 24 };
        var isJuneteenth = day.Year >= 2022 && IsObserved(day, 6, 19);
        var isIndependenceDay = IsObserved(day, 7, 4);
        var isLaborDay = IsNth(day, 9, DayOfWeek.Monday, 1);
        var isThanksgiving = IsNth(day, 11, DayOfWeek.Thursday, 4);
        var isChristmas = IsObserved(day, 12, 25);
        return isNewYear
            || isKingDay
            || isPresidentsDay
            || isGoodFriday
            || isMemorialDay
            || isJuneteenth
            || isIndependenceDay
            || isLaborDay
            || isThanksgiving
            || isChristmas;
    }

    /// <summary>
    /// Columbus Day and Veterans Day: NSCC processes, but the banks are shut. They keep no Friday for a Saturday.
    /// </summary>
    public static bool ClosesBanksOnly(DateOnly day) =>
        IsNth(day, 10, DayOfWeek.Monday, 2) || IsObserved(day, 11, 11, onFriday: false);

    private static bool IsNth(DateOnly day, int month, DayOfWeek weekday, int nth) =>
        day.Month == month && day.DayOfWeek == weekday && ((day.Day - 1) / 7) + 1 == nth;

    private static bool IsObserved(DateOnly day, int month, int dayOfMonth, bool onFriday = true)
    {
        var holiday = new DateOnly(day.Year, month, dayOfMonth);
        return day
            == holiday.DayOfWeek switch
            {
                DayOfWeek.Sunday => holiday.AddDays(1),
                DayOfWeek.Saturday when onFriday => holiday.AddDays(-1),
                _ => holiday,
            };
    }

    // The Gregorian computus.
    private static DateOnly Easter(int year)
    {
        var golden = year % 19;
        var century = year / 100;
        var ofCentury = year % 100;
        var moon = ((19 * golden) + century - (century / 4) - (((8 * century) + 13) / 25) + 15) % 30;
        var weekday = (32 + (2 * (century % 4)) + (2 * (ofCentury / 4)) - moon - (ofCentury % 4)) % 7;
        var correction = (golden + (11 * moon) + (22 * weekday)) / 451;
        return new DateOnly(year, 3, 22).AddDays(moon + weekday - (7 * correction));
    }
}
