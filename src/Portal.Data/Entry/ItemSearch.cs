using Portal.Validation.Products;

namespace Portal.Data.Entry;

/// <summary>With a batch, its items; without one, the unsent ones.</summary>
internal sealed record ItemSearch(Product? Product = null, long? BatchId = null)
{
    public string? Receiver { get; init; }

    public string? Deliverer { get; init; }

    /// <summary>From <see cref="ItemQueries.HashTaxId"/>, so that a search can stand in a URL.</summary>
    public string? TaxIdHash { get; init; }

    public string? AccountType { get; init; }

    public string? ControlNumber { get; init; }

    public string? Isin { get; init; }

    public Outcome? Outcome { get; init; }

    /// <summary>The sending whose answers count, where the batch has been resent under a new header.</summary>
    public long? AnsweredIn { get; init; }
}
