using Locations = Portal.Validation.Codes.SettlingLocation;
using Reasons = Portal.Validation.Codes.SettlingReason;

namespace Portal.Validation.Codes;

/// <summary>
/// A settling location and, after a space, perhaps a reason: a code of the list "settling-locations".
/// </summary>
internal readonly record struct SettlingPlace(string Code) : ICode<SettlingPlace>
{
    public static readonly SettlingPlace None = new("");
    public static readonly SettlingPlace SystemGenerated = At(Locations.SystemGenerated);
    public static readonly SettlingPlace CnsOrDtc = At(Locations.CnsOrDtc);
    public static readonly SettlingPlace DtcByAcats = At(Locations.CnsOrDtc, Reasons.Dtc);
    public static readonly SettlingPlace FundServ = At(Locations.FundServ);
    public static readonly SettlingPlace Dtc = At(Locations.Dtc);
    public static readonly SettlingPlace Undeliverable = At(Locations.Undeliverable);
    public static readonly SettlingPlace NonTransferable = At(Locations.Undeliverable, Reasons.NonTransferable);
    public static readonly SettlingPlace ExpiringOption = At(Locations.Occ, Reasons.ExpiringOption);
    public static readonly SettlingPlace Option = At(Locations.Occ, Reasons.Option);
    public static readonly SettlingPlace CashCredit = At(Locations.Cash, Reasons.Credit);
    public static readonly SettlingPlace CashDebit = At(Locations.Cash, Reasons.Debit);
    public static readonly SettlingPlace MemoCash = At(Locations.Memo, Reasons.UnderlyingCash);
    public static readonly SettlingPlace MemoComment = At(Locations.Memo, Reasons.Comment);
    public static readonly SettlingPlace MemoSma = At(Locations.Memo, Reasons.SpecialMiscellaneousAccount);
    public static readonly SettlingPlace ForeignCurrency = At(Locations.ReceiveAndDeliver, Reasons.ForeignCurrency);
    public static readonly SettlingPlace NonSettling = At(Locations.ReceiveAndDeliver, Reasons.NonSettling);
    public static readonly SettlingPlace RestrictedSecurity = At(
        Locations.ReceiveAndDeliver,
        Reasons.RestrictedSecurity
    );
    public static readonly SettlingPlace Safekeeping = At(Locations.ReceiveAndDeliver, Reasons.Safekeeping);
    public static readonly SettlingPlace OutsideSettlement = At(Locations.ReceiveAndDeliver, Reasons.OutsideSettlement);
    public static readonly SettlingPlace Ips = At(Locations.Ips);

    private const int LocationLength = 2;

    private static readonly string[] TwoDigits = [.. Enumerable.Range(0, 100).Select(number => $"{number:00}")];

    public SettlingLocation Location => new(Code.Length > LocationLength ? LocationCode() : Code);

    public SettlingReason Reason => new(Code.Length > LocationLength ? Code[LocationLength..].Trim() : "");

    /// <summary>Money in any currency, which has an amount and no quantity.</summary>
    public bool IsBalance => Location.IsCash || this == ForeignCurrency;

    /// <summary>ACATS puts an asset there, and no firm may ask for it.</summary>
    public bool IsOnlyInOutput => this.IsOneOf(DtcByAcats, NonTransferable);

    public static SettlingPlace From(string code) => new(code);

    public static SettlingPlace At(SettlingLocation location) => new(location.Code);

    public static SettlingPlace At(SettlingLocation location, SettlingReason reason) => new($"{location} {reason}");

    /// <summary>The firm's, ours, and those with a reason that only ACATS gives: output can name any of them.</summary>
    public static IEnumerable<(SettlingPlace Place, string Meaning)> All(CodeLists lists)
    {
        var listed = lists["settling-locations"]
            .Codes.Concat(CodeLists.BuiltIn["settling-locations"].Codes)
            .OrderBy(code => code.Value, StringComparer.Ordinal)
            .Select(code => (Place: new SettlingPlace(code.Value), code.Meaning))
            .ToList();
        var givenByAcats =
            from location in listed.Select(each => each.Place.Location).Distinct()
            from reason in lists["output-settling-reasons"].Codes
            select (Place: At(location, new SettlingReason(reason.Value)), reason.Meaning);
        return listed.Concat(givenByAcats).DistinctBy(each => each.Place);
    }

    public override string ToString() => Code;

    // Writing an asset asks for its location several times, so the usual ones are not cut out anew.
    private string LocationCode() =>
        Code is [>= '0' and <= '9' and var tens, >= '0' and <= '9' and var ones, ..]
            ? TwoDigits[(10 * (tens - '0')) + (ones - '0')]
            : Code[..LocationLength];
}
