namespace Portal.DataTrak.Output;

/// <summary>What DataTrak says of a file.</summary>
internal static class ConfirmationResults
{
    public const string Accepted = "A";
    public const string Refused = "R";

    /// <summary>It has processed that batch before, and does not do so again.</summary>
    public const string Duplicate = "D";
}
