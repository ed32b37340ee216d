using System.CommandLine;
using System.CommandLine.Parsing;
using Portal.Data.Books;
using Portal.Sandbox;
using Portal.Training;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Commands;

/// <summary>Loads one of a firm's lists, also while the portal runs.</summary>
internal static class BooksCommand
{
    private static readonly Argument<string> File = new("FILE");
    private static readonly Option<string> Firm = new("--firm")
    {
        Description = "The participant number of the firm whose books these are",
        HelpName = "N",
        Required = true,
    };
    private static readonly Option<DateOnly?> AsOf = new("--as-of")
    {
        Description = "The day whose close the file shows [default: today]",
        HelpName = "YYYY-MM-DD",
        CustomParser = ParseDate,
    };
    private static readonly Option<bool> Force = new("--force")
    {
        Description = "Load it even if it has less than half the rows of the last, or an earlier date",
    };

    public static Command Create(Terminal terminal)
    {
        var books = new Command("books", "Replace one of the lists of a firm's books");
        foreach (var list in Enum.GetValues<BookList>())
        {
            var name = list.ToString().ToLowerInvariant();
            var command = new Command(name, $"Replace the {name} with those of a spreadsheet")
            {
                File,
                Firm,
                AsOf,
                Force,
            };
            command.SetAction(parsed => LoadAsync(list, parsed, terminal));
            books.Add(command);
        }

        return books;
    }

    private static DateOnly? ParseDate(ArgumentResult result)
    {
        var date = DateAttribute.Parse(result.Tokens[0].Value);
        if (date is null)
        {
            result.AddError("--as-of must be a date, as YYYY-MM-DD.");
        }

        return date;
    }

    private static async Task LoadAsync(BookList list, ParseResult parsed, Terminal terminal)
    {
        var setup = parsed.LoadSetup();
        var path = parsed.GetRequiredValue(File);
        UpkeepCommands.RequireDatabase(setup.Settings);
        await using var content = CommandLine.OpenInput(path);
        await using var services = await UpkeepCommands.OpenAsync(setup, collection =>
            UseSandboxClock(collection, setup.Settings)
        );

        var actor = Actor.System(parsed.GetRequiredValue(Firm).PadLeft(ParticipantNumber.Length, '0'));
        var file = new BookFile(list, Path.GetFileName(path), content)
        {
            AsOf = parsed.GetValue(AsOf),
            MayShrink = parsed.GetValue(Force),
            MayBeOlder = parsed.GetValue(Force),
        };
        try
        {
            var result = await services.GetRequiredService<BookLoader>().LoadAsync(actor, file);
            result.Problems.ForEach(terminal.Error.WriteLine);
            var load = result.Load ?? throw new RefusedException("The file has errors. Nothing was changed.");
            await terminal.Out.WriteLineAsync(
                $"Loaded {MessageText.Count(load.Rows, "row")} as the {list} list of firm {actor.Firm}, "
                    + $"as of {MessageText.Date(load.AsOf)}."
            );
        }
        catch (BooksWouldShrinkException shrinking)
        {
            throw new RefusedException($"{shrinking.Message} If the file is whole, load it with --force.");
        }
        catch (BooksWouldAgeException older)
        {
            throw new RefusedException($"{older.Message} If you mean the older file, load it with --force.");
        }
    }

    // Books that were dated by the real clock could be stale on arrival.
    private static void UseSandboxClock(IServiceCollection services, PortalSettings settings)
    {
        if (settings.IsSandbox && SandboxStorage.PeekClock(settings.InData("sandbox")) is { } reached)
        {
            var clock = new SandboxClock();
            clock.MoveTo(reached);
            services.AddSingleton(new BusinessClock(clock, settings.Schedule));
        }
    }
}
