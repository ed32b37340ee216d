using System.Globalization;
using Portal.Sandbox.Masters;
using Portal.Validation.Codes;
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
    private const string Partnership = "US99999K1007";

    /// <param name="requested">The assets that a partial request names; null for the whole account.</param>
    public static void Fill(
        Transaction answer,
        IReadOnlyList<Record>? requested,
        Record transfer,
        string ending,
        DateOnly today
    )
    {
        var account = transfer[TransferFields.DelivererAccount];
        var size = 1 + (account.Sum(c => c) % 9);
        if (requested is not null)
        {
            foreach (var request in requested)
            {
                Grant(answer, request, size);
            }

            return;
        }

        Hold(answer, Stock, AssetCategory.Equity, 40 * size);
        Hold(answer, size % 2 == 0 ? "US99999E1047" : "US99999F1012", AssetCategory.Equity, 15 * size);
        Hold(answer, "US99999G1094", AssetCategory.MunicipalBond, 5000 * (1 + (size % 3)));
        var fund = Hold(
            answer,
            size % 3 == 0 ? "US99999B1008" : Fund,
            size % 3 == 0 ? AssetCategory.MoneyMarketFund : AssetCategory.MutualFund,
            312.418m * size,
            SettlingPlace.FundServ
        ).Fund;
        fund.FullPartial = "1";
        fund.BookPhysical = "0";
        fund.NetworkControl = "3";
        fund.CustomerStreet = "2";
        fund.DividendCode = "1";
        fund.Account = account;

        var call = Add(answer, SettlingPlace.Option, AssetCategory.Option, "EXAMPLE WIDGETS 55 CALL", 2, 310);
        call.OptionCategory = OptionCategories.Equity;
        call.Option.Symbol = "XMPL";
        call.Option.Expiration = MessageText.Date(today.AddMonths(3));
        call.Option.StrikeInteger = "00055";
        call.Option.StrikeDecimal = "000";
        call.Option.BuySell = OptionTrades.Sell;
        call.Option.PutCall = "C";
        Add(answer, SettlingPlace.CashCredit, AssetCategory.None, "CASH BALANCE", null, 418.27m * size);

        if (ending == Endings.WithAnnuity)
        {
            Insure(Hold(answer, Annuity, AssetCategory.Annuity, 1, SettlingPlace.Ips).Annuity, transfer);
        }

        if (ending == Endings.WithAlternative)
        {
            Hold(answer, Partnership, AssetCategory.Alternative, 1000);
        }

        if (ending == Endings.WithUnknownSecurity)
        {
            Add(answer, SettlingPlace.Dtc, AssetCategory.CorporateBond, "UNLISTED SAMPLE NOTE", 1000, 985).Isin =
                "US99999L1089";
        }
    }

    private static AssetSection Hold(
        Transaction answer,
        string isin,
        AssetCategory category,
        decimal quantity,
        SettlingPlace? location = null
    )
    {
        var security = MasterFiles.Security(isin)!;
        var asset = Add(
            answer,
            location ?? SettlingPlace.SystemGenerated,
            category,
            security.Description,
            quantity,
            quantity * security.Price
        );
        asset.Isin = isin;
        return asset;
    }

    private static AssetSection Add(
        Transaction answer,
        SettlingPlace location,
        AssetCategory category,
        string description,
        decimal? quantity,
        decimal amount
    )
    {
        var asset = answer.Assets[answer.Add(Repeats.PerAsset)];
        asset.Settling = location.Code;
        asset.Category = category.Code;
        asset.Description = description;
        asset.CashMarginShort = "C";
        asset.Quantity = quantity?.ToString("0.####", CultureInfo.InvariantCulture) ?? "";
        asset.Amount = amount.ToString("0.00", CultureInfo.InvariantCulture);
        return asset;
    }

    // Gives what was asked for, and makes up whichever of the quantity and the value the receiver could not know.
    private static void Grant(Transaction answer, Record request, int size)
    {
        var index = answer.Add(Repeats.PerAsset);
        AcatsDecoder.Fill(answer, request, index, withTransfer: false);
        var asset = answer.Assets[index];
        var price = MasterFiles.Security(asset.Isin)?.Price ?? 25;
        var worth = NumberAttribute.Parse(asset.Amount) ?? (100 * size * price);
        var affordable = Math.Max(1, Math.Floor(worth / price));
        var quantity = NumberAttribute.Parse(asset.Quantity) is > 0 and var asked ? asked : affordable;
        asset.Amount =
            asset.Amount != ""
                ? asset.Amount
                : Math.Min(quantity * price, 999_999_999_999).ToString("0.00", CultureInfo.InvariantCulture);
        asset.Quantity = asset.Location.IsCash
            ? ""
            : Math.Min(quantity, 999_999_999_999).ToString("0.####", CultureInfo.InvariantCulture);
    }

    private static void Insure(AnnuitySection annuity, Record transfer)
    {
        var account = transfer[TransferFields.DelivererAccount];
        var taxId = transfer[TransferFields.PrimaryTaxId];
        annuity.Account = account;
        annuity.IrsQualification = "2010";
        annuity.ContractNumber = "VA-" + account;
        annuity.ContractValue = "50000.00";
        annuity.AssociatedFirm = transfer.Deliverer;
        annuity.Owner1.Natural = "N";
        annuity.Owner1.LastName = "SAMPLE";
        annuity.Owner1.Id = taxId;
        annuity.Owner1.IdQualifier = "34";
        annuity.Owner1.Qualifier = "1";
        annuity.Annuitant1.LastName = "SAMPLE";
        annuity.Annuitant1.Id = taxId;
        annuity.Annuitant1.IdQualifier = "34";
    }
}
