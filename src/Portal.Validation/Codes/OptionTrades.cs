namespace Portal.Validation.Codes;

/// <summary>The trade that moves an option at the OCC.</summary>
internal static class OptionTrades
{
    public const string Buy = "B";
    public const string Sell = "S";
}
