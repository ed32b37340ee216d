using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Validation.Statuses;

/// <summary>
/// What an input does to a transfer that exists, in the terms in which the life cycle tells inputs apart.
/// </summary>
internal enum Move
{
    AddAsset,
    ChangeAsset,
    DelivererDelete,
    ReceiverDelete,

    /// <summary>The receiver changes the customer's details.</summary>
    ReceiverChange,

    /// <summary>The receiver changes the account number at the deliverer, perhaps with other details.</summary>
    ReceiverAccountChange,
    ReceiverComment,
    DelivererAccountChange,
    DelivererComment,

    /// <summary>The deliverer rejects with 01 to 05.</summary>
    SoftReject,

    /// <summary>The deliverer rejects with any other reason.</summary>
    HardReject,
    ReceiverReject,
    Accelerate,
    RegisterFund,
    RegisterAnnuity,
}

internal static class Moves
{
    /// <summary>Null for an input that opens a transfer.</summary>
    /// <param name="delivererAccount">
    /// As the transfer now has it: sending the same number again is no change to it.
    /// </param>
    public static Move? Of(Transaction input, string delivererAccount)
    {
        var product = input.Product;
        if (product.RecordType == RecordType.Asset)
        {
            return OfAsset(input);
        }

        if (product.RecordType.IsRegistration)
        {
            return product.RecordType == RecordType.FundRegistration ? Move.RegisterFund : Move.RegisterAnnuity;
        }

        if (product.Action == RecordAction.Change)
        {
            return OfAdjustment(input, delivererAccount);
        }

        if (product.Action == RecordAction.Reject)
        {
            return OfReject(input);
        }

        return product.Action == RecordAction.Accelerate ? Move.Accelerate : null;
    }

    /// <summary>The deliverer adds, changes or deletes an asset, which has an early cutoff late in review.</summary>
    public static bool IsDeliverersAssetChange(Move? move) =>
        move is Move.AddAsset or Move.ChangeAsset or Move.DelivererDelete;

    private static Move OfAsset(Transaction input)
    {
        if (input.Product.Action == RecordAction.Delete)
        {
            return input.Side == TransferSide.Receiver ? Move.ReceiverDelete : Move.DelivererDelete;
        }

        return input.Product.Action == RecordAction.Add ? Move.AddAsset : Move.ChangeAsset;
    }

    private static Move OfAdjustment(Transaction input, string delivererAccount)
    {
        var givenAccount = input.Transfer.DelivererAccount;
        var changesAccount = givenAccount != "" && givenAccount != delivererAccount;
        if (input.Side != TransferSide.Receiver)
        {
            return changesAccount ? Move.DelivererAccountChange : Move.DelivererComment;
        }

        if (changesAccount)
        {
            return Move.ReceiverAccountChange;
        }

        var details = TransferRules.Adjustable.Where(field => field != TransferFields.Comments);
        return details.Any(field => input[field.At(0)] != "") ? Move.ReceiverChange : Move.ReceiverComment;
    }

    private static Move OfReject(Transaction input)
    {
        if (input.Side == TransferSide.Receiver)
        {
            return Move.ReceiverReject;
        }

        return new RejectReason(input.Transfer.RejectReason).IsSoft ? Move.SoftReject : Move.HardReject;
    }
}
