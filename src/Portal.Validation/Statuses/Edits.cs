using Portal.Validation.Calendar;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Transactions;

namespace Portal.Validation.Statuses;

/// <param name="Settling">Where ACATS has it settling.</param>
internal sealed record KnownAsset(string Category, string Settling, string Isin, bool IsRegistered);

/// <param name="Asset">By its six-digit sequence number; null for one that is not, or no longer, in the transfer.</param>
internal sealed record KnownTransfer(Standing Standing, string Receiver, string Deliverer, string DelivererAccount, Func<string, KnownAsset?> Asset);

/// <summary>A refusal, and the field that it is about.</summary>
/// <param name="IsAssumed">DTCC's help does not say so, and it must therefore stop nobody.</param>
internal sealed record Objection(Slot Slot, string Reason, string Cause, bool IsAssumed = false);

/// <summary>The edits that ACATS makes on a well-formed input, against its members, its clock and the transfer named.</summary>
internal sealed class Edits(LifeCycle life)
{
    private static readonly Slot Type = FieldCatalog.Of(s => s.Transfer.Type).At(0);
    private static readonly Slot Receiver = FieldCatalog.Of(s => s.Transfer.Receiver).At(0);
    private static readonly Slot Deliverer = FieldCatalog.Of(s => s.Transfer.Deliverer).At(0);
    private static readonly Slot Control = FieldCatalog.Of(s => s.Transfer.ControlNumber).At(0);
    private static readonly Slot Associated = FieldCatalog.Of(s => s.Transfer.AssociatedControlNumber).At(0);
    private static readonly Slot Account = FieldCatalog.Of(s => s.Transfer.DelivererAccount).At(0);
    private static readonly Slot OccNumber = FieldCatalog.Of(s => s.Transfer.OccNumber).At(0);
    private static readonly Slot Sequence = FieldCatalog.Of(s => s.Asset.Sequence).At(0);
    private static readonly Slot Isin = FieldCatalog.Of(s => s.Asset.Isin).At(0);
    private static readonly Field OccDeliverer = FieldCatalog.Of(s => s.Option.OccDeliverer);

    public static Slot ContraOf(Transaction input) => input.Side == Sides.Receiver ? Deliverer : Receiver;

    public static Objection? OfMembers(Transaction input, Func<string, Member?> members)
    {
        var (contra, submitter, type) = (members(input.Contra), members(input.Submitter), input.Transfer.Type);
        var slot = ContraOf(input);
        if (contra is null)
        {
            return new(slot, SystemReject.UnknownParticipant, "is not in the participant master");
        }

        if (input.Product.OpensTransfer)
        {
            if (type == "FRV" && (contra.Type == MemberTypes.Bank || submitter?.Type == MemberTypes.Bank))
            {
                return contra.Type == MemberTypes.Bank
                    ? new(slot, SystemReject.WrongContra, "is a bank, and a fail reversal is only between brokers")
                    : new(Deliverer, SystemReject.WrongSubmitter, "is a bank, and a fail reversal is only between brokers");
            }

            if (type == "PTF" ? contra.Type != MemberTypes.Fund : contra.Type is MemberTypes.Fund or MemberTypes.Carrier)
            {
                return new(slot, SystemReject.WrongContra, type == "PTF" ? "must be a fund company" : "is not a broker or a bank");
            }
        }

        if (OfOcc(input, OccNumber, members(input.Transfer.Receiver)) is { } wrongReceiver)
        {
            return wrongReceiver;
        }

        return Enumerable.Range(0, input.Assets.Count).Select(index => OfOcc(input, OccDeliverer.At(index), members(input.Transfer.Deliverer))).FirstOrDefault(found => found is not null);
    }

