using Microsoft.Extensions.Options;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.Validation;
using Portal.Validation.Codes;
using Portal.Validation.Rules;

namespace Portal.Hosting;

/// <summary>What the data folder and the environment say about an installation, read and checked.</summary>
internal sealed record Setup(IConfiguration Configuration, HostSettings Settings, LayoutSet Layouts, Rulebook Rulebook)
{
    public const string FileName = "settings.json";
    private const string Section = "Portal";

    /// <summary>The mode and the folder, which a slip in --data or in the settings would change unnoticed.</summary>
    public string Whereabouts
    {
        get
        {
            var mode = Installation.ModeOf(Settings);
            var file = File.Exists(Settings.InData(FileName)) ? "" : $", which has no {FileName}";
            return $"This is {mode}, in {Settings.DataFolder}{file}.";
        }
    }

    /// <param name="overrides">Settings that outrank the file and the environment, by their full keys.</param>
    /// <exception cref="SetupException">With every fault of the settings, the layouts and the code lists.</exception>
    public static Setup Load(string? dataFolder, IEnumerable<KeyValuePair<string, string?>>? overrides = null)
    {
        var faults = new List<string>();
        dataFolder = FolderOf(dataFolder);
        var configuration = Read(Path.Combine(dataFolder, FileName), overrides, faults);
        var settings = ReadSettings(configuration, dataFolder, faults);
        var layouts = Collect(() => LayoutSet.Load(settings.InData("layouts")), faults);
        var lists = Collect(() => CodeLists.Load(settings.InData("code-lists")), faults);
        SetupException.ThrowIfAny(faults);
        return new Setup(configuration, settings, layouts!, new Rulebook(lists!));
    }

    public static string FolderOf(string? given) =>
        Path.GetFullPath(
            given ?? Environment.GetEnvironmentVariable($"{Section}__DataFolder") ?? new PortalSettings().DataFolder
        );

    /// <param name="urls">From the command line.</param>
    public bool ListensOnHttps(string? urls) =>
        Configuration
            .GetSection("Kestrel:Endpoints")
            .GetChildren()
            .Select(endpoint => endpoint["Url"])
            .DefaultIfEmpty(urls ?? Configuration["urls"] ?? Configuration["ASPNETCORE_URLS"])
            .Any(url => url?.Contains("https://", StringComparison.OrdinalIgnoreCase) == true);

    /// <summary>
    /// The certificate files of the Kestrel section, with full paths. Kestrel would look beside the program, where a
    /// file that is not in the data folder is still found.
    /// </summary>
    public Dictionary<string, string?> KestrelFiles()
    {
        string FullPath(string path)
        {
            var inData = Settings.InData(path);
            var besideProgram = Path.Combine(AppContext.BaseDirectory, path);
            return !File.Exists(inData) && File.Exists(besideProgram) ? besideProgram : inData;
        }
        return Configuration
            .GetSection("Kestrel")
            .AsEnumerable()
            .Where(pair =>
                pair.Key.EndsWith("Path", StringComparison.OrdinalIgnoreCase) && !string.IsNullOrEmpty(pair.Value)
            )
            .ToDictionary(pair => pair.Key, string? (pair) => FullPath(pair.Value!));
    }

    private static IConfigurationRoot Read(
        string path,
        IEnumerable<KeyValuePair<string, string?>>? overrides,
        List<string> faults
    )
    {
        var builder = new ConfigurationBuilder();
        try
        {
            var file = File.Exists(path) ? new ConfigurationBuilder().AddJsonFile(path).Build() : null;
            builder.AddInMemoryCollection(file?.AsEnumerable());

            // A setting written outside its section would otherwise be ignored without a word.
            faults.AddRange(
                typeof(HostSettings)
                    .GetProperties()
                    .Where(property => file?.GetSection(property.Name).Exists() == true)
                    .Select(property => $"{FileName}: {property.Name} belongs inside \"{Section}\".")
            );
            faults.AddRange(
                (file?.GetChildren() ?? [])
                    .Where(other =>
                        !other.Key.Equals(Section, StringComparison.OrdinalIgnoreCase)
                        && other[nameof(PortalSettings.Mode)] is not null
                    )
                    .Select(other => $"{FileName}: the section \"{other.Key}\" should be called \"{Section}\".")
            );
        }
        catch (InvalidDataException unreadable)
        {
            faults.Add($"{FileName} is not valid JSON: {unreadable.GetBaseException().Message}");
        }

        return builder.AddEnvironmentVariables().AddInMemoryCollection(overrides).Build();
    }

    // Settings with faults are still given, so that the layouts and the code lists are checked in the same run.
    private static HostSettings ReadSettings(IConfiguration configuration, string dataFolder, List<string> faults)
    {
        var settings = new HostSettings();
        new SettingsBinder(configuration.GetSection(Section), faults).Configure(settings);
        settings.DataFolder = dataFolder;

        IValidateOptions<HostSettings>[] validators = [new HostSettingsValidator(), new TransportSettingsValidator()];
        foreach (var validator in validators)
        {
            faults.AddRange(validator.Validate(Options.DefaultName, settings).Failures ?? []);
        }

        return settings;
    }

    private static T? Collect<T>(Func<T> load, List<string> faults)
    {
        try
        {
            return load();
        }
        catch (SetupException broken)
        {
            faults.AddRange(broken.Faults);
            return default;
        }
    }
}
