using CsCheck;

namespace Portal.Tests.Support;

/// <summary>Tries the same generated cases on every run. One that fails is shrunk before it is reported.</summary>
internal static class Property
{
    // Only a case that is smaller than the last failure is run, so most of these cost nothing.
    private const int ShrinkingTries = 100_000;

    public static void Holds<T>(Gen<T> inputs, int cases, Action<T> assert)
    {
        foreach (var seed in Seeds(cases))
        {
            try
            {
                inputs.Sample(assert, seed: seed, iter: 1, threads: 1);
            }
            catch (CsCheckException)
            {
                inputs.Sample(assert, seed: seed, iter: ShrinkingTries, threads: 1);
                throw;
            }
        }
    }

    public static async Task HoldsAsync<T>(Gen<T> inputs, int cases, Func<T, Task> assert)
    {
        foreach (var seed in Seeds(cases))
        {
            try
            {
                await inputs.SampleAsync(assert, seed: seed, iter: 1, threads: 1);
            }
            catch (CsCheckException)
            {
                await inputs.SampleAsync(assert, seed: seed, iter: ShrinkingTries, threads: 1);
                throw;
            }
        }
    }

    // CsCheck applies a seed to its first case only, so each case is given its own.
    private static List<string> Seeds(int count)
    {
        var source = new PCG(stream: 1, seed: 20261214);
        return [.. Enumerable.Range(0, count).Select(_ => new PCG(source.Next(1000), source.Next64()).ToString())];
    }
}
