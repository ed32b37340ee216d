using Portal.Data.Masters;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Checks;

/// <summary>Warns of what the participant and asset masters say against a transaction.</summary>
internal static class MasterChecks
{
    public static IEnumerable<Problem> Check(Transaction input, ValidationLookups lookups) =>
        OfAccountPattern(input, lookups).Concat(OfRestrictions(input, lookups));

    private static IEnumerable<Problem> OfAccountPattern(Transaction input, ValidationLookups lookups)
    {
        var field =
            input.Side == TransferSide.Receiver ? TransferFields.DelivererAccount : TransferFields.ReceiverAccount;
        var account = input[field.At(0)];
        var contra = lookups.Participants?.GetValueOrDefault(input.Contra);
        if (account != "" && contra is not null && !AccountPatterns.Fits(contra.AccountPattern, account))
        {
            var cause = $"does not fit the pattern recorded for firm {contra.Number}, {contra.AccountPattern}";
            yield return Rulebook.Warn(input, field.At(0), cause);
        }
    }

    private static IEnumerable<Problem> OfRestrictions(Transaction input, ValidationLookups lookups)
    {
        foreach (var (index, asset) in input.Assets.Index())
        {
            var entries = lookups.SecuritiesByCusip[SecurityIds.CusipOf(asset.Isin)];
            var restrictions = string.Join("; ", entries.SelectMany(RestrictionsOn).Distinct());
            if (restrictions != "")
            {
                var cause = $"{asset.Isin} is restricted, by the asset master: {restrictions}";
                yield return Rulebook.Warn(input, AssetFields.Isin.At(index), cause);
            }
        }
    }

    private static IEnumerable<string> RestrictionsOn(Security security)
    {
        var atDtc = (security.Restrictions ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return security.IsNonTransferable ? atDtc.Append("Non-transferable") : atDtc;
    }
}
