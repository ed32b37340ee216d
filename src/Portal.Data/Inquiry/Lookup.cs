using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Data.Inquiry;

/// <summary>A criterion on a transfer's assets, history or words, as the control numbers that meet it.</summary>
/// <param name="findRanges">
/// The same numbers in parts, each of which an index holds in order; null if they would be too many.
/// </param>
internal sealed class Lookup(
    IQueryable<string> controls,
    Func<CancellationToken, Task<List<IQueryable<string>>?>> findRanges
)
{
    private const int MostSpellings = 4;

    private Task<List<IQueryable<string>>?>? _ranges;

    public IQueryable<string> Controls => controls;

    /// <param name="ofTicker">The CUSIPs that the asset master has for the security, taken as a ticker.</param>
    public static IEnumerable<Lookup> Of(
        PortalDb db,
        string firm,
        TransferCriteria criteria,
        string[] ofTicker,
        CodeLists lists
    )
    {
        if (criteria.Security is not null || criteria.NamesPlace)
        {
            yield return OfAssets(
                db.Assets.Where(asset => asset.Participant == firm && !asset.IsGone),
                criteria,
                ofTicker,
                lists
            );
        }

        foreach (
            var word in SearchWords
                .Split(criteria.Words ?? "")
                .DefaultIfEmpty(criteria.Words is null ? null : "?")
                .OfType<string>()
        )
        {
            yield return OfWord(db, firm, word);
        }

        if (criteria.ProcessDate is not null || criteria.Cycle is not null || criteria.Rejected is not null)
        {
            yield return InOrder(
                db.Postings.Where(posting =>
                        posting.Participant == firm && posting.RecordType != RecordType.EveningStatus
                    )
                    .WhereGiven(criteria.ProcessDate, posting => posting.Date == criteria.ProcessDate)
                    .WhereGiven(criteria.Cycle, posting => posting.Cycle == criteria.Cycle)
                    .WhereGiven(criteria.Rejected == true, posting => posting.Outcome == Outcome.Rejected)
                    .WhereGiven(criteria.Rejected == false, posting => posting.Outcome != Outcome.Rejected)
                    .Select(posting => posting.ControlNumber)
            );
        }
    }

    /// <summary>Null if there are more than that.</summary>
    public async Task<string[]?> AllAsync(int most, CancellationToken cancellationToken)
    {
        var found = await controls.Take(most + 1).ToArrayAsync(cancellationToken);
        return found.Length <= most ? found : null;
    }

    /// <summary>Every match from some control number on; null if finding them would mean sorting them all.</summary>
    public async Task<string[]?> NewestAsync(int most, CancellationToken cancellationToken)
    {
        _ranges ??= findRanges(cancellationToken);
        var parts = new List<List<string>>();
        foreach (var range in await _ranges ?? [])
        {
            parts.Add(await range.OrderByDescending(control => control).Take(most).ToListAsync(cancellationToken));
        }

        // Past the end of a part that was cut off, some of its matches would be missing.
        var oldest = parts.Where(part => part.Count == most).Select(part => part[^1]).Max(StringComparer.Ordinal);
        return parts.Count == 0
            ? null
            :
            [
                .. parts
                    .SelectMany(part => part)
                    .Where(control => string.CompareOrdinal(control, oldest) >= 0)
                    .Distinct(),
            ];
    }

    private static Lookup InOrder(IQueryable<string> controls, IEnumerable<IQueryable<string>>? ranges = null) =>
        new(controls, _ => Task.FromResult<List<IQueryable<string>>?>([.. ranges ?? [controls]]));

    private static Lookup OfAssets(
        IQueryable<Asset> assets,
        TransferCriteria criteria,
        string[] ofTicker,
        CodeLists lists
    )
    {
        var security = criteria.Security;
        var cusip = SecurityIds.CusipOf(security ?? "");
        assets = security switch
        {
            null => assets,
            OptionCategories.NonOption
            or OptionCategories.Equity
            or OptionCategories.NonEquity
            or OptionCategories.Ics => assets.Where(asset => asset.OptionCategory == security),
            _ when cusip != "" => assets.Where(asset => asset.Cusip == cusip),
            _ when ofTicker.Length > 0 => assets.Where(asset =>
                asset.Security == security || EF.Constant(ofTicker).Contains(asset.Cusip)
            ),
            _ => assets.Where(asset => asset.Security == security),
        };
        if (!criteria.NamesPlace)
        {
            return InOrder(assets.Select(asset => asset.ControlNumber));
        }

        var places = SettlingPlace
            .All(lists)
            .Select(each => each.Place)
            .Where(place =>
                (criteria.Location ?? place.Location) == place.Location
                && (criteria.Reason ?? place.Reason) == place.Reason
            )
            .ToArray();
        return InOrder(
            assets.Where(asset => EF.Constant(places).Contains(asset.Settling)).Select(asset => asset.ControlNumber),
            places.Select(place => assets.Where(asset => asset.Settling == place).Select(asset => asset.ControlNumber))
        );
    }

    // Each word matches by its start. A hash is a word too, and must be found only whole.
    private static Lookup OfWord(PortalDb db, string firm, string word)
    {
        var own = db.SearchWords.Where(row => row.Participant == firm);
        var last = word + "ZZZZZZZZ";
        IQueryable<SearchWord> From(string first) =>
            own.Where(row =>
                row.Text.CompareTo(first) >= 0
                && row.Text.CompareTo(last) <= 0
                && (row.Text.Length != 32 || row.Text == word)
            );

        async Task<List<IQueryable<string>>?> SpellingsAsync(CancellationToken cancellationToken)
        {
            var spellings = new List<IQueryable<string>>();
            var first = word;
            while (
                spellings.Count <= MostSpellings
                && await From(first)
                    .OrderBy(row => row.Text)
                    .Select(row => row.Text)
                    .FirstOrDefaultAsync(cancellationToken)
                    is { } text
            )
            {
                spellings.Add(own.Where(row => row.Text == text).Select(row => row.ControlNumber));

                // Nothing sorts between a word and itself with a zero.
                first = text + "0";
            }

            return spellings.Count <= MostSpellings ? spellings : null;
        }

        var found = From(word).Select(row => row.ControlNumber);
        return new ControlNumber(word).IsWellFormed
            ? InOrder(
                found.Concat(
                    db.Transfers.Where(row => row.Participant == firm && row.ControlNumber == word)
                        .Select(row => row.ControlNumber)
                )
            )
            : new Lookup(found, SpellingsAsync);
    }
}
