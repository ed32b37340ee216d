using System.Globalization;
using Portal.Data.Inbox;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;
using Portal.Hosting;
using Portal.Sandbox;
using Portal.Ui;

namespace Portal.Viewer;

public sealed partial class ViewerPage
{
    private const int MostMegabytes = 1024;
    private const int PageSize = 50;

    private ViewedFile? _file;
    private FileSummary? _summary;
    private Layout? _layout;
    private ViewedRecord? _chosen;
    private LayoutField? _field;
    private IReadOnlyList<Column<ViewedRecord>> _exported = [];

    // One more than a page, which says whether another follows.
    private List<ViewedRecord> _rows = [];
    private int _skipped;
    private bool _isReading;

    // A stored file is read only as what it is: another kind's layout would leave its tax ids unmasked.
    private bool _isStored;

    // Kept out of the address, since it could be a tax id.
    private string _typed = "";
    private string _filter = "";

    [Inject]
    private FileKinds Kinds { get; set; } = null!;

    [Inject]
    private ReceivedFiles Received { get; set; } = null!;

    [Inject]
    private Spool Spool { get; set; } = null!;

    [Inject]
    private HostSettings Settings { get; set; } = null!;

    private bool HasMessages => _summary is { Messages: > 0 };

    private bool HasRows => _layout is not null || HasMessages;

    private IEnumerable<LayoutField> Fields => _layout!.Fields.Where(each => !each.IsConstant);

    private protected override async Task LoadAsync()
    {
        Actor.Demand(Permission.Read);
        Leave();
        if (Query.Number("received") is { } id)
        {
            var (name, stored, kinds) = await Received.OpenForViewerAsync(Actor, id);
            await using (stored)
            {
                await OpenAsync(name, await Task.Run(() => Spool.CopyAsync(stored, int.MaxValue)), kinds);
            }
        }
    }

    private protected override void Leave()
    {
        _file?.Dispose();
        _file = null;
        _summary = null;
        _layout = null;
        _chosen = null;
        _rows = [];
        _typed = "";
    }

    private Task Read(Func<Task> read) => ActAsync(read, reloads: false);

    /// <param name="kindsWhenStored">For a stored file, the kinds with the layouts by which it was taken in.</param>
    private Task OpenAsync(string name, Stream content, FileKinds? kindsWhenStored = null)
    {
        _file = new ViewedFile(kindsWhenStored ?? Kinds, name, content);
        _isStored = kindsWhenStored is not null;
        return SummarizeAsync(null);
    }

    private Task OpenSampleAsync(string name)
    {
        _file = new ViewedFile(Kinds, name, ViewerSamples.Open(name));
        _isStored = false;
        return SummarizeAsync(ViewerSamples.KindOf(name));
    }

    private async Task SummarizeAsync(string? kindId)
    {
        _file!.KindId = _isStored ? null : kindId;
        _summary = null;
        _layout = null;
        _chosen = null;
        _summary = await WithProgressAsync(file => file.Summarize());
        if (_summary is { Layouts.Count: > 0 })
        {
            await ShowAsync(_summary.Layouts.Index().MaxBy(each => (each.Item.Count, each.Item.Layout.Length)).Index);
        }
        else if (HasMessages)
        {
            await ListAsync(
                _summary!.Kind.MessageColumns.Select(label => new Column<ViewedRecord>(label, row =>
                    row.Message![label]
                ))
            );
        }
    }

    private Task ShowAsync(object? index)
    {
        _layout = _summary!
            .Layouts[Math.Clamp(Convert.ToInt32(index, CultureInfo.InvariantCulture), 0, _summary.Layouts.Count - 1)]
            .Layout;
        return ListAsync(
            Fields.Select(field => new Column<ViewedRecord>(field.Label, row =>
                RecordDisplay.Value(row.Record!.Value, field, Lists)
            )
            {
                IsNumber = field.Codes is null && MainframeFormats.IsNumber(field.Format),
            })
        );
    }

    private Task ListAsync(IEnumerable<Column<ViewedRecord>> values)
    {
        _rows = [];
        _exported =
        [
            new("Line", row => row.Line.ToString(CultureInfo.InvariantCulture)) { IsNumber = true },
            .. values,
            new("Faults", row => string.Join(' ', row.Faults)),
        ];
        return TurnAsync(0);
    }

    private async Task TurnAsync(int skip)
    {
        _filter = skip == 0 ? _typed.Trim() : _filter;
        var matches = Matcher();
        _rows = await WithProgressAsync(file => file.Records().Where(matches).Skip(skip).Take(PageSize + 1).ToList());
        _skipped = Math.Max(0, skip);
        _chosen = _rows.FirstOrDefault();
        _field = null;
    }

    private async Task FindAsync(Fault fault)
    {
        if (HasMessages)
        {
            _chosen = await WithProgressAsync(file => file.Records().FirstOrDefault(row => row.Faults.Contains(fault)));
            return;
        }

        _chosen = await WithProgressAsync(file => file.Records().FirstOrDefault(row => row.Line >= fault.Line));
        _chosen = _chosen?.Line == fault.Line ? _chosen : null;
        _field = _chosen?.Record?.Layout.All.FirstOrDefault(field =>
            field.Start < fault.Column && fault.Column <= field.End
        );
    }

    // Only what is shown is searched, or a filter would give a masked value away digit by digit.
    private Func<ViewedRecord, bool> Matcher()
    {
        var layout = _layout;
        var columns = _exported;
        var filter = _filter;
        return row =>
            row.Record?.Layout == layout
            && (
                filter == ""
                || columns.Any(column => column.Text(row).Contains(filter, StringComparison.OrdinalIgnoreCase))
            );
    }

    private async IAsyncEnumerable<ViewedRecord> ExportRows()
    {
        var file = _file!;
        var matches = Matcher();
        using var chunks = file.Records().Where(matches).Chunk(1000).GetEnumerator();
        while (await Task.Run(chunks.MoveNext))
        {
            foreach (var row in chunks.Current)
            {
                yield return row;
            }
        }
    }

    private async Task<T> WithProgressAsync<T>(Func<ViewedFile, T> read)
    {
        var file = _file!;
        var reading = Task.Run(() => read(file));
        while (await Task.WhenAny(reading, Task.Delay(200)) != reading)
        {
            _isReading = true;
            StateHasChanged();
        }

        _isReading = false;
        var result = await reading;
        return file == _file ? result : throw new RefusedException("The file was closed.");
    }

    private Tone SummaryTone =>
        _summary switch
        {
            null => Tone.Info,
            { FaultCount: 0 } => Tone.Good,
            _ => Tone.Warn,
        };

    private void Choose(ViewedRecord row, LayoutField? field)
    {
        _chosen = row;
        _field = field;
    }

    private string FieldCaption =>
        _field is null
            ? "Choose a value to see its bytes."
            : $"{_field.Label}: bytes {_field.Bytes}, {_field.Source.ToString().ToLowerInvariant()}.";

    private string SummaryText()
    {
        if (_summary is null)
        {
            return "The kind of this file cannot be told from its content. Choose it.";
        }

        var records = _summary.Layouts.Sum(each => each.Count);
        var found =
            _summary.Kind.MessageColumns.Count > 0
                ? MessageText.Count(_summary.Messages, "message")
                : MessageText.Count(records, "record");
        return $"{found}, {MessageText.Count(_summary.FaultCount, "fault")}.";
    }
}
