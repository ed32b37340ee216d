using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Transactions;
using static Portal.Validation.Rules.Rulebook;

namespace Portal.Validation.Rules;

/// <summary>Warns when a follow-up names an earlier transfer that cannot have happened yet.</summary>
internal static class FollowUpDates
{
    private static readonly Slot Control = TransferFields.AssociatedControlNumber.At(0);
    private static readonly Slot Settled = TransferFields.AssociatedSettlementDate.At(0);

    public static IEnumerable<Problem> Check(Transaction input, DateOnly today)
    {
        var opened = input.At(0).Shows(Control.Field) ? new ControlNumber(input[Control]).IssuedOn : null;
        var settled = input.At(0).Shows(Settled.Field) ? DateAttribute.FromStored(input[Settled]) : null;
        if (opened > today)
        {
            yield return Warn(input, Control, $"is dated {MessageText.Date(opened)}, which is in the future");
        }

        if (settled > today)
        {
            yield return Warn(input, Settled, "is in the future");
        }
        else if (settled < opened)
        {
            yield return Warn(input, Settled, $"is before {MessageText.Date(opened)}, when that transfer was opened");
        }
    }
}
