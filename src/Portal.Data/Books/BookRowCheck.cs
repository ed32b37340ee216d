using System.Text.RegularExpressions;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Files.Sheets;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Data.Books;

/// <summary>
/// Checks the rows of one file for what its columns cannot check alone, and puts them in their stored form.
/// </summary>
internal sealed partial class BookRowCheck(Store store, BookList list, List<SheetProblem> problems)
{
    private static readonly string SecurityLabel = BookColumns.Security.Label;

    private readonly Dictionary<string, int> _rowOfAccount = [];
    private readonly Dictionary<string, Tidied> _securities = [];

    public async Task CheckAsync(TableRow[] rows)
    {
        await ResolveSecuritiesAsync(rows);
        foreach (var row in rows)
        {
            switch (list)
            {
                case BookList.Accounts:
                    CheckAccount(row);
                    break;
                case BookList.Positions:
                    CheckPosition(row);
                    break;
                default:
                    CheckRestriction(row);
                    break;
            }
        }
    }

    private static Tidied Identify(string text, ILookup<string, string> idsByTicker)
    {
        if (text.Equals(SecurityKeys.Cash, StringComparison.OrdinalIgnoreCase))
        {
            return new Tidied(SecurityKeys.Cash);
        }

        if (OccSymbol.Parse(text) is { } option)
        {
            return new Tidied(option.ToString());
        }

        if (SecurityIds.TickerOf(text) is { } ticker && idsByTicker[ticker].ToList() is [var only])
        {
            return new Tidied(only);
        }

        return AssetFields.Isin.Kind.Tidy(text, CodeLists.BuiltIn);
    }

    [GeneratedRegex(@"^(?:AT MOST|MAX|MAXIMUM|LIMIT) ?(?:(?<percent>[0-9]{1,3}(?:\.[0-9]{1,4})?) ?%?)?$")]
    private static partial Regex AtMost();

    private async Task ResolveSecuritiesAsync(TableRow[] rows)
    {
        var fresh = rows.Select(row => row[SecurityLabel])
            .Where(text => text != "" && !_securities.ContainsKey(text))
            .Distinct()
            .ToList();
        var tickers = fresh.Select(SecurityIds.TickerOf).OfType<string>().ToArray();
        var entries = await store.ReadAsync(db =>
            db.Securities.Where(entry => EF.Parameter(tickers).Contains(entry.Ticker)).ToListIfAnyAsync(tickers)
        );
        var idsByTicker = entries.ToLookup(entry => entry.Ticker, entry => entry.Id);
        fresh.ForEach(text => _securities[text] = Identify(text, idsByTicker));
    }

    private void Require(TableRow row, params ReadOnlySpan<TableColumn> columns)
    {
        foreach (var column in columns)
        {
            if (row[column.Label] == "")
            {
                row.Refuse(problems, column.Label, "is required");
            }
        }
    }

    private void CheckAccount(TableRow row)
    {
        Require(row, BookColumns.Account, BookColumns.Title, BookColumns.PrimaryTaxId, BookColumns.AccountType);
        var key = AccountNumbers.KeyOf(row[BookColumns.Account.Label]);
        if (key != "" && !_rowOfAccount.TryAdd(key, row.Number))
        {
            row.Refuse(
                problems,
                BookColumns.Account.Label,
                $"is that of row {_rowOfAccount[key]}, but for case, spaces and hyphens"
            );
        }

        var label = BookColumns.State.Label;
        AccountState? state = row[label].ToUpperInvariant() switch
        {
            "" or "OPEN" or "ACTIVE" => AccountState.Open,
            "FROZEN" => AccountState.Frozen,
            "CLOSED" => AccountState.Closed,
            _ => null,
        };
        state = state is not null && row[BookColumns.Frozen.Label] != "" ? AccountState.Frozen : state;
        row.Values[label] = $"{state}";
        if (state is null)
        {
            row.Refuse(
                problems,
                label,
                $"must be open, frozen or closed. A postal state goes under {BookColumns.AddressState.Label}"
            );
        }
    }

