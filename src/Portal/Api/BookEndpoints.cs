using System.ComponentModel;
using Portal.Data.Books;
using Portal.Files.Sheets;
using Portal.Validation.Rules;

namespace Portal.Api;

internal sealed record BookView(
    BookList List,
    DateOnly AsOf,
    int Rows,
    [property: Description("Too old for a request to be answered without a person.")] bool IsStale,
    string LoadedBy,
    DateTimeOffset LoadedAt
)
{
    public static BookView Of(BookLoad load, BookReader reader) =>
        new(load.List, load.AsOf, load.Rows, reader.IsStale(load), load.LoadedBy, load.At.AsUtc());
}

internal sealed record LoadedBook(
    BookView Book,
    [property: Description("By row of the file.")] Dictionary<string, List<string>> Warnings
);

internal static class BookEndpoints
{
    private static readonly Parameter AsOf = Parameter.Date(
        "asOf",
        "The day whose close the file shows; today if left out."
    );
    private static readonly Parameter Force = Parameter.Choice(
        "force",
        "Loads it even if it has less than half the rows of the last, or an earlier date.",
        ["true", "false"]
    );

    public static void MapBooks(this RouteGroupBuilder group)
    {
        group.MapGet("", ListAsync).WithName("listBooks").WithSummary("List what is loaded of your firm's books");
        foreach (var list in Enum.GetValues<BookList>())
        {
            var name = FieldPaths.Camel($"{list}");
            group
                .MapPut($"/{name}", (ApiCall call, BookLoader loader, BookReader reader) =>
                    LoadAsync(list, call, loader, reader)
                )
                .WithName($"load{list}")
                .WithSummary($"Replace the {name} with those of a spreadsheet")
                .WithMetadata(new EndpointParameters([AsOf, Force]) { TakesFile = true });
        }
    }

    private static async Task<Listing<BookView>> ListAsync(ApiCall call, BookReader reader)
    {
        var loads = await reader.ListAsync(call.Actor);
        return new([.. loads.OrderBy(load => load.List).Select(load => BookView.Of(load, reader))], NextPage: null);
    }

    private static async Task<LoadedBook> LoadAsync(BookList list, ApiCall call, BookLoader loader, BookReader reader)
    {
        call.Actor.Demand(Permission.ManageFirm);
        await using var content = await call.ReadFileAsync(BookLoader.Most.Megabytes);
        var file = new BookFile(list, "the API", content)
        {
            AsOf = call.Date(AsOf),
            MayShrink = call[Force] == "true",
            MayBeOlder = call[Force] == "true",
        };
        try
        {
            var result = await loader.LoadAsync(call.Actor, file, call.Cancellation);
            ByRow(result.Problems, Level.Error).ThrowIfAny();
            return new LoadedBook(BookView.Of(result.Load!, reader), ByRow(result.Problems, Level.Warning));
        }
        catch (BooksWouldShrinkException shrinking)
        {
            throw new RefusedException($"{shrinking.Message} If the file is whole, send it again with force=true.");
        }
        catch (BooksWouldAgeException older)
        {
            throw new RefusedException($"{older.Message} If you mean the older file, send it again with force=true.");
        }
    }

    private static FieldNotes ByRow(List<SheetProblem> problems, Level level) =>
        problems
            .Where(problem => problem.Level == level)
            .Aggregate(new FieldNotes(), (notes, problem) => notes.With($"row {problem.Row}", problem.Message));
}
