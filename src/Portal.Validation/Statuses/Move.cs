using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Validation.Statuses;

/// <summary>What an input does to a transfer that exists, in the terms in which the life cycle tells inputs apart.</summary>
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
    /// <param name="delivererAccount">As the transfer now has it: sending the same number again is no change to it.</param>
    public static Move? Of(Transaction input, string delivererAccount)
    {
        var byReceiver = input.Side == Sides.Receiver;
        var movesAccount = input.Transfer.DelivererAccount != "" && input.Transfer.DelivererAccount != delivererAccount;
        return (input.Product.RecordType, input.Product.Action) switch
        {
            ("AT", 'A') => Move.AddAsset,
            ("AT", 'C') => Move.ChangeAsset,
            ("AT", 'D') => byReceiver ? Move.ReceiverDelete : Move.DelivererDelete,
            ("TI", 'C') when !byReceiver => movesAccount ? Move.DelivererAccountChange : Move.DelivererComment,
            ("TI", 'C') when movesAccount => Move.ReceiverAccountChange,
            ("TI", 'C') => TransferRules.Adjustable.SkipLast(1).Any(field => field.Get(input.At(0)) != "") ? Move.ReceiverChange : Move.ReceiverComment,
            ("TI", 'R') when byReceiver => Move.ReceiverReject,
            ("TI", 'R') => input.Transfer.RejectReason is "01" or "02" or "03" or "04" or "05" ? Move.SoftReject : Move.HardReject,
            ("TI", 'X') => Move.Accelerate,
            ("FR", _) => Move.RegisterFund,
            ("IR", _) => Move.RegisterAnnuity,
            _ => null,
        };
    }

    /// <summary>The only assets that a receiver may delete: funds, annuities and alternative investments.</summary>
    public static bool ReceiverMayDelete(string category) => category is "MFMM" or "MFNM" or "ANNU" or "ALT";
}
