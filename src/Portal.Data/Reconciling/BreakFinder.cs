using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Products;

namespace Portal.Data.Reconciling;

/// <summary>Finds what moved in ACATS and not in the firm's books, and closes each break when they agree.</summary>
internal sealed class BreakFinder(Schedule schedule, PeriodSettings periods, IReadOnlySet<string> banks)
{
    /// <param name="isWatched">Then <see cref="ArrivalFinder"/> follows all that the account is not short of.</param>
    public static void Recheck(SettledCase settled, bool isWatched)
    {
        var breaks = settled.AllTasks.Where(each => each is { IsBreak: true, IsOnBooks: true });
        foreach (var task in breaks.Where(each => !isWatched || each.Size < 0))
        {
            var gap = Gap(settled, task.Key, task.FirstSize, task.Expected);

            if (gap == 0)
            {
                settled.Clear(task, "The books agree");
            }
            else
            {
                task.Resize(gap);
            }
        }
    }

    /// <summary>At the first load after settlement, and at any other of the same date.</summary>
    /// <param name="before">What the account held before this transfer; null if no load says.</param>
    public void Find(SettledCase settled, Dictionary<string, decimal>? before)
    {
        var settledOn = settled.Transfer.SettlementDate!.Value;

        // By then an account that is still in use says nothing of one transfer.
        var isTooLate = settled.AsOf > schedule.AddBusinessDays(settledOn, periods.LongCloseOutDays);

        // A Residual Credit leaves an account whose own arrivals are followed.
        var isForwarding = !settled.Transfer.IsReceiver && settled.Transfer.Type == TransferType.ResidualCredit;
        if (isForwarding || (isTooLate && !settled.WasDeliveredInFull))
        {
            return;
        }

        foreach (var moved in settled.Moved.Values.OrderBy(each => each.IsCash))
        {
            var isKnown = settled.Tasks.Exists(each => each.Task.IsBreak && each.Task.Key == moved.Key);
            if (isKnown || ExpectedOf(settled, moved, before) is not { } expected)
            {
                continue;
            }

            var gap = Gap(settled, moved.Key, moved.Size, expected);
            if (gap == 0)
            {
                continue;
            }

            var kind = settled.Transfer.IsReceiver ? CaseTaskKind.NotReceived : CaseTaskKind.StillHeld;
            var task = settled.Open(
                kind,
                moved,
                gap,
                settledOn,
                schedule.AddBusinessDays(settledOn, CloseOutDays(moved))
            );
            task.Expected = expected;
            task.FollowUp = FollowUpOf(settled.Transfer, moved)?.Slug ?? "";
        }
    }

    private static decimal? ExpectedOf(SettledCase settled, Holding moved, Dictionary<string, decimal>? before)
    {
        if (settled.WasDeliveredInFull)
        {
            return settled.Staying.SizeOf(moved.Key);
        }

        // The cash of an account in use changes every day, so it is only looked for, and not counted from the last
        // load.
        if (settled.Transfer.IsReceiver)
        {
            return moved.Size + (moved.IsCash ? 0 : before?.GetValueOrDefault(moved.Key) ?? 0);
        }

        return before is null || moved.IsCash || !before.TryGetValue(moved.Key, out var held)
            ? null
            : held - moved.Size;
    }

    /// <summary>How much of what moved the books have not followed, with its sign.</summary>
    private static decimal Gap(SettledCase settled, string key, decimal moved, decimal expected)
    {
        var held = settled.Held.SizeOf(key);
        var takenBack = settled.TakenBack.SizeOf(key);
        var gap = settled.Transfer.IsReceiver
            ? expected - takenBack - held - Swept(settled, key)
            : held - expected - takenBack;

        // The fraction that stays behind when whole shares move is to be sold, and is no break.
        var leavesFraction =
            settled.WasDeliveredInFull
            && moved % 1 == 0
            && settled.Held.GetValueOrDefault(key)?.Category.IsInShares == true;
        gap = leavesFraction ? decimal.Truncate(gap) : gap;
        return Math.Sign(moved) * Math.Clamp(Math.Sign(moved) * gap, 0, Math.Abs(moved));
    }

    // Most firms move idle cash into a money market fund overnight.
    private static decimal Swept(SettledCase settled, string key)
    {
        var isDollarCredit = key == SecurityKeys.OfCash(Holdings.Dollars) && settled.Moved.SizeOf(key) > 0;
        var funds = settled.Held.Values.Where(each => each.Category == AssetCategory.MoneyMarketFund);
        return isDollarCredit
            ? funds.Sum(fund => Math.Max(0, fund.Value - (settled.Moved.GetValueOrDefault(fund.Key)?.Value ?? 0)))
            : 0;
    }

    private int CloseOutDays(Holding moved)
    {
        var isSlow =
            moved.Category == AssetCategory.MunicipalBond
            || moved.Category.IsForeign
            || moved.Category.ReceiverMayDelete;
        return isSlow ? periods.LongCloseOutDays : periods.CloseOutDays;
    }

    private Product? FollowUpOf(Transfer transfer, Holding moved) =>
        moved.Asset!.Settling switch
        {
            _ when transfer.IsReceiver || transfer.Type == TransferType.PositionTransferFund => null,
            _ when moved.Category.IsFund => Catalog.MutualFundCleanup,
            { IsBalance: true } or { Location.IsOption: true } or { Location.IsAnnuity: true } => null,
            _ => banks.Contains(transfer.Receiver) || banks.Contains(transfer.Deliverer)
                ? Catalog.Reclaim
                : Catalog.FailReversal,
        };
}
