namespace Portal.Validation;

/// <summary>
/// The installation cannot run as configured. Carries every fault, so that one restart mends them all.
/// </summary>
internal sealed class SetupException(IReadOnlyList<string> faults) : Exception(string.Join(Environment.NewLine, faults))
{
    public IReadOnlyList<string> Faults { get; } = faults;

    public static void ThrowIfAny(IReadOnlyList<string> faults)
    {
        if (faults.Count > 0)
        {
            throw new SetupException(faults);
        }
    }
}
