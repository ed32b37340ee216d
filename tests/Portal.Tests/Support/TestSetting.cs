namespace Portal.Tests.Support;

internal static class TestSetting
{
    /// <summary>From the environment, for a longer run than the usual one.</summary>
    public static int Number(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } given ? int.Parse(given, null) : usual;
}
