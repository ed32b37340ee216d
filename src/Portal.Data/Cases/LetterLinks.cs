using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Sections;

namespace Portal.Data.Cases;

/// <summary>Puts the customer's letter in the queue when an item lists an asset as undeliverable.</summary>
internal static class LetterLinks
{
    // The customer is to hear promptly, and the transfer settles within days.
    private const int DaysToWrite = 1;

    public static async Task SavedAsync(PortalDb db, IEnumerable<OpenItem> saved, BusinessClock clock)
    {
        var due = (
            from open in saved
            where open.Transaction.Product == Catalog.AddAsset
            from asset in open.Transaction.Assets
            where asset.Location == SettlingLocation.Undeliverable
            select LetterAbout(open.Item, asset, clock)
        ).ToList();
        if (due.Count == 0)
        {
            return;
        }

        var firm = due[0].Participant;
        var controls = due.Select(task => task.ControlNumber).Distinct().ToArray();
        var asked = await db
            .CaseTasks.Where(task => task.Participant == firm && task.Kind == CaseTaskKind.CustomerAnswer)
            .Where(task => EF.Parameter(controls).Contains(task.ControlNumber))
            .ToListAsync();
        db.AddRange(due.Where(letter => !asked.Exists(question => AreOfOneAsset(letter, question))));
    }

    public static async Task ChangedAsync(PortalDb db, OpenItem changed, BusinessClock clock)
    {
        var item = changed.Item;
        if (changed.Transaction.Product == Catalog.AddAsset)
        {
            await db
                .CaseTasks.Where(task => task.Participant == item.Participant && task.ClosedOn == null)
                .Where(task => task.Kind == CaseTaskKind.LetterDue && task.ItemId == item.Id)
                .ExecuteDeleteAsync();
            await SavedAsync(db, [changed], clock);
        }
    }

    /// <summary>Closes the letters that were due about the assets which those questions ask about.</summary>
    public static async Task WrittenAsync(UnitOfWork work, string control, List<CaseTask> questions, DateOnly today)
    {
        var due = await work
            .Db.CaseTasks.AsTracking()
            .Where(task => task.Participant == work.Actor.Firm && task.ControlNumber == control)
            .Where(task => task.Kind == CaseTaskKind.LetterDue && task.ClosedOn == null)
            .ToListAsync();
        foreach (var letter in due.Where(letter => questions.Exists(question => AreOfOneAsset(letter, question))))
        {
            letter.Close(today, $"{work.Actor.Name} wrote to the customer.");
        }
    }

    private static bool AreOfOneAsset(CaseTask letter, CaseTask question) =>
        letter.ControlNumber == question.ControlNumber
        && (letter.Security == "" ? letter.Description == question.Description : letter.Key == question.Key);

    private static CaseTask LetterAbout(Item item, AssetSection asset, BusinessClock clock) =>
        new()
        {
            Participant = item.Participant,
            ControlNumber = item.ControlNumber,
            Kind = CaseTaskKind.LetterDue,
            ItemId = item.Id,
            Security = asset.Isin,
            Description = asset.Description == "" ? asset.Isin : asset.Description,
            Quantity = NumberAttribute.Parse(asset.Quantity),
            OpenedOn = clock.NextCycle.Date,
            DueOn = clock.Schedule.AddBusinessDays(clock.NextCycle.Date, DaysToWrite),
        };
}
