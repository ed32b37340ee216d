using System.Globalization;
using Portal.Sandbox.Masters;
using Portal.Validation.Fields;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Sandbox.Firms;

/// <summary>What an automatic firm finds in an account. The same account number always holds the same.</summary>
internal static class Portfolio
{
    public const string Fund = "US99999A1025";
    public const string Stock = "US99999D1063";
    private const string Annuity = "US99999C1080";

    /// <param name="requested">The assets that a partial request names; null for the whole account.</param>
    public static void Fill(Transaction answer, IReadOnlyList<Record>? requested, Record transfer, string ending, DateOnly today)
    {
        var account = transfer["Transfer.DelivererAccount"];
        var size = 1 + (account.Sum(c => c) % 9);
        if (requested is not null)
        {
            foreach (var request in requested)
            {
                Grant(answer, request, size);
            }

            return;
        }

        Hold(answer, Stock, "EQU", 40 * size);
        Hold(answer, size % 2 == 0 ? "US99999E1047" : "US99999F1012", "EQU", 15 * size);
        Hold(answer, "US99999G1094", "MUNI", 5000 * (1 + (size % 3)));
        var fund = Hold(answer, size % 3 == 0 ? "US99999B1008" : Fund, size % 3 == 0 ? "MFMM" : "MFNM", 312.418m * size, "10").Fund;
        (fund.FullPartial, fund.BookPhysical, fund.NetworkControl, fund.CustomerStreet, fund.DividendCode, fund.Account) = ("1", "0", "3", "2", "1", account);

        var call = Add(answer, "35 OPT", "OPT", "EXAMPLE WIDGETS 55 CALL", 2, 310);
        call.OptionCategory = "01";
        (call.Option.Symbol, call.Option.Expiration, call.Option.StrikeInteger, call.Option.StrikeDecimal) = ("XMPL", Words.Date(today.AddMonths(3)), "00055", "000");
        (call.Option.BuySell, call.Option.PutCall) = ("S", "C");
        Add(answer, "40 CRED", "", "CASH BALANCE", null, 418.27m * size);

        if (ending == Endings.WithAnnuity)
        {
            Insure(Hold(answer, Annuity, "ANNU", 1, "60").Annuity, transfer);
        }

        if (ending == Endings.WithUnknownSecurity)
        {
            Add(answer, "25", "CORP", "UNLISTED SAMPLE NOTE", 1000, 985).Isin = "US99999L1089";
        }
    }

    private static AssetSection Hold(Transaction answer, string isin, string category, decimal quantity, string location = "00")
    {
        var security = MasterFiles.Security(isin)!;
        var asset = Add(answer, location, category, security.Description, quantity, quantity * security.Price);
        asset.Isin = isin;
        return asset;
    }

    private static AssetSection Add(Transaction answer, string location, string category, string description, decimal? quantity, decimal amount)
    {
        var asset = answer.Assets[answer.Add(Repeats.PerAsset)];
        (asset.Settling, asset.Category, asset.Description, asset.CashMarginShort) = (location, category, description, "C");
        (asset.Quantity, asset.Amount) = (quantity?.ToString("0.####", CultureInfo.InvariantCulture) ?? "", amount.ToString("0.00", CultureInfo.InvariantCulture));
        return asset;
    }

    // Gives what was asked for, and makes up whichever of the quantity and the value the receiver could not know.
    private static void Grant(Transaction answer, Record request, int size)
    {
        var index = answer.Add(Repeats.PerAsset);
        AcatsDecoder.Fill(answer, request, index, withTransfer: false);
        var asset = answer.Assets[index];
        var price = MasterFiles.Security(asset.Isin)?.Price ?? 25;
        var quantity = NumberAttribute.Parse(asset.Quantity) is > 0 and var asked ? asked : Math.Max(1, Math.Floor((NumberAttribute.Parse(asset.Amount) ?? (100 * size * price)) / price));
        asset.Amount = asset.Amount != "" ? asset.Amount : Math.Min(quantity * price, 999_999_999_999).ToString("0.00", CultureInfo.InvariantCulture);
        asset.Quantity = asset.SettlesAt("40") ? "" : Math.Min(quantity, 999_999_999_999).ToString("0.####", CultureInfo.InvariantCulture);
    }

    private static void Insure(AnnuitySection annuity, Record transfer)
    {
        var (account, taxId) = (transfer["Transfer.DelivererAccount"], transfer["Transfer.PrimaryTaxId"]);
        (annuity.Account, annuity.IrsQualification, annuity.ContractNumber, annuity.ContractValue,
            annuity.AssociatedFirm) =
            (account, "2010", "VA-" + account, "50000.00", transfer["Transfer.Deliverer"]);
        (annuity.Owner1.Natural, annuity.Owner1.LastName, annuity.Owner1.Id, annuity.Owner1.IdQualifier,
            annuity.Owner1.Qualifier) =
            ("N", "SAMPLE", taxId, "34", "1");
        (annuity.Annuitant1.LastName, annuity.Annuitant1.Id, annuity.Annuitant1.IdQualifier) = ("SAMPLE", taxId, "34");
    }
}
