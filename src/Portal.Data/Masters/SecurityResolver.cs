using Portal.Data.Access;
using Portal.Data.Storage;
using Portal.Validation.Identifiers;
using Portal.Validation.Transactions;

namespace Portal.Data.Masters;

/// <summary>Asks the asset master and the ledger which securities are meant by tickers and CUSIPs.</summary>
internal sealed class SecurityResolver(Store store)
{
    public Task<KnownSecurities> LoadAsync(Actor actor, IReadOnlyCollection<Transaction> inputs)
    {
        actor.Demand(Permission.Read);
        var given = inputs.SelectMany(input => KnownSecurities.SlotsOf(input).Select(slot => input[slot])).ToList();
        var isins = given.Select(KnownSecurities.IsinOf).OfType<string>().ToArray();
        var tickers = given.Select(SecurityIds.TickerOf).OfType<string>().Distinct().ToArray();
        var controls = inputs
            .Select(input => input.NamedControlNumber.Code)
            .Where(each => each != "")
            .Distinct()
            .ToArray();
        return store.ReadAsync(async db =>
        {
            var byIsin = await db.Securities.SameAs(isins).ToListIfAnyAsync(isins);
            var byTicker = await db
                .Securities.Where(row => EF.Parameter(tickers).Contains(row.Ticker))
                .ToListIfAnyAsync(tickers);
            var held =
                controls.Length == 0 || given.Count == 0
                    ? []
                    : await db
                        .Assets.Where(row =>
                            row.Participant == actor.Firm && EF.Parameter(controls).Contains(row.ControlNumber)
                        )
                        .Where(row => !row.IsGone && row.Security.Length == 12)
                        .Select(row => new { row.ControlNumber, row.Security })
                        .ToListAsync();
            return new KnownSecurities(
                byIsin.ByCusip(),
                byTicker.ToLookup(row => row.Ticker),
                held.ToLookup(row => row.ControlNumber, row => row.Security)
            );
        });
    }
}
