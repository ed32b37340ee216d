using System.Text.Json;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Api;

/// <summary>Messages by the path of the field that each is about, such as <c>assets[1].quantity</c>.</summary>
internal sealed class FieldNotes : Dictionary<string, List<string>>
{
    private const int LongestName = 60;

    public static FieldNotes Of(IEnumerable<Problem> problems, Level level) =>
        problems
            .Where(problem => problem.Level == level)
            .Aggregate(new FieldNotes(), (notes, problem) => notes.With(FieldPaths.Of(problem.Slot), problem.Message));

    /// <summary>The path of a name that the caller made up, and that may therefore hold anything.</summary>
    public static string Stray(string parent, string name)
    {
        var masked = Masks.InText(name);
        return FieldPaths.Join(parent, masked.Length > LongestName ? masked[..LongestName] : masked);
    }

    public FieldNotes With(string path, string message)
    {
        TryAdd(path, []);
        var messages = this[path];
        if (!messages.Contains(message))
        {
            messages.Add(message);
        }

        return this;
    }

    /// <summary>
    /// An object's members, without the nulls, which count as left out. Anything but an object is noted.
    /// </summary>
    public IEnumerable<JsonProperty> Members(JsonElement json, string path)
    {
        if (json.ValueKind == JsonValueKind.Object)
        {
            return json.EnumerateObject().Where(member => member.Value.ValueKind != JsonValueKind.Null);
        }

        With(path, "This must be an object.");
        return [];
    }

    /// <summary>An array's elements with their paths. Anything but an array of up to that many is noted.</summary>
    public IEnumerable<(JsonElement Value, string Path)> Elements(JsonElement json, string path, int most)
    {
        if (json.ValueKind == JsonValueKind.Array && json.GetArrayLength() <= most)
        {
            return json.EnumerateArray().Select((value, index) => (value, $"{path}[{index}]"));
        }

        With(
            path,
            json.ValueKind == JsonValueKind.Array
                ? $"This has {MessageText.Count(json.GetArrayLength(), "element")}; "
                    + $"the most is {MessageText.Number(most)}."
                : "This must be an array."
        );
        return [];
    }

    /// <exception cref="InvalidInputException">Anything has been noted.</exception>
    public void ThrowIfAny()
    {
        if (Count > 0)
        {
            throw new InvalidInputException(this);
        }
    }
}
