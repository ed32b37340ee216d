using Portal.Validation.Fields;

namespace Portal.Data.Books;

internal enum AccountState
{
    Open,
    Frozen,
    Closed,
}

/// <summary>An account as the firm's books have it, with its tax ids unmasked.</summary>
internal sealed class BookAccount(BookRow row)
{
    public BookRow Row => row;

    public string Number => row[BookColumns.Account];

    public string Title => row[BookColumns.Title];

    public string PrimaryTaxId => row[BookColumns.PrimaryTaxId];

    public string SecondaryTaxId => row[BookColumns.SecondaryTaxId];

    public string Type => row[BookColumns.AccountType];

    public AccountState State =>
        Enum.TryParse<AccountState>(row[BookColumns.State], out var state) ? state : AccountState.Open;

    public DateOnly? OpenedOn => DateAttribute.FromStored(row[BookColumns.OpenedOn]);

    public bool IsHeldBy(string taxId) => taxId != "" && (taxId == PrimaryTaxId || taxId == SecondaryTaxId);
}
