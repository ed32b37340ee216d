using Portal.Data.Access;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Data.Prefilling;

internal enum SuggestionKind
{
    Firm,
    Security,
    Transfer,
}

/// <param name="Value">What the field takes.</param>
/// <param name="Text">What a person knows it by.</param>
internal sealed record Suggestion(string Value, string Text)
{
    public override string ToString() => $"{Value} {Text}";
}

/// <summary>Finds a firm by name, a security by name or ticker, and a transfer by its customer or account.</summary>
internal sealed class Suggestions(Store store, TransferSearch transfers, CodeLists lists)
{
    public const int Most = 8;

    private const int ShortestText = 2;
    private const int LongestText = 100;
    private const int MostWords = 5;

    public static SuggestionKind? KindFor(Field field) =>
        field switch
        {
            _ when field == TransferFields.Receiver || field == TransferFields.Deliverer => SuggestionKind.Firm,
            { Kind: SecurityAttribute } => SuggestionKind.Security,
            _ when field == TransferFields.ControlNumber || field == TransferFields.AssociatedControlNumber =>
                SuggestionKind.Transfer,
            _ => null,
        };

    public async Task<List<Suggestion>> FindAsync(
        Actor actor,
        SuggestionKind kind,
        string typed,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        var text = typed.Trim().ToUpperInvariant();
        if (text.Length is < ShortestText or > LongestText || text.Any(char.IsControl))
        {
            return [];
        }

        return kind switch
        {
            SuggestionKind.Firm => await store.ReadAsync(db => FirmsAsync(db, text, cancellationToken)),
            SuggestionKind.Security => await store.ReadAsync(db => SecuritiesAsync(db, text, cancellationToken)),
            _ => await TransfersAsync(actor, text, cancellationToken),
        };
    }

    private static IEnumerable<string> WordsOf(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(MostWords);

    private static Task<List<Suggestion>> FirmsAsync(PortalDb db, string text, CancellationToken cancellationToken)
    {
        var firms = db.Participants.AsQueryable();
        foreach (var word in WordsOf(text))
        {
            firms = firms.Where(firm => firm.Name.ToUpper().Contains(word));
        }

        return firms
            .OrderBy(firm => firm.Number)
            .Take(Most)
            .Select(firm => new Suggestion(firm.Number, firm.Name))
            .ToListAsync(cancellationToken);
    }

    // An option has no ISIN, and is keyed by its symbol.
    private static async Task<List<Suggestion>> SecuritiesAsync(
        PortalDb db,
        string text,
        CancellationToken cancellationToken
    )
    {
        var securities = db.Securities.Where(row => row.OptionSymbol == "");
        var byTicker = await securities
            .Where(row => row.Ticker == text)
            .OrderBy(row => row.Id)
            .Take(Most)
            .ToListAsync(cancellationToken);
        foreach (var word in WordsOf(text))
        {
            securities = securities.Where(row =>
                row.Description.ToUpper().Contains(word) || row.Ticker.StartsWith(word)
            );
        }

        var byName = await securities.OrderBy(row => row.Id).Take(Most).ToListAsync(cancellationToken);
        var found = byTicker.UnionBy(byName, row => row.Id).Take(Most);
        return
        [
            .. found.Select(row => new Suggestion(
                row.Id,
                row.Ticker == "" ? row.Description : $"{row.Description} ({row.Ticker})"
            )),
        ];
    }

    private async Task<List<Suggestion>> TransfersAsync(Actor actor, string text, CancellationToken cancellationToken)
    {
        var words = transfers.Words(actor, text);
        if (words == "")
        {
            return [];
        }

        var page = await transfers.SearchAsync(
            actor,
            new TransferCriteria { Words = words },
            new Paging(Size: Most),
            cancellationToken
        );
        return [.. page.Rows.Select(Describe)];
    }

    private Suggestion Describe(Transfer transfer)
    {
        var parties = $"{transfer.Type} {transfer.Deliverer} to {transfer.Receiver}";
        var status = lists["statuses"].MeaningOf(transfer.Status);
        return new Suggestion(transfer.ControlNumber, $"{transfer.CustomerName}, {parties}, {status}");
    }
}
