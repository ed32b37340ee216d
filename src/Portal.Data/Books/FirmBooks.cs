using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Data.Books;

/// <summary>What a firm's books say of some accounts, all read from the same loads.</summary>
internal sealed record FirmBooks(
    IReadOnlyList<BookLoad> Loads,
    Dictionary<string, BookAccount> Accounts,
    ILookup<string, Position> Positions,
    List<Restriction> Restrictions
)
{
    /// <summary>Changes with every load.</summary>
    public string Version => VersionOf(Loads);

    public static string VersionOf(IEnumerable<BookLoad> loads) =>
        string.Join(' ', loads.Select(load => load.Id).Order());

    /// <summary>Null if the firm has not loaded that list.</summary>
    public BookLoad? LoadOf(BookList list) => Loads.FirstOrDefault(load => load.List == list);

    public BookAccount? AccountOf(string number) => Accounts.GetValueOrDefault(AccountNumbers.KeyOf(number));

    public List<Position> PositionsOf(string number) =>
        [.. Positions[AccountNumbers.KeyOf(number)].Where(position => !position.IsEmpty)];

    public Restriction? Find(RestrictionRule rule, string key, AssetCategory category) =>
        Restrictions.Find(each => each.Rule == rule && each.Covers(key, category));
}