    private void CheckPosition(TableRow row)
    {
        Require(row, BookColumns.Account, BookColumns.Security, BookColumns.Value);
        if (ReadSecurity(row) != SecurityKeys.Cash)
        {
            Require(row, BookColumns.Quantity);
        }

        ReadSide(row);
        var currency = row[BookColumns.Currency.Label] is { Length: > 0 } given ? given : Holdings.Dollars;
        if (row.ShownCurrency is { } shown && shown != currency)
        {
            row.Refuse(
                problems,
                BookColumns.Currency.Label,
                $"is {currency}, but the value's format or the sheet's title says {shown}"
            );
        }
    }

    private void ReadSide(TableRow row)
    {
        var label = BookColumns.Side.Label;
        string[] figures = [BookColumns.Quantity.Label, BookColumns.Value.Label];
        var isCash = row[SecurityLabel] == SecurityKeys.Cash;
        switch (row[label].ToUpperInvariant().Split(' ')[0])
        {
            case "":
                break;
            case "D" or "DR" or "DEBIT" or "C" or "CR" or "CREDIT" when !isCash:
                row.Refuse(problems, label, "must be long or short for a security, of which a debit can mean either");
                break;
            case "S" or "SHORT" or "D" or "DR" or "DEBIT":
                foreach (var figure in figures.Where(each => row[each] != ""))
                {
                    row.Values[figure] = "-" + row[figure].TrimStart('-');
                }

                break;
            case "L" or "LONG" or "C" or "CR" or "CREDIT" when !figures.Any(each => row[each].StartsWith('-')):
                break;
            default:
                row.Refuse(problems, label, "must be long, short, credit or debit, and agree with the figures' signs");
                break;
        }
    }

    private void CheckRestriction(TableRow row)
    {
        var security = ReadSecurity(row);
        if (security == SecurityKeys.Cash)
        {
            row.Refuse(problems, SecurityLabel, "cannot be CASH in a restriction");
        }
        else if ((security == "") == (row[BookColumns.Category.Label] == ""))
        {
            row.Refuse(problems, SecurityLabel, $"or {BookColumns.Category.Label} must be given, and not both");
        }

        var words = row[BookColumns.Rule.Label].ToUpperInvariant().Replace('-', ' ').Replace('_', ' ');
        var limit = AtMost().Match(words);
        RestrictionRule? rule = words switch
        {
            "CANNOT HOLD" => RestrictionRule.CannotHold,
            "CANNOT DELIVER" => RestrictionRule.CannotDeliver,
            _ => limit.Success ? RestrictionRule.AtMost : null,
        };
        row.Values[BookColumns.Rule.Label] = $"{rule}";
        if (rule is null)
        {
            row.Refuse(problems, BookColumns.Rule.Label, "must be cannot hold, cannot deliver, or at most");
        }
        else
        {
            CheckPercentage(row, rule.Value, limit.Groups["percent"].Value);
        }
    }

    /// <param name="inRule">As in "at most 25%".</param>
    private void CheckPercentage(TableRow row, RestrictionRule rule, string inRule)
    {
        var label = BookColumns.Percent.Label;
        var inColumn = NumberAttribute.Parse(row[label]);
        var percent = NumberAttribute.Parse(inRule) ?? inColumn;
        var cause = percent switch
        {
            not null when rule != RestrictionRule.AtMost => "goes only with \"at most\"",
            null or 0 or > 100 when rule == RestrictionRule.AtMost => "must be above 0 and up to 100",
            _ => (inColumn ?? percent) == percent ? null : "differs from the one in the restriction",
        };
        row.Values[label] = inRule == "" ? row[label] : inRule;
        if (cause is not null)
        {
            row.Refuse(problems, label, cause);
        }
        else if (percent < 1)
        {
            row.Warn(problems, label, "is below one percent. For a quarter of the account write 25");
        }
    }

    private string ReadSecurity(TableRow row)
    {
        if (!_securities.TryGetValue(row[SecurityLabel], out var read))
        {
            return "";
        }

        row.Values[SecurityLabel] = read.Value;
        if (read.Error is not null)
        {
            row.Refuse(problems, SecurityLabel, read.Error);
        }
        else if (read.Notice is not null)
        {
            row.Warn(problems, SecurityLabel, read.Notice);
        }

        return read.Value;
    }
}
