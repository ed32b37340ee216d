namespace Portal.Data.Batches;

internal static class ParallelExtensions
{
    /// <summary>
    /// The result for each input, in order. Two are worked on at once, which leaves a larger machine its other cores
    /// for other users.
    /// </summary>
    public static async IAsyncEnumerable<TResult> TwoAtATimeAsync<T, TResult>(
        this IEnumerable<T> inputs,
        Func<T, Task<TResult>> work
    )
    {
        var running = new Queue<Task<TResult>>();
        try
        {
            foreach (var input in inputs)
            {
                running.Enqueue(Task.Run(() => work(input)));
                if (running.Count == 2)
                {
                    yield return await running.Dequeue();
                }
            }

            while (running.TryDequeue(out var last))
            {
                yield return await last;
            }
        }
        finally
        {
            // After a failure, nothing may still be running when the caller hears of it.
            await ((Task)Task.WhenAll(running)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
