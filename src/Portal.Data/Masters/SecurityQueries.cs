using Portal.Validation.Identifiers;

namespace Portal.Data.Masters;

internal static class SecurityQueries
{
    /// <summary>The entries for those ISINs, under whichever country the master files them.</summary>
    public static IQueryable<Security> SameAs(this IQueryable<Security> master, IEnumerable<string> isins)
    {
        var ids = isins.Distinct().ToArray();
        var cusips = ids.Select(SecurityIds.CusipOf).Where(cusip => cusip != "").Distinct().ToArray();
        return master.Where(row => EF.Parameter(ids).Contains(row.Id) || EF.Parameter(cusips).Contains(row.Cusip));
    }

    /// <summary>Entries by the nine characters of their ISIN, and by their CUSIP where that is another.</summary>
    public static ILookup<string, Security> ByCusip(this IEnumerable<Security> securities) =>
        securities
            .SelectMany(row =>
                new[] { row.Cusip, SecurityIds.CusipOf(row.Id) }.Distinct().Select(cusip => (cusip, row))
            )
            .ToLookup(pair => pair.cusip, pair => pair.row);
}
