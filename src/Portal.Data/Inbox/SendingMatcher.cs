using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Output;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Data.Inbox;

/// <summary>Files each answer to a resent batch under the sending that it is for, which its date tells.</summary>
internal sealed class SendingMatcher(PortalDb db, string firm, CodeLists lists)
{
    /// <summary>ACATS answers on the day of a header. This leaves room for a file that went by hand.</summary>
    public const int MostDaysToAnswer = 7;

    private ILookup<long, Batch> _sendings = null!;
    private Dictionary<(long BatchId, long ItemId), SendingAnswer> _answers = [];

    public async Task MatchAsync(IReadOnlyList<(Posting Posting, OutputRecord Record)> results)
    {
        var ours = results.Where(result => result.Posting.Submitter == firm).ToList();
        var items = ours.Count == 0 ? [] : await LoadAsync(ours);
        if (items.Count == 0)
        {
            return;
        }

        var byReference = items.ToLookup(item => item.Reference);
        foreach (var (posting, record) in ours)
        {
            var candidates = record.Type.IsRegistration ? items : byReference[record.Body[TransferFields.Reference]];
            File(posting, record, candidates.Where(item => (posting.ItemId ?? item.Id) == item.Id));
        }

        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
    }

    private async Task<List<Item>> LoadAsync(List<(Posting Posting, OutputRecord Record)> ours)
    {
        var since = ours.Min(result => result.Posting.Date).AddDays(-MostDaysToAnswer);
        var firstIds = await db
            .Batches.Where(batch => batch.ResendOfId > 0 && batch.Participant == firm)
            .Where(batch => batch.Channel == Channel.Acats && batch.Date >= since)
            .Select(batch => batch.ResendOfId)
            .Distinct()
            .ToArrayAsync();
        if (firstIds.Length == 0)
        {
            return [];
        }

        var batches = await db
            .Batches.Where(batch =>
                EF.Parameter(firstIds).Contains(batch.ResendOfId) || EF.Parameter(firstIds).Contains(batch.Id)
            )
            .ToListAsync();
        _sendings = batches
            .Where(batch => batch.State != BatchState.Refused)
            .OrderByDescending(batch => batch.Date)
            .ThenBy(batch => batch.Id)
            .ToLookup(batch => batch.ItemsBatchId);

        // A registration has no reference, and neither has its item.
        var references = ours.Select(result => result.Record.Body[TransferFields.Reference]).Distinct().ToArray();
        var items = await db
            .Items.Where(item => item.Participant == firm && EF.Parameter(references).Contains(item.Reference))
            .Where(item => EF.Parameter(firstIds).Contains(item.BatchId))
            .OrderBy(item => item.Id)
            .ToListAsync();

        var itemIds = items.Select(item => item.Id).ToArray();
        _answers = await db
            .SendingAnswers.AsTracking()
            .Where(answer => EF.Parameter(itemIds).Contains(answer.ItemId))
            .ToDictionaryAsync(answer => (answer.BatchId, answer.ItemId));
        return items;
    }

    private void File(Posting posting, OutputRecord record, IEnumerable<Item> candidates)
    {
        foreach (var item in candidates)
        {
            var sendings = _sendings[item.BatchId!.Value];
            foreach (var sending in sendings.Where(batch => batch.Date <= posting.Date))
            {
                var answer = _answers.GetValueOrDefault((sending.Id, item.Id));
                SendingAnswer.Show(item, answer);
                if (item.AnsweredRecords < item.RecordCount && ItemMatcher.Fits(item, posting, record))
                {
                    var wasAnsweredBefore = sendings.Any(other =>
                        other != sending && _answers.ContainsKey((other.Id, item.Id))
                    );
                    ItemMatcher.Answer(item, posting, record, lists);
                    answer ??= Add(sending, item);
                    answer.CopyFrom(item);
                    answer.NeedsAttention |=
                        wasAnsweredBefore && posting.Outcome != Outcome.Rejected && MovesAssets(item);
                    return;
                }
            }
        }
    }

    // A second comment or acceleration does no harm.
    private static bool MovesAssets(Item item) =>
        Catalog.Get(item.Product).OpensTransfer || item.Product == Catalog.AddAsset.Slug;

    private SendingAnswer Add(Batch sending, Item item)
    {
        var answer = new SendingAnswer
        {
            BatchId = sending.Id,
            ItemId = item.Id,
            Participant = firm,
        };
        _answers[(sending.Id, item.Id)] = answer;
        return db.Add(answer).Entity;
    }
}
