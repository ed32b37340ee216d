using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Data.Books;

/// <summary>One of a customer's details, as a transfer has it and as the books do. Both are masked.</summary>
internal sealed record AccountMatch(Field Field, string InTransfer, string InBooks, Likeness Likeness)
{
    /// <param name="given">The transfer's values.</param>
    public static List<AccountMatch> Of(Func<Field, string> given, BookAccount account)
    {
        AccountMatch Compare(Field field, string inBooks, Likeness likeness) =>
            new(field, field.Mask(given(field)), field.Mask(inBooks), likeness);

        static Likeness SameIf(bool isSame) => isSame ? Likeness.Same : Likeness.Different;

        string HolderOf(string taxId, string otherwise) => account.IsHeldBy(taxId) ? taxId : otherwise;

        var first = HolderOf(given(TransferFields.PrimaryTaxId), account.PrimaryTaxId);
        var other = first == account.PrimaryTaxId ? account.SecondaryTaxId : account.PrimaryTaxId;
        var second = given(TransferFields.SecondaryTaxId);
        var type = given(TransferFields.AccountType);
        return
        [
            Compare(TransferFields.PrimaryTaxId, first, SameIf(account.IsHeldBy(given(TransferFields.PrimaryTaxId)))),
            Compare(TransferFields.SecondaryTaxId, other, SameIf(second == "" || account.IsHeldBy(second))),
            Compare(
                TransferFields.CustomerName,
                account.Title,
                AccountTitles.Compare(given(TransferFields.CustomerName), account.Title)
            ),
            Compare(TransferFields.AccountType, account.Type, SameIf(type == "" || type == account.Type)),
        ];
    }
}
