using System.Globalization;
using Portal.Ui;
using Portal.Validation.Calendar;

namespace Portal.Tests.Validation;

public class ScheduleTests
{
    private readonly Schedule _schedule = new();

    // The exchange's own calendars for these years.
    [Theory]
    [InlineData(2026, "01-01 01-19 02-16 04-03 05-25 06-19 07-03 09-07 11-26 12-25")]
    [InlineData(2027, "01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24")]
    [InlineData(2028, "01-17 02-21 04-14 05-29 06-19 07-04 09-04 11-23 12-25")]
    public void The_weekdays_that_are_closed_are_the_exchange_holidays(int year, string holidays)
    {
        var closed = Enumerable
            .Range(0, 366)
            .Select(new DateOnly(year, 1, 1).AddDays)
            .Where(day =>
                day.Year == year
                && day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
                && !_schedule.IsBusinessDay(day)
            );

        Assert.Equal(holidays, string.Join(' ', closed.Select(day => MessageText.Date(day)[..5])));
    }

    [Theory]
    [InlineData("2026-10-09", "2026-10-13")]
    [InlineData("2026-11-10", "2026-11-12")]
    [InlineData("2026-12-24", "2026-12-28")]
    public void Nothing_settles_on_a_bank_holiday(string reached, string settles) =>
        Assert.Equal(Time(settles).Day(), _schedule.NextSettlementDay(Time(reached).Day()));

    [Theory]
    [InlineData("2026-12-14 03:00", "2026-12-14", 1)]
    [InlineData("2026-12-14 11:00:59", "2026-12-14", 6)]
    [InlineData("2026-12-14 11:01", "2026-12-14", 7)]
    [InlineData("2026-12-14 16:00:59", "2026-12-14", 11)]
    [InlineData("2026-12-14 16:01", "2026-12-15", 1)]
    [InlineData("2026-12-25 09:00", "2026-12-28", 1)]
    [InlineData("2026-10-12 09:00", "2026-10-12", 4)]
    public void Input_goes_into_the_next_cycle_and_a_deadline_minute_is_in_time(string sent, string date, int number)
    {
        var cycle = _schedule.CycleAt(Time(sent));

        Assert.Equal((Time(date).Day(), number), (cycle.Date, cycle.Number));
    }

    [Fact]
    public void An_unplanned_closure_is_no_business_day()
    {
        _schedule.Closures.Add(new DateOnly(2026, 12, 15));

        Assert.Equal(new DateOnly(2026, 12, 16), _schedule.AddBusinessDays(new DateOnly(2026, 12, 14), 1));
    }

    private static DateTime Time(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture);
}
