using System.Text.Json.Serialization;

namespace Portal.Validation.Codes;

/// <summary>The kind of a transfer. Its names are in the code list "transfer-types".</summary>
[JsonConverter(typeof(CodeJsonConverter<TransferType>))]
internal readonly record struct TransferType(string Code) : ICode<TransferType>
{
    public static readonly TransferType None = new("");
    public static readonly TransferType Full = new("FUL");
    public static readonly TransferType PartialDeliverer = new("PTD");
    public static readonly TransferType PartialReceiver = new("PTR");
    public static readonly TransferType PositionTransferFund = new("PTF");
    public static readonly TransferType ResidualCredit = new("RCR");
    public static readonly TransferType Reclaim = new("RCL");
    public static readonly TransferType FailReversal = new("FRV");
    public static readonly TransferType MutualFundCleanup = new("MFC");

    /// <summary>It undoes part of an earlier transfer, so its money goes the other way.</summary>
    public bool TakesBack => this.IsOneOf(FailReversal, MutualFundCleanup, Reclaim);

    /// <summary>A customer has asked for it. The other types tidy up after such a transfer.</summary>
    public bool IsCustomerRequest => this.IsOneOf(Full, PartialDeliverer, PartialReceiver, PositionTransferFund);

    public bool IsOnlyInDollars => this.IsOneOf(FailReversal, MutualFundCleanup, PositionTransferFund);

    public static TransferType From(string code) => new(code);

    public override string ToString() => Code;
}
