using Portal.DataTrak.Records;

namespace Portal.Data.Inbox;

/// <summary>Which lines of a file belong together, however far apart they stand. It holds no line's text.</summary>
internal sealed class LineGroups
{
    // Past this, the later groups wait for another reading of the file.
    private const int MostLinesInMemory = 30_000;
    private const int NoGroup = -1;

    private readonly Dictionary<long, int> _groupOfKey = [];
    private readonly List<int> _groupOfLine = [];
    private readonly List<int> _sizes = [];

    /// <summary>The first line of the last group; 0 if there is none.</summary>
    public int LastStart { get; private set; }

    /// <summary>Lines are added in their order.</summary>
    /// <param name="key">Null for a line that stands alone.</param>
    public void Add(int line, long? key)
    {
        var group = _sizes.Count;
        if (key is { } shared && !_groupOfKey.TryAdd(shared, group))
        {
            group = _groupOfKey[shared];
        }
        else
        {
            _sizes.Add(0);
            LastStart = line;
        }

        _sizes[group]++;
        _groupOfLine.AddRange(Enumerable.Repeat(NoGroup, line - _groupOfLine.Count));
        _groupOfLine.Add(group);
    }

    /// <summary>Each group whole, in the order of their first lines.</summary>
    /// <param name="lines">The file's lines, which may be read more than once.</param>
    public IEnumerable<List<Line>> Gather(IEnumerable<Line> lines)
    {
        var next = 0;
        while (next < _sizes.Count)
        {
            var first = next;
            foreach (var group in GatherFrom(first, lines))
            {
                next++;
                yield return group;
            }

            if (next == first)
            {
                throw new IOException("The file changed while it was being read.");
            }
        }
    }

    private IEnumerable<List<Line>> GatherFrom(int next, IEnumerable<Line> lines)
    {
        var open = new Dictionary<int, List<Line>>();
        var reserved = 0;
        var end = _sizes.Count;
        foreach (var line in lines.TakeWhile(_ => next < end))
        {
            var group = line.Number < _groupOfLine.Count ? _groupOfLine[line.Number] : NoGroup;
            if (group < next || group >= end)
            {
                continue;
            }

            if (!open.ContainsKey(group) && reserved > MostLinesInMemory)
            {
                end = group;
                continue;
            }

            if (open.TryAdd(group, []))
            {
                reserved += _sizes[group];
            }

            open[group].Add(line);
            while (open.TryGetValue(next, out var whole) && whole.Count == _sizes[next])
            {
                open.Remove(next);
                reserved -= whole.Count;
                next++;
                yield return whole;
            }
        }
    }
}
