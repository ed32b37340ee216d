using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Books;

/// <summary>
/// Warns when a new transfer's customer is not the one whom the firm's books have in its own account.
/// </summary>
internal static class BookChecks
{
    /// <summary>
    /// The field of the firm's own account; null unless the input opens a transfer that a customer has asked for.
    /// </summary>
    public static Field? OwnAccountOf(Transaction input)
    {
        if (!input.Product.OpensTransfer || !input.TransferType.IsCustomerRequest)
        {
            return null;
        }

        return input.Side == TransferSide.Receiver ? TransferFields.ReceiverAccount : TransferFields.DelivererAccount;
    }

    public static IEnumerable<Problem> Check(Transaction input, FirmBooks books)
    {
        if (OwnAccountOf(input)?.At(0) is not { } own || books.LoadOf(BookList.Accounts) is not { } load)
        {
            yield break;
        }

        if (books.AccountOf(input[own]) is not { } account)
        {
            // The demo books cannot know the accounts that people make up to try the portal.
            if (!load.IsDemo)
            {
                yield return Rulebook.Warn(input, own, $"is not in your books of {MessageText.Date(load.AsOf)}");
            }

            yield break;
        }

        if (account.State != AccountState.Open)
        {
            yield return Rulebook.Warn(input, own, $"is {account.State.ToString().ToLowerInvariant()} in your books");
        }

        foreach (
            var differing in AccountMatch
                .Of(field => input[field.At(0)], account)
                .Where(each => each.Likeness != Likeness.Same)
        )
        {
            yield return Rulebook.Warn(
                input,
                differing.Field.At(0),
                $"differs from your books, which have {(differing.Field.Sensitive ? "another" : differing.InBooks)}"
            );
        }
    }
}
