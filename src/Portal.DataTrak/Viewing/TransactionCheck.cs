using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

/// <summary>
/// Checks the rules that span the fields of a transaction, which is one record and the parts under it.
/// </summary>
internal sealed class TransactionCheck(KindDescription kind)
{
    // Linked transactions may be far apart, and memory must not grow with the file.
    private const int MostRemembered = 20_000;

    private readonly List<(Record Record, int Line)> _parts = [];
    private readonly Dictionary<Layout, int> _envelope = [];
    private readonly Dictionary<string, (int Line, string?[] Values)> _linked = [];

    /// <summary>The layout of the first record of the transaction that is being read.</summary>
    public Layout? First => _parts.Count == 0 ? null : _parts[0].Record.Layout;

    /// <param name="late">Takes the faults of earlier lines.</param>
    public void Take(RecordRule rule, Record record, int line, List<Fault> faults, List<Fault> late)
    {
        if (rule.Under is null)
        {
            Close(late);
        }
        else if (_parts.RemoveAll(part => part.Record.Layout == rule.Layout) > 0 && !rule.Repeats)
        {
            faults.Add(new Fault(line, $"{rule.Layout.Title} comes twice in one transaction.", 1));
        }

        _parts.Add((record, line));
        if (rule.IsEnvelope)
        {
            _envelope[rule.Layout] = line;
        }

        foreach (var each in kind.Rules.GetValueOrDefault(rule.Layout) ?? [])
        {
            if (record.Value(each.Field) is { } value && Holds(each.When) && Cause(each, record, value) is { } cause)
            {
                faults.Add(Fault.In(line, each.Field, cause + InWords(each.When)));
            }
        }
    }

    /// <summary>Ends the transaction that is being read.</summary>
    public void Close(List<Fault> late)
    {
        if (First is { } first && !_envelope.ContainsKey(first))
        {
            foreach (var need in kind.Needs)
            {
                if (need.Owner == first && !Has(need.Needed) && Holds(need.When))
                {
                    var because = need.When.Length == 0 ? "" : $", and is required{InWords(need.When)}";
                    late.Add(new Fault(_parts[0].Line, $"{need.Needed.Title} is missing{because}.", 1));
                }
            }

            if (kind.Agreement is var (link, same))
            {
                Compare(link, same, late);
            }
        }

        _parts.Clear();
    }

    public void Finish(List<Fault> late)
    {
        Close(late);
        late.AddRange(
            kind.Needs.Where(need => _envelope.ContainsKey(need.Owner) && !_envelope.ContainsKey(need.Needed))
                .Select(need => new Fault(
                    _envelope[need.Owner],
                    $"{need.Owner.Title} has no {need.Needed.Title} to close it. The file may be cut short.",
                    1
                ))
        );
    }

    private string? Cause(FieldRule rule, Record record, string value) =>
        rule.Must switch
        {
            null => Find(rule.NotBefore!.Value) is { } other && record.Date(rule.Field) < other.Record.Date(other.Field)
                ? $"is before {other.Field.Label}"
                : null,
            var must when must.Holds(value) => null,
            { IsNegated: true } => "is required",
            var must => "must be" + must.InWords[2..],
        };

    private void Compare(FieldKey[] link, FieldKey[] same, List<Fault> late)
    {
        if (link.Any(key => ValueOf(key) == ""))
        {
            return;
        }

        // A blank is not compared: NSCC fills some of these fields in on the way.
        var id = string.Join('\n', link.Select(ValueOf));
        var values = same.Select(key => ValueOf(key) is not "" and var value ? value : null).ToArray();
        if (_linked.TryGetValue(id, out var earlier))
        {
            foreach (var (index, key) in same.Index())
            {
                var areBothGiven = values[index] is not null && earlier.Values[index] is not null;
                if (areBothGiven && values[index] != earlier.Values[index])
                {
                    var (_, field, line) = Find(key)!.Value;
                    late.Add(
                        Fault.In(line, field, $"differs from that of the linked transaction at line {earlier.Line}")
                    );
                }
            }
        }
        else if (_linked.Count < MostRemembered)
        {
            _linked[id] = (_parts[0].Line, values);
        }
    }

    private bool Has(Layout layout) => _parts.Exists(part => part.Record.Layout == layout);

    private bool Holds(Condition[] conditions) =>
        conditions.Length == 0 || conditions.All(condition => condition.Holds(ValueOf(condition.Key)));

    private string InWords(Condition[] conditions) =>
        conditions.Length == 0
            ? ""
            : " when "
                + string.Join(
                    " and ",
                    conditions.Select(condition =>
                        $"{Find(condition.Key)?.Field.Label ?? condition.Key.Name} {condition.InWords}"
                    )
                );

    private string ValueOf(FieldKey key) => Find(key)?.Record[key] ?? "";

    private (Record Record, LayoutField Field, int Line)? Find(FieldKey key)
    {
        for (var index = _parts.Count - 1; index >= 0; index--)
        {
            if (_parts[index].Record.Layout.Runs(key) is [var field, ..])
            {
                return (_parts[index].Record, field, _parts[index].Line);
            }
        }

        return null;
    }
}