    /// <param name="associated">The earlier transfer that it names, if that is known. ACATS forgets old ones, so not knowing it is no fault.</param>
    public Objection? OfOpening(Transaction input, KnownTransfer? associated, Cycle cycle)
    {
        var parties = (input.Transfer.Receiver, input.Transfer.Deliverer);
        if (associated is not null && (associated.Receiver, associated.Deliverer) != parties)
        {
            const string Cause = "is a transfer with another receiver or deliverer";
            return new(Associated, SystemReject.NoAssociatedRecord, Cause);
        }

        return life.RefusesOpening(input.Transfer.Type, cycle) is { } late
            ? new(ContraOf(input), late.Reason, $"cannot be sent this: {late.Why}")
            : null;
    }

    public static Objection NoSuchTransfer(Transaction input) => new(Control, Missing(input), "is not a known transfer");

    public Objection? OfAction(Transaction input, KnownTransfer known, Cycle cycle)
    {
        var transfer = input.Transfer;
        if ((transfer.Receiver, transfer.Deliverer) != (known.Receiver, known.Deliverer))
        {
            var isOnItsSide = input.Submitter == (input.Side == Sides.Receiver ? known.Receiver : known.Deliverer);
            return new(isOnItsSide ? ContraOf(input) : Control, isOnItsSide ? SystemReject.WrongContra : SystemReject.WrongSubmitter,
                $"does not match the transfer, which goes from {known.Deliverer} to {known.Receiver}");
        }

        if (transfer.Type != known.Standing.Type)
        {
            return new(input.Product.PlacementOf(Type.Field) is null ? Control : Type, SystemReject.InvalidField, $"does not match: the transfer is a {known.Standing.Type}, not a {transfer.Type}");
        }

        var move = Moves.Of(input, known.DelivererAccount)!.Value;
        if (life.Refuses(known.Standing, move, cycle) is { } refusal)
        {
            var slot = move is Move.ReceiverAccountChange or Move.DelivererAccountChange ? Account : Control;
            var verb = refusal.IsAssumed ? "probably cannot" : "cannot";
            return new(slot, refusal.Reason, $"{verb} be used for this now: {refusal.Why}", refusal.IsAssumed);
        }

        var namesAsset = input.Product.PlacementOf(Sequence.Field) is not null;
        return namesAsset ? OfAsset(input, move, known.Asset(input.Assets[0].Sequence)) : null;
    }

    private static Objection? OfAsset(Transaction input, Move move, KnownAsset? asset) => move switch
    {
        _ when asset is null => new(Sequence, input.Product.RecordType == "AT" ? Missing(input) : SystemReject.NoAssociatedRecord, "is not an asset of this transfer"),
        Move.ReceiverDelete when !Moves.ReceiverMayDelete(asset.Category) =>
            new(Sequence, SystemReject.WrongSubmitter, "is not a fund, an annuity or an alternative investment, which are all that a receiver may delete"),
        Move.RegisterFund when asset.Settling != "10" => new(Sequence, SystemReject.NoAssociatedRecord, "is not a fund that settles through Fund/SERV"),
        Move.RegisterAnnuity when asset.Settling != "60" => new(Sequence, SystemReject.NoAssociatedRecord, "is not an annuity that settles through IPS"),
        Move.RegisterFund or Move.RegisterAnnuity when !SecurityIds.AreSame(asset.Isin, input.Assets[0].Isin) =>
            new(Isin, SystemReject.InvalidField, $"does not match the asset, which is {asset.Isin}"),
        Move.RegisterFund or Move.RegisterAnnuity when asset.IsRegistered =>
            new(Sequence, SystemReject.AlreadyRegistered, "has already been registered", IsAssumed: true),
        _ => null,
    };

    private static string Missing(Transaction input) => input.Product.Action switch
    {
        'A' => SystemReject.NothingToAddTo,
        'D' => SystemReject.NothingToDelete,
        _ => SystemReject.NothingToChange,
    };

    private static Objection? OfOcc(Transaction input, Slot slot, Member? member) =>
        member is { OccNumber: not "" } && input.At(slot.Index).Shows(slot.Field) && input[slot] is not "" and var given && given.TrimStart('0') != member.OccNumber.TrimStart('0')
            ? new(slot, SystemReject.InvalidField, $"differs from the participant master, which has {member.OccNumber} for firm {member.Number}")
            : null;
}
