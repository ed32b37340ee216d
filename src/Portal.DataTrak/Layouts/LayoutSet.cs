using System.Collections.Concurrent;
using Portal.DataTrak.Input;
using Portal.Validation;
using Portal.Validation.Codes;

namespace Portal.DataTrak.Layouts;

/// <summary>Every layout: ours, each replaced by the firm's file of the same name where there is one.</summary>
internal sealed class LayoutSet
{
    private const string Extension = ".layout";

    private readonly Dictionary<string, string> _texts = DefinitionFiles.Ours(Extension);
    private readonly Dictionary<string, Layout?> _layouts = [];
    private readonly HashSet<string> _included = [];
    private readonly ConcurrentDictionary<int, Layout> _registrations = [];
    private readonly ConcurrentDictionary<(Layout, Layout), Layout> _joined = [];

    /// <param name="folder">The firm's folder, whose kinds of file are read and checked too; null for none.</param>
    private LayoutSet(IReadOnlyDictionary<string, string> ownFiles, string? folder)
    {
        OwnFiles = new SortedDictionary<string, string>(ownFiles.ToDictionary(), StringComparer.Ordinal);
        foreach (var (name, text) in ownFiles)
        {
            _texts[name] = text;
        }

        var faults = new List<string>();
        foreach (var name in _texts.Keys.Order(StringComparer.Ordinal))
        {
            Parse(name, faults);
        }

        SetupException.ThrowIfAny(faults);
        AddSuperseded();
        Kinds = KindFile.ReadAll(folder, _layouts.GetValueOrDefault, faults);
        if (folder is not null || ownFiles.Count == 0)
        {
            SetupException.ThrowIfAny(faults.Count > 0 ? faults : [.. ownFiles.Keys.SelectMany(UnknownKeys)]);
        }
    }

    public static LayoutSet BuiltIn { get; } = new(new Dictionary<string, string>(), folder: null);

    /// <summary>The text of each of the firm's own layout files, in the order of their names.</summary>
    public IReadOnlyDictionary<string, string> OwnFiles { get; }

    public IEnumerable<Layout> All => _layouts.Values!;

    /// <summary>The kinds of file that are described in data.</summary>
    public IReadOnlyList<KindDescription> Kinds { get; }

    public bool HasReplacements => OwnFiles.Count > 0;

    public InputLayouts Input => field ??= new(this);

    public Layout this[string name] => _layouts[name]!;

    /// <summary>The basic layout of a TI, AT, FR or IR.</summary>
    public Layout this[RecordType type] => this[type.Code];

    /// <exception cref="SetupException">A layout has a gap, an overlap or a line that cannot be read.</exception>
    public static LayoutSet Load(string? folder) =>
        Directory.Exists(folder) ? new LayoutSet(DefinitionFiles.InFolder(folder, Extension), folder) : BuiltIn;

    /// <summary>The layouts as they were while the firm had those <see cref="OwnFiles"/>.</summary>
    public static LayoutSet From(IReadOnlyDictionary<string, string> ownFiles) =>
        ownFiles.Count == 0 ? BuiltIn : new LayoutSet(ownFiles, folder: null);

    /// <summary>Whether both put every value of a TI, AT, FR or IR in the same bytes.</summary>
    public bool WritesLike(LayoutSet other)
    {
        static IEnumerable<string> Positions(LayoutSet layouts) =>
            from layout in layouts.All
            where new RecordType(layout.Name.Split('-')[0]).IsAcats
            orderby layout.Name
            from field in layout.Fields
            select $"{layout.Name} {field.Bytes} {field.Key} {field.Offset} {field.Format.Written}";

        return this == other || Positions(this).SequenceEqual(Positions(other));
    }

    public bool IsReplaced(string name) => OwnFiles.ContainsKey(name);

    public string TextOf(string name) => _texts[name];

    public Layout Registration(int payables) =>
        _registrations.GetOrAdd(payables, count =>
            this[RecordType.FundRegistration].FollowedBy(this[LayoutNames.Payable], count)
        );

    /// <summary>One layout for a prefix and the record behind it.</summary>
    public Layout Joined(Layout prefix, Layout body) =>
        _joined.GetOrAdd((prefix, body), _ => new Layout(
            body.Name,
            body.Title,
            [
                .. prefix.All.Select(field =>
                    field with
                    {
                        Label = body.Fields.Any(other => other.Label == field.Label)
                            ? "Output " + field.Label
                            : field.Label,
                    }
                ),
                .. body.All.Select(field => field with { Start = field.Start + prefix.Length }),
            ]
        ));

    // Each extends the firm's own AT. If that has another length, the earlier version wrote no such record here.
    private void AddSuperseded()
    {
        var texts = DefinitionFiles.Ours(SupersededLayout.Extension);
        foreach (var (name, marker) in SupersededLayout.All)
        {
            if (ParseOurs(name, texts[name]) is { } earlier)
            {
                earlier.IsSuperseded = true;
                this[name].Superseded = new SupersededLayout(earlier, marker);
            }

            var isOutdatedCopy = this[name].Superseded?.IsCopiedBy(this[name]) == true;
            if (isOutdatedCopy && ParseOurs(name, DefinitionFiles.Ours(Extension)[name]) is { } ours)
            {
                this[name].Corrected = new SupersededLayout(ours, marker);
            }
        }
    }

    private Layout? ParseOurs(string name, string text) =>
        new LayoutFile(name, _layouts.GetValueOrDefault, faults: []).Parse(text);

    private Layout? Parse(string name, List<string> faults)
    {
        // The null stands in while a file is read, so that one which includes itself is a fault and not a loop.
        if (_texts.TryGetValue(name, out var text) && _layouts.TryAdd(name, null))
        {
            _layouts[name] = new LayoutFile(
                name,
                other =>
                {
                    _included.Add(other);
                    return Parse(other, faults);
                },
                faults
            ).Parse(text);
        }

        return _layouts.GetValueOrDefault(name);
    }

    // A misspelt key would otherwise be written as spaces, without a word. Only a record that we know in part takes new
    // keys.
    private IEnumerable<string> UnknownKeys(string name)
    {
        if (BuiltIn._layouts.GetValueOrDefault(name) is not { } ours)
        {
            var isUsed =
                _included.Contains(name)
                || Kinds.Any(kind => kind.Records.Exists(record => record.Layout.Name == name));
            return isUsed ? [] : [$"{name}{Extension}: no layout has that name, and no kind of file uses it."];
        }

        if (ours.Fields.Any(field => field.IsRaw))
        {
            return [];
        }

        return this[name]
            .Fields.Where(field => !field.IsConstant && field.Field is null && ours.Runs(field).Length == 0)
            .Select(field =>
                $"{name}{Extension}: bytes {field.Bytes} name {field.Key}, which is not a value that this record has."
            );
    }
}
