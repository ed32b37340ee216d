using System.CommandLine;
using System.Globalization;
using Portal.Data.Storage;
using Portal.DataTrak.Records;
using Portal.Hosting;
using Portal.Validation;
using Portal.Validation.Products;

namespace Portal.Commands;

/// <summary>Results go to <see cref="Out"/>, problems to <see cref="Error"/>.</summary>
internal sealed record Terminal(TextReader In, TextWriter Out, TextWriter Error);

internal static class Exit
{
    public const int Success = 0;
    public const int BadInput = 1;
    public const int BadUsage = 2;
}

/// <summary>The commands of <c>acats-portal</c>, and the options that they share.</summary>
internal static class CommandLine
{
    public static Option<string> Data { get; } =
        new("--data")
        {
            Description = "The data folder, with the settings and any layouts of your own [default: data]",
            Recursive = true,
        };

    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var root = new RootCommand("ACATS Portal. With no command, it serves.") { Data };
        ServeCommand.Configure(root, terminal);
        root.Add(ServeCommand.Configure(new Command("serve", "Run the portal, and print its address"), terminal));
        root.Add(SheetCommands.Check(terminal));
        root.Add(SheetCommands.Build(terminal));
        root.Add(InspectCommand.Create(terminal));
        root.Add(BooksCommand.Create(terminal));
        root.Add(SandboxCommands.Create(terminal));
        root.Add(DoctorCommand.Create(terminal));
        root.Add(CertificateCommand.Create(terminal));
        root.Add(EarlierLayoutsCommand.Create(terminal));
        UpkeepCommands.Create(terminal).ToList().ForEach(root.Add);

        // A file name may start with @.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            await terminal.Error.WriteLineAsync(
                string.Join(
                    Environment.NewLine,
                    parsed.Errors.Select(error => error.Message).Append("See acats-portal --help.")
                )
            );
            return Exit.BadUsage;
        }

        try
        {
            return await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (Exception fault)
            when (fault
                    is SetupException
                        or Sandbox.SandboxException
                        or RefusedException
                        or BadFileException
                        or FitException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            await terminal.Error.WriteLineAsync(fault.Message);
            return Exit.BadInput;
        }
        catch (Exception fault) when (Outage.OfDatabase(fault) is { } cause)
        {
            await terminal.Error.WriteLineAsync($"The database failed: {cause.Message}");
            return Exit.BadInput;
        }
    }

    public static Setup LoadSetup(this ParseResult parsed) => Setup.Load(parsed.GetValue(Data));

    public static Argument<Product> ProductArgument() =>
        new("PRODUCT")
        {
            Description = string.Join(", ", Catalog.Acats),
            CustomParser = result =>
                Catalog.Acats.FirstOrDefault(product => product.Slug == result.Tokens[0].Value)
                ?? Fail<Product>(result, $"PRODUCT must be one of: {string.Join(", ", Catalog.Acats)}."),
        };

    /// <summary>A required date or time in one exact form.</summary>
    public static Option<DateTime> TimeOption(string name, string pattern, string shape, string description) =>
        new(name)
        {
            Description = description,
            HelpName = shape,
            Required = true,
            CustomParser = result =>
                DateTime.TryParseExact(
                    result.Tokens[0].Value,
                    pattern,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.None,
                    out var time
                ) && time.Year is >= 1990 and <= 2199
                    ? time
                    : Fail<DateTime>(result, $"{name} must be {shape}, from 1990 to 2199."),
        };

    /// <summary>A file that can be read more than once, even if it came down a pipe.</summary>
    public static Stream OpenInput(string path)
    {
        var file = File.Exists(path)
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            : throw new FileNotFoundException($"There is no file {path}.");
        if (file.CanSeek)
        {
            return file;
        }

        using (file)
        {
            var copy = new MemoryStream();
            file.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    private static T Fail<T>(System.CommandLine.Parsing.ArgumentResult result, string message)
    {
        result.AddError(message);
        return default!;
    }
}
