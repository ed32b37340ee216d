using System.Collections;
using System.Reflection;
using Microsoft.Extensions.Options;
using Portal.Data.Webhooks;

namespace Portal.Hosting;

/// <summary>
/// Binds the settings, and notes every key and value that cannot be bound. The framework's binder stops at the first,
/// and does not say which of the two it was.
/// </summary>
internal sealed class SettingsBinder(IConfigurationSection section, List<string> faults)
    : IConfigureOptions<HostSettings>
{
    public void Configure(HostSettings options)
    {
        var given = section
            .AsEnumerable(makePathsRelative: true)
            .Where(setting => !string.IsNullOrEmpty(setting.Value))
            .OrderBy(setting => setting.Key, StringComparer.Ordinal);
        var sound = new List<KeyValuePair<string, string?>>();
        foreach (var setting in given)
        {
            if (!HasSetting(typeof(HostSettings), setting.Key.Split(':')))
            {
                faults.Add($"{section.Path}:{setting.Key} is not a setting.");
            }
            else if (!CanBind(setting))
            {
                faults.Add($"{section.Path}:{setting.Key} cannot be \"{setting.Value}\".");
            }
            else
            {
                sound.Add(setting);
            }
        }

        Bind(sound, options);
    }

    private static bool HasSetting(Type type, ReadOnlySpan<string> path)
    {
        if (path.IsEmpty)
        {
            return true;
        }

        // A secret under a misspelt key must not be quoted as a value that cannot be bound.
        if (type == typeof(List<WebhookSettings>))
        {
            return path.Length > 1 && HasSetting(typeof(WebhookSettings), path[1..]);
        }

        // What follows the name of a list or a dictionary is an index or a key.
        if (type.IsAssignableTo(typeof(ICollection)))
        {
            return true;
        }

        var property = type.GetProperty(path[0], BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase);
        return property is not null && HasSetting(property.PropertyType, path[1..]);
    }

    private static bool CanBind(KeyValuePair<string, string?> setting)
    {
        try
        {
            Bind([setting], new HostSettings());
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    // Without this option, a bad element of a list would be left out without a word.
    private static void Bind(IEnumerable<KeyValuePair<string, string?>> values, HostSettings settings)
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection(values).Build();
        configuration.Bind(settings, options => options.ErrorOnUnknownConfiguration = true);
    }
}
