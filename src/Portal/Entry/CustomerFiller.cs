using Portal.Data.Books;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Entry;

/// <summary>
/// Fills in a new transfer's customer from the firm's books, when the firm's own account number is typed.
/// </summary>
internal sealed class CustomerFiller(EntryForm form, BookReader books, Actor actor)
{
    private bool _isDue;

    /// <summary>Whether the edit calls for a look-up.</summary>
    public bool Note(Slot edited)
    {
        var isOwnAccount = edited.Field == BookChecks.OwnAccountOf(form.Transaction);
        _isDue |= isOwnAccount;
        return isOwnAccount;
    }

    public async Task FillAsync()
    {
        while (_isDue && BookChecks.OwnAccountOf(form.Transaction)?.At(0) is { } own)
        {
            var number = form.Transaction[own];
            var account = await Task.Run(() => books.AccountAsync(actor, number));
            if (form.Transaction[own] == number)
            {
                _isDue = false;
                Apply(account);
            }
        }
    }

    private void Apply(BookAccount? account)
    {
        var values = new Dictionary<Slot, string>();
        var notices = new List<Problem>();
        foreach (
            var (slot, inBooks) in ValuesOf(account).Where(each => form.Product.PlacementOf(each.Key.Field) is not null)
        )
        {
            var current = form.Transaction[slot];
            var isFromBooks = form.FromBooks.GetValueOrDefault(slot) == current && form.IsLookedUp(slot);
            var tidied = slot.Field.Kind.Tidy(inBooks, form.Lists);
            var isTyped = current != "" && form.IsTyped(slot);
            if (!isFromBooks && (account is null || isTyped))
            {
                continue;
            }

            values[slot] = tidied.Error is null ? tidied.Value : "";
            form.FromBooks[slot] = values[slot];
            if (tidied.Error is not null)
            {
                notices.Add(
                    Warn(
                        slot,
                        $"is too long in your books, or has a mark that ACATS does not take: {slot.Field.Mask(inBooks)}"
                    )
                );
            }
            else if (current != "" && current != values[slot] && !isFromBooks)
            {
                notices.Add(Warn(slot, "was replaced from your books"));
            }
        }

        form.Fill(values, notices);
    }

    private static Dictionary<Slot, string> ValuesOf(BookAccount? account) =>
        new()
        {
            [TransferFields.CustomerName.At(0)] = account?.Title ?? "",
            [TransferFields.PrimaryTaxId.At(0)] = account?.PrimaryTaxId ?? "",
            [TransferFields.SecondaryTaxId.At(0)] = account?.SecondaryTaxId ?? "",
            [TransferFields.AccountType.At(0)] = account?.Type ?? "",
        };

    private Problem Warn(Slot slot, string cause) => Rulebook.Warn(form.Transaction, slot, cause);
}
