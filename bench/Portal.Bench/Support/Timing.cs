namespace Portal.Bench.Support;

internal static class Timing
{
    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static async Task<double> MillisecondsAsync(Func<Task> work) => await SecondsAsync(work) * 1000;

    /// <summary>By nearest rank, so that the figure is one that was measured.</summary>
    public static double Percentile(this IReadOnlyCollection<double> samples, int rank) =>
        samples.Order().ElementAt((int)Math.Ceiling(samples.Count * rank / 100.0) - 1);
}
