using Portal.Data.Books;
using Portal.Data.Checks;
using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;

namespace Portal.Data.Proposals;

/// <summary>What the books and the ledger say about some transfers, fetched once for all of them.</summary>
/// <param name="ByAccount">The firm's recent transfers, by the key of its own account in each.</param>
/// <param name="Answers">The first item that answers each transfer.</param>
internal sealed record ProposalFacts(
    FirmBooks Books,
    ILookup<string, Asset> Assets,
    ILookup<string, Transfer> ByAccount,
    RelatedTransfers Related,
    Dictionary<string, long> Answers
)
{
    private static readonly string[] AnsweringSlugs = [.. Answering.Select(product => product.Slug)];

    /// <summary>The products by which a request or a review is answered.</summary>
    public static Product[] Answering =>
        [Catalog.AddAsset, Catalog.RejectTransfer, Catalog.AccelerateTransfer, Catalog.DeleteAsset];

    /// <summary>For the accounts that the books lack or show empty, those that differ only in leading zeros.</summary>
    public FirmBooks WithOtherZeros { get; init; } = Books;

    public static async Task<ProposalFacts> LoadAsync(
        PortalDb db,
        Encryptor encryptor,
        FirmBooks books,
        RelatedTransfers related,
        List<Transfer> transfers
    )
    {
        var firm = transfers[0].Participant;

        // The search words are the one index of account numbers that sets their punctuation aside.
        var words = transfers.Select(each => SearchWords.OfAccount(each.OwnAccount, encryptor)).Distinct().ToArray();
        var sharing = await db
            .SearchWords.Where(row => row.Participant == firm && EF.Parameter(words).Contains(row.Text))
            .Select(row => row.ControlNumber)
            .ToArrayAsync();
        var others = await db
            .Transfers.Where(row => row.Participant == firm && EF.Parameter(sharing).Contains(row.ControlNumber))
            .ToListIfAnyAsync(sharing);

        var open = others
            .Concat(transfers)
            .Where(each => !each.Status.IsFinal && each.AssetCount > 0)
            .Select(each => each.ControlNumber)
            .Distinct()
            .ToArray();
        var assets = await db
            .Assets.Where(row => row.Participant == firm && EF.Parameter(open).Contains(row.ControlNumber))
            .ToListIfAnyAsync(open);
        return new ProposalFacts(
            books,
            assets
                .Where(asset => asset.IsLive)
                .OrderBy(asset => asset.Sequence, StringComparer.Ordinal)
                .ToLookup(asset => asset.ControlNumber),
            others.ToLookup(each => AccountNumbers.KeyOf(each.OwnAccount)),
            related,
            await AnswersAsync(db, firm, [.. transfers.Select(each => each.ControlNumber)])
        );
    }

    public static async Task<Dictionary<string, long>> AnswersAsync(PortalDb db, string firm, string[] controls)
    {
        var items = await db.UnansweredItems(firm)
            .Where(item =>
                EF.Parameter(controls).Contains(item.ControlNumber)
                && EF.Constant(AnsweringSlugs).Contains(item.Product)
            )
            .Select(item => new { item.ControlNumber, item.Id })
            .ToListAsync();
        return items
            .GroupBy(item => item.ControlNumber)
            .ToDictionary(same => same.Key, same => same.Min(item => item.Id));
    }

    public IEnumerable<Transfer> OthersOfAccount(Transfer transfer) =>
        ByAccount[AccountNumbers.KeyOf(transfer.OwnAccount)]
            .Where(other => other.ControlNumber != transfer.ControlNumber);
}
