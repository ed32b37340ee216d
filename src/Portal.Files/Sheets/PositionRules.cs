using System.Text.RegularExpressions;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;

namespace Portal.Files.Sheets;

/// <summary>
/// Puts a position, as a broker's export writes it, into ACATS's fields. Whatever is inferred gets a notice, and what
/// the row states itself is never overruled.
/// </summary>
internal static partial class PositionRules
{
    private static readonly Field Settling = AssetFields.Settling;
    private static readonly Field Isin = AssetFields.Isin;
    private static readonly Field Category = AssetFields.Category;
    private static readonly Field OptionCategory = AssetFields.OptionCategory;
    private static readonly Field CashMarginShort = AssetFields.CashMarginShort;
    private static readonly Field Position = AssetFields.Position;
    private static readonly Field Currency = AssetFields.Currency;
    private static readonly Field Amount = AssetFields.Amount;
    private static readonly Field Quantity = AssetFields.Quantity;
    private static readonly Field Description = AssetFields.Description;
    private static readonly Field OptionSymbol = OptionFields.Symbol;
    private static readonly Field BuySell = OptionFields.BuySell;

    /// <summary>A CUSIP beside its ISIN is one security, and the ISIN says the more.</summary>
    public static void ChooseSecurity(RowValues row)
    {
        var given = row.All.FindAll(value => value.Placement.Field == Isin && value.Read.Value != "");
        if (given.Count != 2 || given.FindAll(value => value.Read.Value.Length == 12) is not [var isin])
        {
            return;
        }

        var cusipAsIsin = row.Tidy(Isin, given.Find(value => value != isin).Read.Value);
        if (cusipAsIsin == "" || SecurityIds.MayBelongTo(cusipAsIsin, isin.Read.Value.ToUpperInvariant()))
        {
            row.Set(Isin, isin.Read);
        }
    }

    /// <param name="symbol">What stands under Symbol; blank if the sheet has no such column.</param>
    /// <param name="hints">What stands under headings such as Type.</param>
    public static void Apply(RowValues row, Tidied symbol, List<(Field Field, string Text)> hints)
    {
        // An export with one column for every kind of security has an option's symbol there.
        if (symbol.Value == "" && row.Takes(OptionSymbol) && OccSymbol.Parse(row[Isin]) is not null)
        {
            symbol = new Tidied(row[Isin]);
            row.Remove(Isin);
        }

        var isCash = IsCash(row, symbol.Value);
        if (isCash)
        {
            ReadCash(row, symbol.Value);
        }
        else if (symbol.Value != "")
        {
            ReadSymbol(row, symbol);
        }

        // An export's asset type for cash is no category, and its account type is plain.
        hints.FindAll(hint => !isCash || row.Tidy(hint.Field, hint.Text) != "").ForEach(hint => ReadHint(row, hint));
        if (isCash)
        {
            row.SetIfBlank(
                CashMarginShort,
                PlaceOf(row) == SettlingPlace.CashDebit ? AccountParts.Margin : AccountParts.Cash
            );
        }

        ReadSigns(row);
        ReadOption(row);
    }

    /// <param name="named">By the heading of the amount's column, or by its cell's format.</param>
    public static void ApplyCurrency(RowValues row, string named)
    {
        var given = row[Currency].ToUpperInvariant();
        var isCode = Currencies.IsCurrent(named);
        if (given == "" && named != "USD" && isCode)
        {
            row.Set(
                Currency,
                new Tidied(named, Notice: $"is read as {named}, which the amount's heading or format names")
            );
        }
        else if (named == HeadingHints.LocalCurrency)
        {
            if (given == "")
            {
                row.Report(
                    Currency,
                    "is needed, because the amount's heading says that it is in a local currency",
                    Level.Error
                );
            }
        }
        else if (isCode ? given != "" && given != named : given is "" or "USD")
        {
            var cause = $"is {(given == "" ? "USD" : given)}, but the amount's heading or format says {named}";
            row.Report(Currency, cause, Level.Error);
        }
    }

    private static SettlingPlace PlaceOf(RowValues row) => new(row.Tidy(Settling));

