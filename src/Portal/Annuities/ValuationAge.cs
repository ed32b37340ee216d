namespace Portal.Annuities;

internal static class ValuationAge
{
    // Carriers value a contract each business day, so a week allows for any run of holidays.
    private const int MostDays = 7;

    /// <summary>Null for a valuation that is recent. The words follow the name of the value.</summary>
    public static string? CautionFor(DateOnly asOf, DateOnly today) =>
        today.DayNumber - asOf.DayNumber > MostDays
            ? $"is the carrier's valuation of {MessageText.Date(asOf)}, which is more than {MostDays} days old"
            : null;
}
