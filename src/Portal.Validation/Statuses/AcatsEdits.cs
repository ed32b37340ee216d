using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Transactions;

namespace Portal.Validation.Statuses;

/// <param name="Settling">Where ACATS has it settling.</param>
internal sealed record KnownAsset(AssetCategory Category, SettlingPlace Settling, string Isin, bool IsRegistered);

/// <param name="Asset">
/// By its six-digit sequence number; null for one that is not, or no longer, in the transfer.
/// </param>
internal sealed record KnownTransfer(
    TransferState State,
    ParticipantNumber Receiver,
    ParticipantNumber Deliverer,
    string DelivererAccount,
    Func<string, KnownAsset?> Asset
);

/// <summary>A refusal, and the field that it is about.</summary>
/// <param name="IsAssumed">DTCC's help does not say so, and it must therefore stop nobody.</param>
internal sealed record EditFailure(Slot Slot, SystemRejectReason Reason, string Cause, bool IsAssumed = false);

/// <summary>
/// The edits that ACATS makes on a well-formed input, against its members, its clock and the transfer named.
/// </summary>
internal sealed class AcatsEdits(LifeCycle lifeCycle)
{
    private static readonly Slot Type = TransferFields.Type.At(0);
    private static readonly Slot Receiver = TransferFields.Receiver.At(0);
    private static readonly Slot Deliverer = TransferFields.Deliverer.At(0);
    private static readonly Slot Control = TransferFields.ControlNumber.At(0);
    private static readonly Slot Associated = TransferFields.AssociatedControlNumber.At(0);
    private static readonly Slot Account = TransferFields.DelivererAccount.At(0);
    private static readonly Slot OccNumber = TransferFields.OccNumber.At(0);
    private static readonly Slot Sequence = AssetFields.Sequence.At(0);
    private static readonly Slot Isin = AssetFields.Isin.At(0);
    private static readonly Field OccDeliverer = OptionFields.OccDeliverer;

    public static Slot ContraOf(Transaction input) => input.Side == TransferSide.Receiver ? Deliverer : Receiver;

    public static EditFailure? OfMembers(Transaction input, Func<ParticipantNumber, Member?> members)
    {
        if (members(input.Contra) is not { } contra)
        {
            return new(ContraOf(input), SystemRejectReason.UnknownParticipant, "is not in the participant master");
        }

        var wrongKind = input.Product.OpensTransfer ? OfMemberTypes(input, members(input.Submitter), contra) : null;
        return wrongKind
            ?? OfOcc(input, OccNumber, members(input.Receiver))
            ?? OfOptions(input, members(input.Deliverer));
    }

    /// <param name="associated">
    /// The earlier transfer that it names, if that is known. ACATS forgets old ones, so not knowing it is no fault.
    /// </param>
    public EditFailure? OfOpening(Transaction input, KnownTransfer? associated, Cycle cycle)
    {
        if (associated is not null && !HasSameParties(input, associated))
        {
            const string Cause = "is a transfer with another receiver or deliverer";
            return new(Associated, SystemRejectReason.NoAssociatedRecord, Cause);
        }

        return lifeCycle.RefusesOpening(input.TransferType, cycle) is { } late
            ? new(ContraOf(input), late.Reason, $"cannot be sent this: {late.Why}")
            : null;
    }

    public static EditFailure NoSuchTransfer(Transaction input) =>
        new(Control, Missing(input), "is not a known transfer");

    public EditFailure? OfAction(Transaction input, KnownTransfer known, Cycle cycle)
    {
        if (!HasSameParties(input, known))
        {
            return OfOtherParties(input, known);
        }

        if (input.TransferType != known.State.Type)
        {
            var slot = input.Product.PlacementOf(Type.Field) is null ? Control : Type;
            var cause = $"does not match: the transfer is a {known.State.Type}, not a {input.TransferType}";
            return new(slot, SystemRejectReason.InvalidField, cause);
        }

        var move = Moves.Of(input, known.DelivererAccount)!.Value;
        if (lifeCycle.Refuses(known.State, move, cycle) is { } refusal)
        {
            var slot = move is Move.ReceiverAccountChange or Move.DelivererAccountChange ? Account : Control;
            var verb = refusal.IsAssumed ? "probably cannot" : "cannot";
            return new(slot, refusal.Reason, $"{verb} be used for this now: {refusal.Why}", refusal.IsAssumed);
        }

        var namesAsset = input.Product.PlacementOf(Sequence.Field) is not null;
        return namesAsset ? OfAsset(input, move, known.Asset(input.Assets[0].Sequence)) : null;
    }

