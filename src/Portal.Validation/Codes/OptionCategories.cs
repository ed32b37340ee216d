namespace Portal.Validation.Codes;

/// <summary>The codes of the list "option-categories".</summary>
internal static class OptionCategories
{
    public const string NonOption = "00";
    public const string Equity = "01";
    public const string NonEquity = "02";
    public const string Ics = "03";

    public static bool IsOption(string code) => code is not ("" or NonOption);
}
