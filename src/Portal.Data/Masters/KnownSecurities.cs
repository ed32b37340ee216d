using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Masters;

/// <param name="Entry">Null if the asset master does not have it.</param>
/// <param name="Notice">Set when the ISIN is not what was given.</param>
internal sealed record ResolvedSecurity(string Isin, Security? Entry, Problem? Notice);

/// <summary>What <see cref="SecurityResolver"/> found for some transactions.</summary>
internal sealed class KnownSecurities(
    ILookup<string, Security> byCusip,
    ILookup<string, Security> byTicker,
    ILookup<string, string> isinsByTransfer
)
{
    private static readonly Field AssetIsin = AssetFields.Isin;
    private static readonly Field PayableIsin = FieldCatalog.Of(s => s.Payable.Isin);

    /// <summary>The fields in which a security is given.</summary>
    public static IEnumerable<Slot> SlotsOf(Transaction input) =>
        new[] { AssetIsin, PayableIsin }
            .Where(field => input.Product.PlacementOf(field) is not null)
            .SelectMany(field => Enumerable.Range(0, input.Count(field.Repeats)).Select(field.At))
            .Where(slot => input[slot] != "");

    public static string? IsinOf(string text) =>
        AssetIsin.Kind.Tidy(text, CodeLists.BuiltIn) is { Error: null, Value: not "" } tidied ? tidied.Value : null;

    /// <summary>Whether the master's category and description belong on that asset.</summary>
    public static bool MayDescribe(Transaction input, Slot slot) =>
        slot.Field == AssetIsin
        && input.Product.DescribesAssets
        && input.TransferType != TransferType.FailReversal
        && !input.Assets[slot.Index].Location.IsCash;

    /// <summary>Null for text that names no security.</summary>
    public ResolvedSecurity? Resolve(Transaction input, Slot slot)
    {
        var given = IsinOf(input[slot]);
        var entry = given is null ? FindTicker(input[slot]) : FindIsin(given);
        var mayBeRefiled = given is null || SecurityIds.IsFiledUnderUs(given);
        var isin = mayBeRefiled ? entry?.Id ?? given : given;
        if (isin is null)
        {
            return null;
        }

        // ACATS knows an asset of a transfer by the ISIN under which it was added.
        var asHeld = isinsByTransfer[input.NamedControlNumber].FirstOrDefault(held => SecurityIds.AreSame(held, isin));
        var source = mayBeRefiled && asHeld is not null && asHeld != isin ? "the transfer" : "the asset master";
        isin = mayBeRefiled ? asHeld ?? isin : isin;
        if (isin == given)
        {
            return new ResolvedSecurity(isin, entry, null);
        }

        var typed = given is null ? SecurityIds.TickerOf(input[slot]) : SecurityIds.CusipOf(given);
        var cause = $"{typed} is read as {isin}, as {source} has it";
        return new ResolvedSecurity(isin, entry, Rulebook.Describe(input, slot, cause, Level.Warning));
    }

    /// <summary>Puts in each security's ISIN, and its category and description where they are blank.</summary>
    public List<Problem> Complete(Transaction input)
    {
        var notices = new List<Problem>();
        foreach (var slot in SlotsOf(input))
        {
            var resolved = Resolve(input, slot);
            if (resolved?.Notice is { } notice)
            {
                input[slot] = resolved.Isin;
                notices.Add(notice);
            }

            if (resolved?.Entry is { } entry && MayDescribe(input, slot))
            {
                var asset = input.Assets[slot.Index];
                asset.Category = asset.Category == "" ? entry.Category.Code : asset.Category;
                asset.Description = asset.Description == "" ? entry.Description : asset.Description;
            }
        }

        return notices;
    }

    private Security? FindTicker(string text) =>
        SecurityIds.TickerOf(text) is { } ticker && byTicker[ticker].ToList() is [var only] ? only : null;

    // A master loaded by an earlier version may hold one security twice: under its own country, and under US.
    private Security? FindIsin(string isin) =>
        byCusip[SecurityIds.CusipOf(isin)]
            .OrderBy(row => SecurityIds.IsFiledUnderUs(row.Id))
            .ThenBy(row => row.Id != isin)
            .FirstOrDefault();
}
