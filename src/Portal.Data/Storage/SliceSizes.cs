namespace Portal.Data.Storage;

/// <summary>How many rows a large job writes in one transaction: at first, at least, and at most.</summary>
internal sealed record SliceSizes(int First = 500, int Fewest = 250, int Most = 5000)
{
    /// <summary>A job that has written no slice for this long is taken for dead.</summary>
    public TimeSpan LongestSilence { get; init; } = TimeSpan.FromSeconds(15);
}
