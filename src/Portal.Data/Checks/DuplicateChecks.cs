using Portal.Data.Entry;
using Portal.Validation.Fields;
using Portal.Validation.Fraud;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Checks;

/// <summary>Warns when the firm already has the same work under way.</summary>
internal static class DuplicateChecks
{
    /// <summary>The field by which the transaction says which transfer it is about.</summary>
    public static Slot SlotOf(Transaction input) =>
        (input.Product.OpensTransfer ? TransferFields.DelivererAccount : TransferFields.ControlNumber).At(0);

    /// <param name="itemId">The item that the transaction is, if it is stored.</param>
    public static IEnumerable<Problem> AgainstItems(Transaction input, long? itemId, ValidationLookups lookups)
    {
        var overlapping = input.Product.OpensTransfer
            ? OpeningSameAccount(input, lookups)
            : ActingOnSameThing(input, lookups);
        if (overlapping.FirstOrDefault(item => item.Id != itemId) is { } other)
        {
            var state = other.State == ItemState.Pending ? "waiting to be sent" : "sent and not yet answered";
            var cause = $"is also in item {other.Id} ({Catalog.Get(other.Product).Name}), which is {state}";
            yield return Rulebook.Warn(input, SlotOf(input), cause);
        }
    }

    public static IEnumerable<Problem> AgainstTransfers(
        Transaction input,
        TransferParties parties,
        RelatedTransfers related
    )
    {
        var open = input.Product.OpensTransfer ? related.OpenFromSameAccount(parties) : null;
        if (open is not null && open.ControlNumber != input.Transfer.AssociatedControlNumber)
        {
            yield return Rulebook.Warn(input, SlotOf(input), $"already has an open transfer, {open.ControlNumber}");
        }
    }

    private static IEnumerable<UnansweredItem> OpeningSameAccount(Transaction input, ValidationLookups lookups)
    {
        var sameNumber = lookups.UnansweredByAccount[input.Transfer.DelivererAccount.ToUpperInvariant()];
        return sameNumber.Where(other =>
            other.Deliverer == input.Deliverer && Catalog.Get(other.Product).OpensTransfer
        );
    }

    private static IEnumerable<UnansweredItem> ActingOnSameThing(Transaction input, ValidationLookups lookups) =>
        lookups.UnansweredByControl[input.Transfer.ControlNumber].Where(other => Overlaps(input, other));

    private static bool Overlaps(Transaction input, UnansweredItem other)
    {
        // A reject is at odds with anything else that is done to its transfer.
        if (input.Product == Catalog.RejectTransfer || other.Product == Catalog.RejectTransfer.Slug)
        {
            return true;
        }

        return other.AssetSequence == ""
            ? other.Product == input.Product.Slug
            : other.AssetSequence == input.Assets.FirstOrDefault()?.Sequence;
    }
}