    private static bool HasSameParties(Transaction input, KnownTransfer known) =>
        input.Receiver == known.Receiver && input.Deliverer == known.Deliverer;

    private static EditFailure OfOtherParties(Transaction input, KnownTransfer known)
    {
        var cause = $"does not match the transfer, which goes from {known.Deliverer} to {known.Receiver}";
        var firmOnItsSide = input.Side == TransferSide.Receiver ? known.Receiver : known.Deliverer;
        return input.Submitter == firmOnItsSide
            ? new(ContraOf(input), SystemRejectReason.WrongContra, cause)
            : new(Control, SystemRejectReason.WrongSubmitter, cause);
    }

    private static EditFailure? OfMemberTypes(Transaction input, Member? submitter, Member contra)
    {
        const string OnlyBrokers = "is a bank, and a fail reversal is only between brokers";
        var isReversal = input.TransferType == TransferType.FailReversal;
        if (isReversal && contra.Type == MemberTypes.Bank)
        {
            return new(ContraOf(input), SystemRejectReason.WrongContra, OnlyBrokers);
        }

        if (isReversal && submitter?.Type == MemberTypes.Bank)
        {
            return new(Deliverer, SystemRejectReason.WrongSubmitter, OnlyBrokers);
        }

        if (input.TransferType == TransferType.PositionTransferFund)
        {
            return contra.Type == MemberTypes.Fund
                ? null
                : new(ContraOf(input), SystemRejectReason.WrongContra, "must be a fund company");
        }

        return contra.Type is MemberTypes.Fund or MemberTypes.Carrier
            ? new(ContraOf(input), SystemRejectReason.WrongContra, "is not a broker or a bank")
            : null;
    }

    private static EditFailure? OfAsset(Transaction input, Move move, KnownAsset? asset) =>
        move switch
        {
            _ when asset is null => new(
                Sequence,
                input.Product.RecordType == RecordType.Asset ? Missing(input) : SystemRejectReason.NoAssociatedRecord,
                "is not an asset of this transfer"
            ),
            Move.ReceiverDelete when !asset.Category.ReceiverMayDelete => new(
                Sequence,
                SystemRejectReason.WrongSubmitter,
                "is not a fund, an annuity or an alternative investment, which are all that a receiver may delete"
            ),
            Move.RegisterFund when asset.Settling != SettlingPlace.FundServ => new(
                Sequence,
                SystemRejectReason.NoAssociatedRecord,
                "is not a fund that settles through Fund/SERV"
            ),
            Move.RegisterAnnuity when asset.Settling != SettlingPlace.Ips => new(
                Sequence,
                SystemRejectReason.NoAssociatedRecord,
                "is not an annuity that settles through IPS"
            ),
            Move.RegisterFund or Move.RegisterAnnuity when !SecurityIds.AreSame(asset.Isin, input.Assets[0].Isin) =>
                new(Isin, SystemRejectReason.InvalidField, $"does not match the asset, which is {asset.Isin}"),
            Move.RegisterFund or Move.RegisterAnnuity when asset.IsRegistered => new(
                Sequence,
                SystemRejectReason.AlreadyRegistered,
                "has already been registered",
                IsAssumed: true
            ),
            _ => null,
        };

    private static SystemRejectReason Missing(Transaction input)
    {
        var action = input.Product.Action;
        if (action == RecordAction.Add)
        {
            return SystemRejectReason.NothingToAddTo;
        }

        return action == RecordAction.Delete ? SystemRejectReason.NothingToDelete : SystemRejectReason.NothingToChange;
    }

    private static EditFailure? OfOptions(Transaction input, Member? deliverer) =>
        Enumerable
            .Range(0, input.Assets.Count)
            .Select(index => OfOcc(input, OccDeliverer.At(index), deliverer))
            .FirstOrDefault(failure => failure is not null);

    private static EditFailure? OfOcc(Transaction input, Slot slot, Member? member)
    {
        if (member is not { OccNumber: not "" } || !input.At(slot.Index).Shows(slot.Field))
        {
            return null;
        }

        var given = input[slot];
        var differs = given != "" && given.TrimStart('0') != member.OccNumber.TrimStart('0');
        return differs
            ? new(
                slot,
                SystemRejectReason.InvalidField,
                $"differs from the participant master, which has {member.OccNumber} for firm {member.Number}"
            )
            : null;
    }
}
