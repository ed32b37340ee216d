using Portal.Data.Access;
using Portal.Data.Storage;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;
using Portal.Validation.Identifiers;

namespace Portal.Data.Masters;

/// <param name="Faults">Any one of these kept the whole file out.</param>
/// <param name="Mismatches">Changes that were passed over because the master is out of step with DTC's.</param>
internal sealed record EliscaResult(
    int Added,
    int Replaced,
    int Deleted,
    IReadOnlyList<Fault> Faults,
    IReadOnlyList<Fault> Mismatches
);

/// <summary>Applies DTC's daily changes of eligible securities to the asset master.</summary>
internal sealed class EliscaUpdate(Store store, SliceSizes sizes, FileKinds kinds)
{
    public const int MostMegabytes = 50;
    private const int MostFaults = 500;

    public async Task<EliscaResult> ApplyAsync(Actor actor, Stream file)
    {
        actor.Demand(Permission.Administer);
        var (changes, faults) = Read(file);
        var result = new EliscaResult(0, 0, 0, faults, []);
        if (faults.Count > 0)
        {
            return result;
        }

        await new SecurityWriter(store, sizes, actor).WriteAsync(async db =>
        {
            var master = await FindAsync(db, changes);
            var before = master.Values.Select(security => security.Id).ToList();
            result = Apply(changes, master);
            var detail = $"Applied an ELISCA file to the asset master: {Describe(result)}.";
            return new SecurityChanges(before, master.Values, detail);
        });
        return result;
    }

    public static string Describe(EliscaResult result) =>
        $"{MessageText.Number(result.Added)} added, {MessageText.Number(result.Replaced)} replaced, "
        + $"{MessageText.Number(result.Deleted)} deleted, "
        + $"{MessageText.Count(result.Mismatches.Count, "mismatch", "mismatches")}";

    // The file has no country, so a security is found by its CUSIP.
    private static async Task<Dictionary<string, Security>> FindAsync(PortalDb db, List<Change> changes)
    {
        var master = new Dictionary<string, Security>();
        foreach (var cusips in changes.Select(change => change.Cusip).Distinct().Chunk(20_000))
        {
            var rows = await db
                .Securities.Where(row => EF.Parameter(cusips).Contains(row.Cusip))
                .OrderBy(row => row.Id)
                .ToListAsync();
            rows.OrderBy(row => SecurityIds.IsFiledUnderUs(row.Id))
                .ToList()
                .ForEach(row => master.TryAdd(row.Cusip, row));
        }

        return master;
    }

    private static EliscaResult Apply(List<Change> changes, Dictionary<string, Security> master)
    {
        var mismatches = new List<Fault>();
        var added = 0;
        var replaced = 0;
        var deleted = 0;
        foreach (var change in changes)
        {
            var security = master.GetValueOrDefault(change.Cusip);
            switch (change.Code, security)
            {
                case ("1", null):
                    mismatches.Add(new Fault(change.Line, $"{change.Cusip} is to be deleted, but is already gone."));
                    break;
                case ("2", { Restrictions: not null }):
                    mismatches.Add(new Fault(change.Line, $"{change.Cusip} is to be added, but was added before."));
                    break;
                case ("3", null):
                    mismatches.Add(
                        new Fault(change.Line, $"{change.Cusip} is to be replaced, but is not in the master.")
                    );
                    break;
                case ("1", _):
                    master.Remove(change.Cusip);
                    deleted++;
                    break;
                default:
                    // A row from a price list keeps its price and settling locations.
                    security ??= new Security { Id = SecurityIds.UsIsinOf(change.Cusip), Cusip = change.Cusip };
                    master[change.Cusip] = security;
                    security.Description = change.Description;
                    security.Restrictions = change.Restrictions;
                    security.IsNonTransferable = change.IsNonTransferable;
                    if (change.Code == "2")
                    {
                        added++;
                    }
                    else
                    {
                        replaced++;
                    }
                    break;
            }
        }

        return new EliscaResult(added, replaced, deleted, [], mismatches);
    }

    private static bool IsCusip(string text) =>
        text.Length == 9
        && text.All(c => char.IsAsciiDigit(c) || char.IsAsciiLetterUpper(c))
        && CheckDigits.Cusip(text.AsSpan(0, 8)) == text[8];

    private (List<Change> Changes, List<Fault> Faults) Read(Stream file)
    {
        var opened = kinds.Open(file);
        var changes = new List<Change>();
        var faults = new List<Fault>();
        if (!opened.IsEmpty && opened.Kind?.Id != "elisca")
        {
            throw new RefusedException("That is not an ELISCA file. Nothing was changed.");
        }

        foreach (var viewed in opened.Records.TakeWhile(_ => faults.Count < MostFaults))
        {
            faults.AddRange(viewed.Faults);
            if (viewed.Record is { Layout.Name: "elisca" } record)
            {
                if (!IsCusip(record[EliscaKeys.Cusip]))
                {
                    const string Cause = "must be nine letters and digits with the right check digit";
                    faults.AddRange(
                        record.Layout.Runs(EliscaKeys.Cusip).Select(field => Fault.In(viewed.Line, field, Cause))
                    );
                }
                var limits = EliscaKeys
                    .Restrictions.Where(key => record[key] is "1" or "Y")
                    .Select(key => record.Layout.Runs(key)[0].Label);
                changes.Add(
                    new Change(
                        viewed.Line,
                        record[EliscaKeys.TransactionCode],
                        record[EliscaKeys.Cusip],
                        record[EliscaKeys.Description],
                        string.Join('\n', limits),
                        record[EliscaKeys.SpecialDeposit] is "I24" or "I28"
                    )
                );
            }
        }

        return (changes, faults);
    }

    private sealed record Change(
        int Line,
        string Code,
        string Cusip,
        string Description,
        string Restrictions,
        bool IsNonTransferable
    );
}
