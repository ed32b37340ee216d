using Portal.Files.Sheets;
using Portal.Shell;
using Portal.Api;
using Portal.Data.Storage;
using Portal.Data.Importing;
using Portal.Ui;
using Portal.Validation.Products;

namespace Portal.Importing;

/// <summary>Takes a file, shows it as it will be sent, lets its cells be mended, and imports it.</summary>
public sealed partial class ImportPage
{
    private Product _product = null!;
    private ImportFile? _file;
    private Survey? _survey;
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

    private int Rest => _survey is null ? 0 : _survey.Findings.Count - _survey.Good;

    private protected override Task LoadAsync()
    {
        Actor.Demand(Permission.Enter);
        _product = Catalog.Acats.FirstOrDefault(product => product.Slug == Slug) ?? throw new RefusedException("There is no such entry screen.");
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
_survey = null;
_imported = null;
    }

    private Task OpenAsync(Uploaded upload) => RunAsync($"Checking {upload.Name}", async stop =>
    {
        Close();
        _file = await Task.Run(
            () => Importer.Open(Actor, _product, upload.Name, upload.Content, stop), CancellationToken.None);
        if (WithHiddenRows is null)
        {
            await SurveyAsync(stop, isFirst: true);
        }
    });

    private Task ChooseAsync(HiddenRows choice) => RunAsync("Checking", stop =>
    {
        _survey = null;
        WithHiddenRows?.HiddenRows = choice;
        return WithHiddenRows is null ? Task.CompletedTask : SurveyAsync(stop, isFirst: true);
    });

    // Not a step that locks the page: the user may be typing in the next cell already.
    private Task MendAsync(Action mend) => RunAsync(null, stop =>
    {
        mend();
        return SurveyAsync(stop);
    });

    private Task TurnAsync(int skipped) => RunAsync(null, async _ => _preview = await Task.Run(() => Preview.OfAsync(Importer, Actor, _file!, _survey!, _onlyProblems, skipped), CancellationToken.None));

    private Task ImportAsync(bool onlyValid) => RunAsync("Importing", async stop =>
    {
        if (_imported is null && (_survey!.Earlier is null || await Browser.ConfirmAsync("Import it again?", "This file has been imported before. Its transactions would be there twice.", "Import again")))
        {
            try
            {
                _imported = await Task.Run(() => Importer.ImportAsync(Actor, _file!, _survey, onlyValid, Advance, stop), CancellationToken.None);
            }
            catch (RefusedException)
            {
                await SurveyAsync(stop);
                throw;
            }
        }
    });

    private Task DownloadRestAsync() => RunAsync(null, async _ =>
    {
        // Written now, because the file is read by one step at a time.
        var rest = Spool.Create();
        await Task.Run(() => Importer.WriteRestAsync(Actor, _file!, _survey!, rest), CancellationToken.None);
        rest.Position = 0;
        await Browser.DownloadAsync(Actor, _file!.RestName, rest);
    });

    private Task DownloadTemplateAsync() => Browser.DownloadAsync(Actor, $"{_product}.xlsx", Template.Workbook(_product, Lists));

    private async Task SurveyAsync(CancellationToken stop, bool isFirst = false)
    {
        var survey = await Task.Run(() => Importer.SurveyAsync(Actor, _file!, Advance, stop), CancellationToken.None);
        _onlyProblems = isFirst ? survey.Good < survey.Findings.Count : _onlyProblems && survey.Findings.Exists(finding => finding.Verdict != Verdict.Clean);
        _preview = await Task.Run(() => Preview.OfAsync(Importer, Actor, _file!, survey, _onlyProblems, isFirst ? 0 : _preview!.Skipped), CancellationToken.None);
        _survey = survey;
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
            await ActAsync(async () =>
            {
                try
                {
                    await (_file is null && step is null ? Task.CompletedTask : work(_cancel.Token));
                }
                catch (OperationCanceledException)
                {
                    Done = "Cancelled. Nothing was saved.";
                }
            }, reloads: false);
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
