using Portal.Api;
using Portal.Data.Importing;
using Portal.Data.Storage;
using Portal.Files.Sheets;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Products;

namespace Portal.Importing;

/// <summary>Takes a file, shows it as it will be sent, lets its cells be mended, and imports it.</summary>
public sealed partial class ImportPage
{
    private const string ImportStep = "Importing";

    private Product _product = null!;
    private ImportFile? _file;
    private ImportSummary? _summary;
    private Preview? _preview;
    private CancellationTokenSource _cancel = new();
    private Task _last = Task.CompletedTask;
    private string? _step;
    private double _percent;
    private bool _onlyProblems;
    private int? _imported;

    [Parameter]
    public string Slug { get; set; } = "";

    [Inject]
    private Importer Importer { get; set; } = null!;

    [Inject]
    private Spool Spool { get; set; } = null!;

    private SheetImport? WithHiddenRows => _file is SheetImport { HiddenRowsInWords: not null } sheet ? sheet : null;

    private bool IsPastCancelling => _step == ImportStep && _percent > 100 * Importer.CancellablePart;

    private int Rest => _summary is null ? 0 : _summary.Entries.Count - _summary.Good;

    private int LeftOut => _summary!.Good - _summary.Entries.Count(_file!.Takes);

    // An import of an earlier version left no mark on its items, so only the file is known again.
    private bool WouldDouble =>
        _summary!.Entries.Exists(entry => entry.ImportedAs is not null && _file!.Takes(entry))
        || (_summary.Earlier is not null && _summary.Entries.TrueForAll(entry => entry.ImportedAs is null));

    private protected override Task LoadAsync()
    {
        Actor.Demand(Permission.Enter);
        _product = Catalog.Acats.FirstOrDefault(product => product.Slug == Slug)
            ?? throw new RefusedException("There is no such entry screen.");
        Close();
        return Task.CompletedTask;
    }

    private protected override void Leave()
    {
        _cancel.Cancel();
        _ = _last.ContinueWith(_ => _file?.Dispose(), TaskScheduler.Default);
    }

    private void Close()
    {
        _file?.Dispose();
        _file = null;
        _summary = null;
        _imported = null;
    }

    private Task OpenAsync(Uploaded upload) => RunAsync($"Checking {upload.Name}", async cancellationToken =>
        {
            Close();
            _file = await Task.Run(
                () => Importer.Open(Actor, _product, upload.Name, upload.Content, cancellationToken),
                CancellationToken.None
            );
            if (WithHiddenRows is null)
            {
                await SummarizeAsync(cancellationToken, isFirst: true);
            }
        });

    private Task ChooseAsync(HiddenRows choice) => RunAsync("Checking", cancellationToken =>
        {
            _summary = null;
            WithHiddenRows?.HiddenRows = choice;
            return WithHiddenRows is null ? Task.CompletedTask : SummarizeAsync(cancellationToken, isFirst: true);
        });

    // Not a step that locks the page: the user may be typing in the next cell already.
    private Task MendAsync(Action mend) => RunAsync(null, cancellationToken =>
        {
            mend();
            return SummarizeAsync(cancellationToken);
        });

    private Task TickAsync(Action tick) => RunAsync(null, _ =>
        {
            tick();
            return Task.CompletedTask;
        });

    private Task TurnAsync(int skipped) =>
        RunAsync(null, async _ =>
            _preview = await Task.Run(
                () => Preview.OfAsync(Importer, Actor, _file!, _summary!, _onlyProblems, skipped),
                CancellationToken.None
            )
        );

    private Task ImportAsync(bool onlyValid) => RunAsync(ImportStep, async cancellationToken =>
        {
            if (
                _imported is null
                && (
                    !WouldDouble
                    || await Browser.ConfirmAsync(
                        "Import it again?",
                        "Transactions of this file have been imported before. They would be there twice.",
                        "Import again"
                    )
                )
            )
            {
                try
                {
                    _imported = await Task.Run(
                        () => Importer.ImportAsync(Actor, _file!, _summary!, onlyValid, Advance, cancellationToken),
                        CancellationToken.None
                    );
                }
                catch (RefusedException)
                {
                    await SummarizeAsync(cancellationToken);
                    throw;
                }
            }
        });

    private Task DownloadRestAsync() => RunAsync(null, async _ =>
        {
            // Written now, because the file is read by one step at a time.
            var rest = Spool.Create();
            await Task.Run(() => Importer.WriteRestAsync(Actor, _file!, _summary!, rest), CancellationToken.None);
            rest.Position = 0;
            await Browser.DownloadAsync(Actor, _file!.RestName, rest);
        });

    private Task DownloadTemplateAsync() =>
        Browser.DownloadAsync(Actor, $"{_product}.xlsx", Template.Workbook(_product, Lists));

    private async Task SummarizeAsync(CancellationToken cancellationToken, bool isFirst = false)
    {
        var summary = await Task.Run(
            () => Importer.CheckAsync(Actor, _file!, Advance, cancellationToken),
            CancellationToken.None
        );
        _onlyProblems = isFirst
            ? summary.Good < summary.Entries.Count
            : _onlyProblems && summary.Entries.Exists(entry => entry.NeedsALook);
        _preview = await Task.Run(
            () => Preview.OfAsync(Importer, Actor, _file!, summary, _onlyProblems, isFirst ? 0 : _preview!.Skipped),
            CancellationToken.None
        );
        _summary = summary;
    }

    /// <summary>Steps run one after another, so that a mend made during a check is not lost.</summary>
    private Task RunAsync(string? step, Func<CancellationToken, Task> work)
    {
        _last = AfterAsync(_last);
        return _last;

        async Task AfterAsync(Task earlier)
        {
            await earlier;
            _step = step;
            _percent = 0;
            _cancel = new();
            StateHasChanged();
            await ActAsync(
                async () =>
                {
                    try
                    {
                        await (_file is null && step is null ? Task.CompletedTask : work(_cancel.Token));
                    }
                    catch (OperationCanceledException)
                    {
                        Done = "Cancelled. Nothing was saved.";
                    }
                },
                reloads: false
            );
            _step = null;
        }
    }

    private void Advance(double part)
    {
        if (_step is not null && (part * 100) - _percent >= 1)
        {
            _percent = part * 100;
            _ = InvokeAsync(StateHasChanged);
        }
    }
}
