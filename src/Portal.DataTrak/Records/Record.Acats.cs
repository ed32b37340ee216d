using Portal.DataTrak.Layouts;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.DataTrak.Records;

// The values of a TI, AT, FR or IR that have types of their own.
internal readonly partial record struct Record
{
    public RecordType RecordType => new(SharedText.Of(Peek(Layout.Input.Type)));

    public RecordAction Action => new(SharedText.Trimmed(Peek(Layout.Input.Action)));

    public TransferType TransferType => new(SharedText.Of(Peek(Layout.Input.TransferType)));

    public ControlNumber ControlNumber => new(this[TransferFields.ControlNumber]);

    public ParticipantNumber Submitter => new(this[InputKeys.Submitter]);

    public ParticipantNumber Receiver => new(this[TransferFields.Receiver]);

    public ParticipantNumber Deliverer => new(this[TransferFields.Deliverer]);

    public RejectReason RejectReason => new(this[TransferFields.RejectReason]);

    public SettlingPlace Settling => new(this[AssetFields.Settling]);

    public AssetCategory Category => new(this[AssetFields.Category]);

    public bool OpensTransfer => RecordType == RecordType.Transfer && Action == RecordAction.Add;

    /// <summary>A short position or a debit balance.</summary>
    public bool IsOwed => this[AssetFields.Position] == PositionCodes.Short || Settling == SettlingPlace.CashDebit;
}
