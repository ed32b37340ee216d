using Portal.Data.Books;
using Portal.Data.Proposals;
using Portal.Data.Storage;
using Portal.Files.Sheets;
using Portal.Shell;
using Portal.Training;
using Portal.Ui;
using Portal.Validation.Fields;

namespace Portal.Books;

/// <summary>What a firm has loaded of its books, and the loading of more.</summary>
public sealed partial class BooksPage
{
    private List<BookLoad> _loads = [];
    private IReadOnlyList<SheetProblem> _problems = [];
    private string _asOf = "";
    private bool _prepares;

    private protected override string[] Watches => [WriteLock.Entry];

    [Inject]
    private BookReader Reader { get; set; } = null!;

    [Inject]
    private BookLoader Loader { get; set; } = null!;

    [Inject]
    private ProposalPreparer Preparer { get; set; } = null!;

    [Inject]
    private PortalSettings Settings { get; set; } = null!;

    [Inject]
    private DemoBooks DemoBooks { get; set; } = null!;

    private bool MayLoad => Actor.May(Permission.ManageFirm);

    private protected override async Task LoadAsync()
    {
        _loads = await Reader.ListAsync(Actor);
        _prepares = await Preparer.IsOnAsync(Actor);
    }

    private static string NameOf(BookList list) => list.ToString().ToLowerInvariant();

    private async Task LoadAsync(BookList list, Uploaded uploaded)
    {
        await using var content = uploaded.Content;
        if (IsBusy)
        {
            Refusal = $"Another file was still loading, so {uploaded.Name} was not taken. Choose it again.";
            return;
        }

        await ActAsync(async () =>
        {
            _problems = [];
            StateHasChanged();
            var result = await LoadOrAskAsync(new BookFile(list, uploaded.Name, content) { AsOf = ReadAsOf() });
            _problems = result.Problems;
            var load = result.Load ?? throw new RefusedException($"{uploaded.Name} has errors. Nothing was changed.");
            Done =
                $"Loaded {MessageText.Count(load.Rows, "row")} of {NameOf(list)}, as of {MessageText.Date(load.AsOf)}.";
        });
    }

    private DateOnly? ReadAsOf()
    {
        if (_asOf.Trim() == "")
        {
            return null;
        }

        return DateAttribute.Parse(_asOf.Trim())
            ?? throw new RefusedException("The date must be MM-DD-CCYY, or blank for today. Nothing was changed.");
    }

    private async Task<LoadResult> LoadOrAskAsync(BookFile file)
    {
        try
        {
            return await Task.Run(() => Loader.LoadAsync(Actor, file, Cancellation));
        }
        catch (BooksWouldShrinkException shrinking)
        {
            if (!await Browser.ConfirmAsync("Is the file whole?", shrinking.Comparison, "Replace them"))
            {
                throw;
            }

            file.Content.Position = 0;
            return await LoadOrAskAsync(file with { MayShrink = true });
        }
        catch (BooksWouldAgeException older)
        {
            if (!await Browser.ConfirmAsync("Load the older file?", older.Comparison, "Replace them"))
            {
                throw;
            }

            file.Content.Position = 0;
            return await LoadOrAskAsync(file with { MayBeOlder = true });
        }
    }

    private Task RemoveAsync(BookList list) =>
        ActAsync(async () =>
        {
            if (
                await Browser.ConfirmAsync(
                    $"Remove the {NameOf(list)}?",
                    "Proposals do without them until you load a file again.",
                    "Remove"
                )
            )
            {
                await Task.Run(() => Loader.RemoveAsync(Actor, list));
            }
        });

    private Task LoadDemoAsync() => ActAsync(() => Task.Run(() => DemoBooks.LoadAsync(Actor)));

    private Task SetPreparingAsync(ChangeEventArgs change)
    {
        _prepares = change.Value is true;
        return ActAsync(() => Preparer.SetAsync(Actor, _prepares));
    }

    private Task SampleAsync(BookList list) =>
        Browser.DownloadAsync(Actor, DemoBooks.NameOf(list), DemoBooks.Open(list));

    private Task TemplateAsync(BookList list)
    {
        var columns = BookColumns
            .Of(list)
            .Select(column => new TemplateColumn(
                column.Label,
                column.Kind,
                column.Kind is CodeAttribute code ? Lists[code.List] : null,
                ""
            ));
        return Browser.DownloadAsync(Actor, $"books-{NameOf(list)}.xlsx", Template.Workbook(columns, $"{list}"));
    }
}
