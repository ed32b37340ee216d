using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Entry;

// Values that came from storage are masked. Nobody can check what they cannot see, so none outlasts its customer.
internal sealed partial class EntryForm
{
    private const string HiddenHint = "To change it, retype it whole.";

    private static readonly Field[] Accounts = [TransferFields.ReceiverAccount, TransferFields.DelivererAccount];
    private static readonly Field[] NameCustomer =
    [
        TransferFields.CustomerName,
        TransferFields.PrimaryTaxId,
        .. Accounts,
    ];
    private static readonly Field[] NameContract = FieldCatalog.Many(s => new
    {
        s.Annuity.ContractNumber,
        s.Contract.Number,
    });
    private static readonly Field[] OfContract = FieldCatalog.Many(s => new
    {
        s.Owner1,
        s.Owner2,
        s.Annuitant1,
        s.Annuitant2,
        s.Owner,
        s.Beneficiary,
    });
    private static readonly string[] NamePerson = [".FirstName", ".LastName", ".EntityName"];
    private static readonly Field[] NameRepresentative = FieldCatalog.Many(s => new
    {
        First = s.Representative1.Id,
        Second = s.Representative2.Id,
        Third = s.Representative3.Id,
        Fourth = s.Representative4.Id,
    });

    private readonly HashSet<string> _secrets = [];
    private readonly Dictionary<Slot, string> _cleared = [];

    /// <summary>What the firm's books gave for the account that the form names.</summary>
    public Dictionary<Slot, string> FromBooks { get; } = [];

    /// <summary>The hidden values that were cleared, and have not been given again.</summary>
    public List<Slot> Cleared => [.. _cleared.Keys.Where(slot => Has(slot) && ValueOf(slot) == "")];

    public bool IsHidden(Slot slot)
    {
        var value = ValueOf(slot);
        return slot.Field.MayBeMasked && _secrets.Contains(value) && slot.Field.Mask(value) != value;
    }

    /// <param name="change">Such as "Customer Name changed".</param>
    public void ClearHidden(IReadOnlyList<Slot> slots, string change)
    {
        foreach (var slot in slots)
        {
            _cleared[slot] = Transaction[slot];
        }

        var notices = slots.Select(slot =>
            Rulebook.Warn(Transaction, slot, $"was hidden, and was cleared because {change}")
        );
        Fill(slots.ToDictionary(slot => slot, _ => ""), notices);
    }

    /// <summary>The user says that the change was a correction, and that the people are the same.</summary>
    public void RestoreCleared()
    {
        var values = Cleared.ToDictionary(slot => slot, slot => _cleared[slot]);
        _cleared.Clear();
        Fill(values, notices: []);
    }

    private static bool NamesPerson(Field field) =>
        NameRepresentative.Contains(field) || NamePerson.Any(end => field.Key.EndsWith(end, StringComparison.Ordinal));

    private void ClearHiddenAfter(Slot changed)
    {
        var stale = Transaction
            .Slots()
            .Where(slot => slot != changed && IsHidden(slot) && BelongsTo(changed, slot))
            .ToList();
        if (stale.Count > 0)
        {
            ClearHidden(stale, $"{Product.PlacementOf(changed.Field)!.Label} changed");
        }
    }

    private bool BelongsTo(Slot changed, Slot hidden)
    {
        if (NameCustomer.Contains(changed.Field))
        {
            // The books' values follow the account by themselves. An adjustment corrects a customer who stays.
            var followsAccount =
                Accounts.Contains(changed.Field) && FromBooks.GetValueOrDefault(hidden) == Transaction[hidden];
            return Product.OpensTransfer && !followsAccount;
        }

        if (NameContract.Contains(changed.Field))
        {
            return hidden.Index == changed.Index && OfContract.Contains(hidden.Field);
        }

        return NamesPerson(changed.Field)
            && hidden.Index == changed.Index
            && hidden.Field.Section.Name == changed.Field.Section.Name;
    }

    private IEnumerable<string> SensitiveValues() =>
        Transaction
            .Slots()
            .Where(slot => slot.Field.MayBeMasked)
            .Select(slot => Transaction[slot])
            .Where(value => value != "");

    private void HideSecrets() => _secrets.UnionWith(SensitiveValues());
}
