namespace Portal.Validation.Codes;

/// <summary>How much of a position a receiver asks for, and what that is counted in.</summary>
internal static class RequestCodes
{
    public const string WholePosition = "F";
    public const string PartOfPosition = "P";
    public const string InShares = "2";
    public const string InMoney = "3";
}
