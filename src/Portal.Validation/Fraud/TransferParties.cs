using Portal.Validation.Identifiers;

namespace Portal.Validation.Fraud;

/// <summary>
/// Whose account is moving, and between which firms. The control number is blank for a transfer not yet sent.
/// </summary>
internal sealed record TransferParties(
    ControlNumber ControlNumber,
    ParticipantNumber Receiver,
    ParticipantNumber Deliverer,
    string Name,
    string TaxIdHash,
    string ReceiverAccount,
    string DelivererAccount
);