    // CASH and USD are tickers too, but those have a count of shares.
    private static bool IsCash(RowValues row, string symbol)
    {
        var quantity = row[Quantity];
        var hasShares = quantity != "" && row.Tidy(Quantity) != "0" && row.Tidy(Amount, quantity) != row.Tidy(Amount);
        return row.Takes(Settling)
            && row[Settling] == ""
            && row[Isin] == ""
            && !hasShares
            && CashWords().IsMatch(symbol == "" ? row[Description] : symbol);
    }

    private static void ReadCash(RowValues row, string symbol)
    {
        var words = symbol == "" ? row[Description] : symbol;
        var isDebit =
            NumberAttribute.WithoutMinus(row[Amount]) is not null
            || words.Contains("debit", StringComparison.OrdinalIgnoreCase);
        var location = isDebit ? SettlingPlace.CashDebit : SettlingPlace.CashCredit;
        row.Set(
            Settling,
            new Tidied(location.Code, Notice: $"is read as {location}, because the row is a cash balance")
        );
        row.SetIfBlank(Position, isDebit ? PositionCodes.Short : PositionCodes.Long);
        row.SetIfBlank(Description, words);
        row.Remove(Quantity);
    }

    private static void ReadSymbol(RowValues row, Tidied symbol)
    {
        var location = PlaceOf(row).Location;
        var isOption = location.IsOption || OccSymbol.Parse(symbol.Value) is not null;
        if (isOption && row.Takes(OptionSymbol))
        {
            row.SetIfBlank(OptionSymbol, symbol.Value);
        }
        else if (isOption)
        {
            row.Report(Settling, "cannot carry an option on this transfer type", Level.Error);
        }
        else if (row[Isin] == "" && !location.IsCash)
        {
            row.Set(Isin, symbol);
        }
    }

    private static void ReadHint(RowValues row, (Field Field, string Text) hint)
    {
        if (row.Tidy(hint.Field, hint.Text) is not "" and var code)
        {
            row.SetIfBlank(hint.Field, code);
        }
        else if (hint.Text != "")
        {
            row.Report(hint.Field, $"is not taken from \"{ColumnMap.Quote(hint.Text)}\", which is none of its codes");
        }
    }

    // ACATS has no negative figures: the position code or the location says that the customer owes it.
    private static void ReadSigns(RowValues row)
    {
        var looksShort =
            NumberAttribute.WithoutMinus(row[Quantity]) is not null || row.Tidy(CashMarginShort) == AccountParts.Short;
        var place = PlaceOf(row);
        if (looksShort && row[Position] == "" && row.Takes(Position) && place != SettlingPlace.CashCredit)
        {
            row.Set(
                Position,
                new Tidied(PositionCodes.Short, Notice: "is read as S, because the row is a short position")
            );
        }

        var isShort = row.Tidy(Position) == PositionCodes.Short && place != SettlingPlace.CashCredit;
        if (!isShort && place != SettlingPlace.CashDebit)
        {
            return;
        }

        foreach (var (index, (placement, read)) in row.All.ToList().Index())
        {
            var isFigure = placement.Field == Amount || placement.Field == Quantity;
            if (isFigure && read.Error is null && NumberAttribute.WithoutMinus(read.Value) is { } figure)
            {
                row.All[index] = (placement, read with { Value = figure });
                row.Report(placement.Field, "is negative, and is sent without its sign, as a short or a debit is");
            }
        }
    }

    private static void ReadOption(RowValues row)
    {
        if (row[Settling] != "" || OccSymbol.Parse(row[OptionSymbol]) is null)
        {
            return;
        }

        var kind = row[OptionCategory] == "" ? ", taken to be an equity option" : "";
        row.Set(
            Settling,
            new Tidied(SettlingPlace.Option.Code, Notice: $"is read as 35 OPT, because the symbol is an option's{kind}")
        );
        row.SetIfBlank(Category, AssetCategory.Option.Code);
        row.SetIfBlank(OptionCategory, OptionCategories.Equity);
        row.SetIfBlank(BuySell, row.Tidy(Position) == PositionCodes.Short ? OptionTrades.Buy : OptionTrades.Sell);
    }

    [GeneratedRegex(
        @"^(cash( (&|and) (cash investments|cash equivalents|money market))?|(cash|margin)( credit| debit)?( balance)?"
            + @"|(credit|debit) balance|USD|US dollars?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex CashWords();
}
