using Portal.Validation.Identifiers;

namespace Portal.Data.Books;

/// <summary>Some rows of a load that are of one account. Restrictions are of none.</summary>
[PrimaryKey(nameof(LoadId), nameof(Account), nameof(FirstRow))]
internal sealed class BookEntry
{
    public long LoadId { get; set; }

    /// <summary>As <see cref="AccountNumbers.KeyOf"/> gives it.</summary>
    [MaxLength(40)]
    public required string Account { get; set; }

    public int FirstRow { get; set; }

    /// <summary>Encrypted JSON: for each row, its values in the order of the load's columns.</summary>
    public required byte[] Rows { get; set; }
}
