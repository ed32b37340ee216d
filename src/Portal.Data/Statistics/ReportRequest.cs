namespace Portal.Data.Statistics;

/// <summary>Covers the transfers opened from the first day to the last.</summary>
/// <param name="IsAggregate">For all the firms that the user serves, without firm-level detail.</param>
internal sealed record ReportRequest(DateOnly From, DateOnly To, IReadOnlyList<string> Categories, bool IsAggregate)
{
    /// <summary>A longer range is made in the background.</summary>
    public const int DaysAtOnce = 31;

    public int Days => To.DayNumber - From.DayNumber + 1;

    public void Check()
    {
        if (Categories.Count == 0)
        {
            throw new RefusedException("Choose at least one report category.");
        }

        if (Days is < 1 or > 3660)
        {
            throw new RefusedException("The end date must be on or after the start date, and within ten years of it.");
        }
    }
}
