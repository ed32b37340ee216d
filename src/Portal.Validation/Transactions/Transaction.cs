using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Sections;

namespace Portal.Validation.Transactions;

/// <summary>
/// One input to NSCC. Its product says which sections count. Values are text, so that a half-typed or wrong one
/// survives on a screen and in a draft; <see cref="Rules.Rulebook"/> puts them in their stored form.
/// </summary>
internal sealed class Transaction
{
    /// <summary>A transaction with nothing in it. A screen starts from <see cref="Product.Start"/> instead.</summary>
    public Transaction(Product product)
    {
        Product = product;
        Transfer.Type = product.TransferType.Code;
    }

    public Product Product { get; }

    public TransferSection Transfer { get; } = new();

    public List<AssetSection> Assets { get; } = [];

    public RegistrationSection Registration => field ??= new();

    public DisbursementSection Disbursement => field ??= new();

    public List<PayableSection> Payables => field ??= [];

    public ContractSection Contract => field ??= new();

    public ManifestSection Manifest => field ??= new();

    public Cautions Cautions => field ??= new(this);

    /// <summary>The side that submits it.</summary>
    public TransferSide Side => Product.Side ?? Transfer.SubmitterSide;

    public TransferType TransferType => new(Transfer.Type);

    public ParticipantNumber Receiver => new(Transfer.Receiver);

    public ParticipantNumber Deliverer => new(Transfer.Deliverer);

    public ParticipantNumber Submitter => new(Product.SubmitterField.Get(At(0)));

    public ParticipantNumber Contra => Side == TransferSide.Receiver ? Deliverer : Receiver;

    /// <summary>The transfer that it acts on, or follows from; blank if it names none.</summary>
    public ControlNumber NamedControlNumber =>
        new(Product.OpensTransfer ? Transfer.AssociatedControlNumber : Transfer.ControlNumber);

    /// <summary>The receiver is asking for an asset, and may not know its size or value.</summary>
    public bool IsRequest => Product.OpensTransfer && Side == TransferSide.Receiver;

    public bool HasRegistration =>
        Product.RecordType == RecordType.FundRegistration
        || (TransferType == TransferType.PositionTransferFund && IsRequest && Transfer.AddsRegistration == "Y");

    public string this[Slot slot]
    {
        get => slot.Field.Get(At(slot.Index));
        set => slot.Field.Set(At(slot.Index), value);
    }

    public Scope At(int index) => new(this, index);

    public int Count(Repeats repeats) =>
        repeats switch
        {
            Repeats.PerAsset => Assets.Count,
            Repeats.PerPayable => Payables.Count,
            _ => 1,
        };

    /// <summary>Adds assets or payables, with no values, until the slot exists.</summary>
    public void MakeRoomFor(Slot slot)
    {
        while (Count(slot.Field.Repeats) <= slot.Index)
        {
            if (slot.Field.Repeats == Repeats.PerAsset)
            {
                Assets.Add(new());
            }
            else
            {
                Payables.Add(new());
            }
        }
    }

    /// <summary>Adds an asset or a payable with the screen's defaults, and gives its index.</summary>
    public int Add(Repeats repeats)
    {
        var index = Count(repeats);
        foreach (var placement in Product.Placements.Where(placement => placement.Field.Repeats == repeats))
        {
            MakeRoomFor(placement.Field.At(index));
            this[placement.Field.At(index)] = placement.Default;
        }

        return index;
    }

    /// <summary>The fields that apply as the transaction now stands, in screen order.</summary>
    public IEnumerable<Slot> Slots()
    {
        foreach (var panel in Product.Panels)
        {
            for (var index = 0; index < Count(panel.Repeats); index++)
            {
                if (!panel.AppliesTo(At(index)))
                {
                    continue;
                }

                foreach (var placement in panel.Placements)
                {
                    if (placement.When is null || placement.When(At(index)))
                    {
                        yield return placement.Field.At(index);
                    }
                }
            }
        }
    }

    /// <summary>A copy without whatever stands in sections that do not apply.</summary>
    public Transaction Copy() => CopyOnto(new Transaction(Product));

    /// <summary>
    /// A copy whose hidden sections hold their defaults, ready for a screen on which they may appear.
    /// </summary>
    public Transaction CopyForEditing()
    {
        var copy = Product.Start("");
        foreach (var repeats in new[] { Repeats.PerAsset, Repeats.PerPayable })
        {
            while (copy.Count(repeats) < Count(repeats))
            {
                copy.Add(repeats);
            }
        }

        return CopyOnto(copy);
    }

    private Transaction CopyOnto(Transaction copy)
    {
        foreach (var slot in Slots())
        {
            copy.MakeRoomFor(slot);
            copy[slot] = this[slot];
        }

        foreach (var (slot, cause) in Cautions.Current())
        {
            copy.Cautions.Add(slot, cause);
        }

        return copy;
    }
}
