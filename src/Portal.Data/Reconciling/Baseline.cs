using Portal.Data.Books;
using Portal.Validation.Identifiers;

namespace Portal.Data.Reconciling;

/// <summary>The load before the current one, from which it is known what an account held before a transfer.</summary>
/// <param name="positions">By the key of their account.</param>
internal sealed class Baseline(BookLoad? previous, ILookup<string, Position> positions)
{
    /// <summary>
    /// What the account would hold without that transfer; null if the earlier load is not from before it settled.
    /// </summary>
    /// <param name="fresh">All that have settled since that load, in their order.</param>
    public Dictionary<string, decimal>? Before(SettledCase settled, List<SettledCase> fresh)
    {
        if (previous is null || previous.AsOf >= settled.Transfer.SettlementDate)
        {
            return null;
        }

        var account = AccountNumbers.KeyOf(settled.Transfer.OwnAccount);
        var sizes = Holding.Of(positions[account]).ToDictionary(each => each.Key, each => each.Value.Size);
        foreach (
            var other in fresh.Where(each =>
                each != settled && AccountNumbers.KeyOf(each.Transfer.OwnAccount) == account
            )
        )
        {
            // Of two that move the same way, a shortfall is laid to the later. One that moves the other way always
            // counts.
            if (
                other.Transfer.IsReceiver == settled.Transfer.IsReceiver
                && fresh.IndexOf(other) > fresh.IndexOf(settled)
            )
            {
                continue;
            }

            foreach (var moved in other.Moved.Values)
            {
                sizes[moved.Key] =
                    sizes.GetValueOrDefault(moved.Key) + (other.Transfer.IsReceiver ? moved.Size : -moved.Size);
            }
        }

        return sizes;
    }
}
