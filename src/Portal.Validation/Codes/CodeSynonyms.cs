namespace Portal.Validation.Codes;

/// <summary>What statements and exports call a code, where that is not ACATS's own word for it.</summary>
internal static class CodeSynonyms
{
    private static readonly (string List, string Code, string[] Words)[] All =
    [
        ("account-types", "SN", ["Individual"]),
        ("account-types", "JT", ["Joint Tenants", "JTWROS", "Joint WROS"]),
        ("account-types", "IR", ["Traditional IRA"]),
        ("account-types", "RI", ["Roth"]),
        ("account-types", "CU", ["UGMA", "UTMA", "Custodial"]),
        ("account-types", "CO", ["Corporation"]),
        ("account-types", "HS", ["HSA"]),
        ("asset-categories", "EQU", ["Equity", "Stock", "Stocks", "Common Stock"]),
        ("asset-categories", "OPT", ["Option"]),
        ("asset-categories", "MUNI", ["Municipal Bond"]),
        ("asset-categories", "CORP", ["Corporate Bonds"]),
        ("asset-categories", "ANNU", ["Annuity"]),
    ];

    private static readonly Dictionary<(string List, string Word), string> CodeByWord = All.SelectMany(entry =>
            entry.Words.Select(word => (Key: (entry.List, CodeList.Squeeze(word)), entry.Code))
        )
        .ToDictionary(pair => pair.Key, pair => pair.Code);

    public static Code? Find(CodeList list, string text) =>
        CodeByWord.TryGetValue((list.Name, CodeList.Squeeze(text)), out var code) ? list.Find(code) : null;
}
