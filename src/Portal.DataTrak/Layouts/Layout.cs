using System.Collections.Concurrent;
using Portal.DataTrak.Input;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Layouts;

/// <summary>The fields of one kind of record, in order, with no gap and no overlap.</summary>
internal sealed class Layout
{
    /// <summary>The length of a line of the 80-byte form.</summary>
    public const int LineLength = 80;

    private readonly Dictionary<string, LayoutField[]> _byKey;
    private readonly ConcurrentDictionary<string, Layout> _variants = [];

    public Layout(string name, string title, IReadOnlyList<LayoutField> all)
    {
        Name = name;
        Title = title;
        All = all;
        Length = all[^1].End;
        Fields = [.. all.Where(field => !field.IsFiller)];
        _byKey = Fields
            .Where(field => field.Index == 0)
            .GroupBy(field => field.Key)
            .ToDictionary(runs => runs.Key, runs => runs.ToArray());
    }

    public string Name { get; }

    public string Title { get; }

    public int Length { get; }

    public IReadOnlyList<LayoutField> All { get; }

    /// <summary>All but the filler.</summary>
    public LayoutField[] Fields { get; }

    public IReadOnlyList<Overlay> Overlays { get; init; } = [];

    /// <summary>The positions that an earlier version wrote, where they differ.</summary>
    public SupersededLayout? Superseded { get; set; }

    /// <summary>
    /// Ours, where this is a firm's copy of the earlier positions. Other firms' records still come in ours.
    /// </summary>
    public SupersededLayout? Corrected { get; set; }

    /// <summary>This is such an earlier layout.</summary>
    public bool IsSuperseded { get; set; }

    public InputBinding Input => field ??= new(this);

    public LayoutField[] Runs(FieldKey key) => _byKey.TryGetValue(key.Name, out var runs) ? runs : [];

    /// <summary>The layout with those of its overlays whose conditions hold.</summary>
    public Layout For(Func<string, string> valueOf)
    {
        var active = Overlays.Where(overlay => valueOf(overlay.Key) == overlay.Value).ToList();
        if (active.Count == 0)
        {
            return this;
        }

        return _variants.GetOrAdd(string.Join(' ', active.Select(overlay => overlay.Field.Start)), _ =>
        {
            var kept = All.Where(field => !active.Exists(overlay => overlay.Covers(field)));
            var fields = kept.Concat(active.Select(overlay => overlay.Field)).OrderBy(field => field.Start);
            return new Layout(Name, Title, [.. fields]);
        });
    }

    /// <summary>The run that has that byte, counted from 0.</summary>
    public LayoutField At(int position) => All.First(run => position < run.End);

    /// <summary>This layout with another repeated after it, as a registration is followed by its payables.</summary>
    public Layout FollowedBy(Layout group, int times)
    {
        var statuses = All.Max(field => field.Status);
        var statusesEach = group.All.Max(field => field.Status);
        var repeated = Enumerable
            .Range(0, times)
            .SelectMany(index =>
                group.All.Select(field =>
                    field with
                    {
                        Start = Length + (index * group.Length) + field.Start,
                        Status = field.Status == 0 ? 0 : statuses + (index * statusesEach) + field.Status,
                        Label = $"{group.Title} {index + 1} {field.Label}",
                        Index = index,
                    }
                )
            );
        return new Layout(Name, Title, [.. All, .. repeated]);
    }
}
