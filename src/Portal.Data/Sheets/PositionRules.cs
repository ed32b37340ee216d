using System.Text.RegularExpressions;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;

namespace Portal.Data.Sheets;

/// <summary>
/// Puts a position, as a broker's export writes it, into ACATS's fields. Whatever is inferred gets a notice, and what
/// the row states itself is never overruled.
/// </summary>
internal static partial class PositionRules
{
    private static readonly Field Settling = FieldCatalog.Of(s => s.Asset.Settling);
    private static readonly Field Isin = FieldCatalog.Of(s => s.Asset.Isin);
    private static readonly Field Category = FieldCatalog.Of(s => s.Asset.Category);
    private static readonly Field OptionCategory = FieldCatalog.Of(s => s.Asset.OptionCategory);
    private static readonly Field CashMarginShort = FieldCatalog.Of(s => s.Asset.CashMarginShort);
    private static readonly Field Position = FieldCatalog.Of(s => s.Asset.Position);
    private static readonly Field Currency = FieldCatalog.Of(s => s.Asset.Currency);
    private static readonly Field Amount = FieldCatalog.Of(s => s.Asset.Amount);
    private static readonly Field Quantity = FieldCatalog.Of(s => s.Asset.Quantity);
    private static readonly Field Description = FieldCatalog.Of(s => s.Asset.Description);
    private static readonly Field OptionSymbol = FieldCatalog.Of(s => s.Option.Symbol);
    private static readonly Field BuySell = FieldCatalog.Of(s => s.Option.BuySell);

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
            row.SetIfBlank(CashMarginShort, row.Tidy(Settling) == "40 DEB" ? "M" : "C");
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
                Currency, new Tidied(named, Notice: $"is read as {named}, which the amount's heading or format names"));
        }
        else if (named == HeadingHints.LocalCurrency)
        {
            if (given == "")
            {
                row.Report(Currency, "is needed, because the amount's heading says that it is in a local currency",
                    Level.Error);
            }
        }
        else if (isCode ? given != "" && given != named : given is "" or "USD")
        {
            var cause = $"is {(given == "" ? "USD" : given)}, but the amount's heading or format says {named}";
            row.Report(Currency, cause, Level.Error);
        }
    }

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
        var isDebit = Figures.WithoutMinus(row[Amount]) is not null
            || words.Contains("debit", StringComparison.OrdinalIgnoreCase);
        var location = isDebit ? "40 DEB" : "40 CRED";
        row.Set(Settling, new Tidied(location, Notice: $"is read as {location}, because the row is a cash balance"));
        row.SetIfBlank(Position, isDebit ? "S" : "L");
        row.SetIfBlank(Description, words);
        row.Remove(Quantity);
    }

    private static void ReadSymbol(RowValues row, Tidied symbol)
    {
        var location = row.Tidy(Settling);
        var isOption = location.StartsWith("35", StringComparison.Ordinal) || OccSymbol.Parse(symbol.Value) is not null;
        if (isOption && row.Takes(OptionSymbol))
        {
            row.SetIfBlank(OptionSymbol, symbol.Value);
        }
        else if (isOption)
        {
            row.Report(Settling, "cannot carry an option on this transfer type", Level.Error);
        }
        else if (row[Isin] == "" && !location.StartsWith("40", StringComparison.Ordinal))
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
        var looksShort = Figures.WithoutMinus(row[Quantity]) is not null || row.Tidy(CashMarginShort) == "S";
        var location = row.Tidy(Settling);
        if (looksShort && row[Position] == "" && row.Takes(Position) && location != "40 CRED")
        {
            row.Set(Position, new Tidied("S", Notice: "is read as S, because the row is a short position"));
        }

        if (location != "40 DEB" && (row.Tidy(Position) != "S" || location == "40 CRED"))
        {
            return;
        }

        foreach (var (index, (placement, read)) in row.All.ToList().Index())
        {
            var isFigure = placement.Field == Amount || placement.Field == Quantity;
            if (isFigure && read.Error is null && Figures.WithoutMinus(read.Value) is { } figure)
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
        row.Set(Settling, new Tidied("35 OPT", Notice: $"is read as 35 OPT, because the symbol is an option's{kind}"));
        row.SetIfBlank(Category, "OPT");
        row.SetIfBlank(OptionCategory, "01");
        row.SetIfBlank(BuySell, row.Tidy(Position) == "S" ? "B" : "S");
    }

    [GeneratedRegex(
        @"^(cash( (&|and) (cash investments|cash equivalents|money market))?|(cash|margin)( credit| debit)?( balance)?"
            + @"|(credit|debit) balance|USD|US dollars?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CashWords();
}
