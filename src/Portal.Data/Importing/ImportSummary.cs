using Portal.Files.Sheets;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Data.Importing;

internal enum ImportStatus
{
    Clean,
    Noticed,

    /// <summary>Valid, but it may be part of a transfer whose other rows are not.</summary>
    HeldBack,
    Faulty,
}

/// <summary>The rows of one transaction, and whether it can be imported.</summary>
internal readonly record struct ImportEntry(int FirstRow, int LastRow, int Rows, int ProblemRows, ImportStatus Status)
{
    /// <summary>From <see cref="RepeatFinder"/>; 0 for one that has an error.</summary>
    public long Hash { get; init; }

    /// <summary>The first row of the same file that says just the same.</summary>
    public int? RepeatsRow { get; init; }

    /// <summary>The item that an earlier import made of it.</summary>
    public long? ImportedAs { get; init; }

    public bool IsGood => Status < ImportStatus.HeldBack;

    public bool IsRepeat => RepeatsRow is not null || ImportedAs is not null;

    public bool NeedsALook => Status != ImportStatus.Clean || IsRepeat;
}

/// <summary>What a check of a whole file found, in a few bytes for each transaction.</summary>
internal sealed class ImportSummary
{
    private static readonly Field[] Keys = FieldCatalog.Many(s => new
    {
        s.Transfer.ControlNumber,
        s.Transfer.Reference,
        s.Transfer.DelivererAccount,
        s.Transfer.ReceiverAccount,
    });

    private readonly List<(int Entry, int Key)> _keys = [];
    private readonly HashSet<int> _faultyKeys = [];
    private readonly List<int> _nameless = [];

    public List<ImportEntry> Entries { get; } = [];

    /// <summary>The last time that the same bytes were imported, if ever.</summary>
    public ImportedFile? Earlier { get; init; }

    public int Good => Entries.Count(entry => entry.IsGood);

    public int Rows => Entries.Sum(entry => entry.Rows);

    /// <summary>Tells whether a row lies in any of the entries, which must be in order.</summary>
    public static Func<int, bool> Covering(IEnumerable<ImportEntry> entries)
    {
        var firsts = entries.Select(entry => entry.FirstRow).ToArray();
        var lasts = entries.Select(entry => entry.LastRow).ToArray();
        return row =>
        {
            var found = Array.BinarySearch(firsts, row);
            var before = ~found - 1;
            return found >= 0 || (before >= 0 && row <= lasts[before]);
        };
    }

    public void Add(SheetEntry entry, long hash)
    {
        var index = Entries.Count;
        var product = entry.Transaction.Product;
        var status = entry switch
        {
            { IsValid: false } => ImportStatus.Faulty,
            { Problems.Count: > 0 } => ImportStatus.Noticed,
            _ => ImportStatus.Clean,
        };
        Entries.Add(
            new ImportEntry(
                entry.Rows[0].Number,
                entry.Rows[^1].Number,
                entry.Rows.Count,
                entry.Problems.DistinctBy(problem => problem.Row).Count(),
                status
            )
            {
                Hash = hash,
            }
        );
        var refusedColumns = entry
            .Problems.Where(problem => problem.Level == Level.Error)
            .Select(problem => problem.Field);
        var keys = Keys.Where(key => entry.Transaction[key.At(0)] != "")
            .Where(key => !refusedColumns.Contains(product.PlacementOf(key)?.Column))
            .Select(key => HashCode.Combine(key, entry.Transaction[key.At(0)].ToUpperInvariant()));
        if (entry.IsValid)
        {
            _keys.AddRange(
                product.TakesMoreAssets || entry.Transaction.Payables.Count > 0 ? keys.Select(key => (index, key)) : []
            );
        }
        else if (keys.Any())
        {
            _faultyKeys.UnionWith(keys);
        }
        else
        {
            _nameless.Add(index);
        }
    }

    /// <summary>
    /// A slip in one row's transfer columns splits a transfer in two. So a valid part waits if a faulty one shares its
    /// account, control number or reference, or stands next to it and has none.
    /// </summary>
    public void HoldBackSplitTransfers()
    {
        var besideNameless = _nameless.SelectMany(index => new[] { index - 1, index + 1 }).ToHashSet();
        foreach (
            var (index, _) in _keys.Where(each => _faultyKeys.Contains(each.Key) || besideNameless.Contains(each.Entry))
        )
        {
            Entries[index] = Entries[index] with { Status = ImportStatus.HeldBack };
        }
    }
}
