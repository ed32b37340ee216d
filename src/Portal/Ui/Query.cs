using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Portal.Validation.Fields;

namespace Portal.Ui;

/// <summary>A page's query string. Searches, sorting and paging live there, so that they can be bookmarked.</summary>
internal sealed class Query(string uri)
{
    private readonly Dictionary<string, StringValues> _values = QueryHelpers.ParseQuery(new Uri(uri).Query);

    public Paging Paging =>
        new((int)Math.Clamp(Number("page") ?? 1, 1, 1_000_000), this["sort"], this["desc"] is not null);

    /// <summary>Null when it is absent or blank.</summary>
    public string? this[string name] =>
        _values.GetValueOrDefault(name).FirstOrDefault() is { Length: > 0 } value ? value.Replace('\0', ' ') : null;

    /// <summary>An address without its query.</summary>
    public static string PathOf(string uri) => uri.Split('?', '#')[0];

    public long? Number(string name)
    {
        if (this[name] is not { } text)
        {
            return null;
        }

        return long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Unreadable(name);
    }

    public DateOnly? Date(string name) =>
        this[name] is not { } text ? null : DateAttribute.Parse(text) ?? throw Unreadable(name);

    public T? Choice<T>(string name)
        where T : struct, Enum
    {
        if (this[name] is not { } text)
        {
            return null;
        }

        return Enum.TryParse<T>(text, ignoreCase: true, out var value) && Enum.IsDefined(value)
            ? value
            : throw Unreadable(name);
    }

    // Ignoring it would show a wider search than the address asks for.
    private static RefusedException Unreadable(string name) =>
        new($"The \"{name}\" in this page's address cannot be read.");
}
