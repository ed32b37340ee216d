using Portal.Data.Access;
using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Prefilling;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Reconciling;

/// <summary>Reads a firm's breaks and arrivals, and fills the Residual Credit that forwards the arrivals.</summary>
internal sealed class Reconciliation(
    Store store,
    BookReader books,
    Prefill prefill,
    RunningAccounts accounts,
    Rulebook rulebook,
    BusinessClock clock,
    PortalSettings settings
)
{
    private const string Liquidation = "03";

    /// <summary>Soonest due first.</summary>
    /// <param name="withClosed">Also those closed in the months for which an account is watched.</param>
    public async Task<List<TaskState>> ListAsync(Actor actor, bool withClosed)
    {
        actor.Demand(Permission.Read);
        var since = withClosed ? clock.Now.Day().AddMonths(-settings.Periods.ResidualMonths) : DateOnly.MaxValue;
        var tasks = await store.ReadAsync(db =>
            TaskState.LoadAsync(
                db,
                db.CaseTasks.Where(task =>
                    task.Participant == actor.Firm
                    && task.Kind != CaseTaskKind.CustomerAnswer
                    && task.Kind != CaseTaskKind.LetterDue
                    && (task.ClosedOn == null || task.ClosedOn >= since)
                )
            )
        );
        return
        [
            .. tasks
                .Where(each => withClosed || each.IsOpen)
                .OrderBy(each => !each.IsOpen)
                .ThenBy(each => each.Task.DueOn),
        ];
    }

    /// <summary>With what is left to forward of all that has arrived.</summary>
    public async Task<Transaction> ResidualCreditAsync(Actor actor, string control)
    {
        var credit = await prefill.ForAsync(actor, Catalog.ResidualCredit, control, sequence: null)
            ?? throw new NotFoundException("That transfer");
        // A credit that another system has sent since the last load counts too.
        var tasks = await store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var delivered = await work
                .Db.Transfers.Where(row => row.Participant == actor.Firm && row.ControlNumber == control)
                .ToListAsync();
            return (await accounts.LinkAsync(work.Db, delivered)).Single().Tasks;
        });
        var arrivals = tasks.FindAll(each => each.IsOffered);
        if (arrivals.Count == 0)
        {
            throw new RefusedException($"Nothing that has arrived for transfer {control} is waiting to be forwarded.");
        }

        await using var db = store.Open();
        var account = arrivals[0].Transfer.OwnAccount;
        var positions = (await books.ReadAsync(db, actor.Firm, [account], BookList.Positions)).PositionsOf(account);
        credit.Assets.Clear();
        foreach (var task in arrivals.Select(each => each.Task))
        {
            var held = positions.Find(position => position.Key == task.Key && !position.IsOwed) ?? PositionOf(task);
            var asset = PositionAssets.Add(credit, held with { Quantity = task.Quantity, Value = task.Amount ?? 0 });
            asset.CreditReason = task.IsProceeds ? Liquidation : "";
            asset.CashMarginShort =
                asset.CashMarginShort == "" && !AccountTypes.IsPlan(credit.Transfer.AccountType)
                    ? "C"
                    : asset.CashMarginShort;
            asset.Fund.FullPartial = asset.Location.IsFund ? "1" : "";
        }

        rulebook.Check(credit);
        return credit.CopyForEditing();
    }

    // The books have let go of it since, and the Residual Credit that carried it has come to nothing.
    private static Position PositionOf(CaseTask task)
    {
        var columns = new Dictionary<string, int>
        {
            [BookColumns.Security.Label] = 0,
            [BookColumns.Description.Label] = 1,
            [BookColumns.Currency.Label] = 2,
        };
        return new Position(new BookRow(columns, [task.Security, task.Description, task.Currency]), Entry: null);
    }
}
