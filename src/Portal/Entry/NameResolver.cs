using Portal.Data.Prefilling;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Entry;

/// <summary>Makes what it can of a name that was left in a field for a number.</summary>
internal sealed class NameResolver(EntryForm form, Suggestions suggestions, Actor actor)
{
    private const int ShortestName = 3;
    private const int MostListed = 4;

    private readonly HashSet<Slot> _edited = [];

    public void Note(Slot edited)
    {
        if (Suggestions.KindFor(edited.Field) is not null)
        {
            _edited.Add(edited);
        }
    }

    public async Task ResolveAsync()
    {
        foreach (var slot in _edited.ToList())
        {
            _edited.Remove(slot);
            var text = form.ValueOf(slot);
            if (!IsName(slot.Field, text))
            {
                continue;
            }

            var kind = Suggestions.KindFor(slot.Field)!.Value;
            var found = await Task.Run(() => suggestions.FindAsync(actor, kind, text));
            if (form.ValueOf(slot) != text)
            {
                continue;
            }

            // A mistyped ticker can be part of another company's name, so a security is only ever offered.
            if (found is [var only] && kind != SuggestionKind.Security)
            {
                var notice = Rulebook.Describe(form.Transaction, slot, $"was found by name: {only}", Level.Warning);
                form.Fill(new Dictionary<Slot, string> { [slot] = only.Value }, [notice]);
            }
            else
            {
                form.Suggest(slot.Field, text, Describe(found));
            }
        }
    }

    private static string Describe(List<Suggestion> found)
    {
        if (found.Count == 0)
        {
            return "Nothing has that name either.";
        }

        var others = found.Count > MostListed ? ", or another" : "";
        return $"By name it may be {string.Join("; ", found.Take(MostListed))}{others}.";
    }

    // Mostly letters, which tells a name from a number with a slip in it.
    private bool IsName(Field field, string text) =>
        text.Count(char.IsLetter) >= Math.Max(ShortestName, text.Length / 2)
        && field.Kind.Tidy(text, form.Lists).Error is not null;
}
