using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Papers;
using Portal.Data.Reconciling;
using Portal.Data.Storage;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Checks;

/// <summary>
/// Warns of input that goes against what is known of its case: a rescission, or an arrival already forwarded.
/// </summary>
internal sealed class CaseChecks(HashSet<string> rescinded, List<TaskState> arrivals)
{
    public static async Task<CaseChecks> LoadAsync(PortalDb db, string firm, List<Transaction> inputs)
    {
        var rescinded = inputs.Exists(CarriesOn) ? await Rescissions.OpenAsync(db, firm) : [];
        var controls = inputs
            .Where(input => input.Product == Catalog.ResidualCredit)
            .Select(input => input.Transfer.AssociatedControlNumber)
            .ToArray();
        var tasks = db.CaseTasks.Where(task =>
            task.Participant == firm
            && task.Kind == CaseTaskKind.Arrival
            && EF.Parameter(controls).Contains(task.ControlNumber)
        );
        var arrivals = controls.Length == 0 ? [] : await TaskState.LoadAsync(db, tasks);
        return new CaseChecks([.. rescinded.Select(each => each.ControlNumber)], arrivals);
    }

    public IEnumerable<Problem> Check(Transaction input, long? itemId)
    {
        var warnings = input.Product == Catalog.ResidualCredit ? Repeats(input, itemId) : [];
        if (CarriesOn(input) && rescinded.Contains(input.Transfer.ControlNumber))
        {
            warnings = ["The customer's rescission is attached to this transfer. Reject it, or withdraw that paper."];
        }

        return warnings.Select(warning => new Problem(DuplicateChecks.SlotOf(input), warning, Level.Warning));
    }

    private static bool CarriesOn(Transaction input) =>
        !input.Product.OpensTransfer && input.Product != Catalog.RejectTransfer;

    private IEnumerable<string> Repeats(Transaction credit, long? itemId)
    {
        foreach (var same in credit.Assets.GroupBy(SecurityKeys.Of))
        {
            var known = arrivals.FindAll(each =>
                each.Task.ControlNumber == credit.Transfer.AssociatedControlNumber && each.Task.Key == same.Key
            );
            var carried = known.FindAll(each => each.Forwarding != Forwarding.None && each.Task.ForwardedBy != itemId);
            var waiting = known.Except(carried).Where(each => each.Task.ClosedOn is null).Sum(each => each.Task.Size);
            if (
                ArrivalLinks.SizeOf(same) > waiting
                && carried.LastOrDefault(each => each.Task.IsOnBooks || each.Task.ClosedOn is null) is { } other
            )
            {
                yield return $"Item {other.Task.ForwardedBy} already forwards the {other.Task.What} that came into "
                    + "this account. This one would send it a second time.";
            }
        }
    }
}
