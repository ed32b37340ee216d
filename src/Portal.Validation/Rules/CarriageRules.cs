using Portal.Validation.Codes;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>What each transfer type may carry, whichever way the asset shows itself: by location, category or option category.</summary>
internal sealed class CarriageRules : RuleSet
{
    private const string Context = "on this transfer type";

    public CarriageRules(CodeLists lists)
    {
        // 05 DTC and 30 NTRN appear in output only.
        var locations = ByType(lists, "settling-locations", (type, code) => code is not ("05 DTC" or "30 NTRN") && type switch
        {
            "FRV" => code is "50 RSEC" or "50 SFK" or "50 XSET",
            "MFC" => code == "00",
            "PTF" => code == "10",
            "PTR" => code != "60",
            "RCL" => code.Split(' ')[0] is not ("10" or "30" or "35" or "60"),
            "RCR" => code.Split(' ')[0] is not ("35" or "60") && code != "40 DEB",
            _ => true,
        });
        var categories = ByType(lists, "asset-categories", (type, code) => type switch
        {
            "MFC" or "PTF" => code is "MFMM" or "MFNM",
            "FRV" or "RCR" => code is not ("OPT" or "ANNU"),
            "PTR" => code != "ANNU",
            "RCL" => code is not ("MFMM" or "MFNM" or "OPT" or "ANNU"),
            _ => true,
        });
        Offer(s => s.Asset.Settling, locations, Context);
        Offer(s => s.Asset.Category, categories, Context);
        Offer(s => s.Asset.OptionCategory, s => s.Transfer.Type is "RCL" or "RCR" ? ["00"] : null, Context);
        Offer(s => s.Asset.Position, s => s.Transfer.Type is "RCL" or "RCR" ? ["L", "N"] : null, Context);
    }

    private static Func<Scope, IReadOnlyList<string>?> ByType(CodeLists lists, string list, Func<string, string, bool> allows)
    {
        var allowed = lists["transfer-types"].Codes.Select(type => type.Value).Append("").ToDictionary(
            type => type,
            type => lists[list].Codes.Select(code => code.Value).Where(code => allows(type, code)).ToArray());
        return scope => allowed.GetValueOrDefault(scope.Transfer.Type) ?? allowed[""];
    }
}
