namespace Portal.Tests.Support;

/// <summary>The trait of a test that <c>scripts/test --quick</c> leaves out.</summary>
internal static class Needs
{
    public const string Trait = "Needs";
    public const string Service = "Service";
}
