using Portal.Data.Access;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Entry;

/// <summary>An item as someone saw it.</summary>
internal readonly record struct Seen(long Id, int Version);
