namespace Portal.Entry;

/// <summary>
/// A part of an entry screen that renders only when what it shows has changed, so that leaving a field never renders
/// the form.
/// </summary>
public abstract class FormPart : ComponentBase, IDisposable
{
    private object? _shown;

    [CascadingParameter]
    private protected EntryForm Form { get; set; } = null!;

    public void Dispose()
    {
        Form.Changed -= OnChanged;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized() => Form.Changed += OnChanged;

    protected override void OnParametersSet() => _shown = Snapshot();

    /// <summary>A value that is equal for as long as the part would look the same.</summary>
    private protected abstract object? Snapshot();

    private void OnChanged()
    {
        var now = Snapshot();
        if (!Equals(now, _shown))
        {
            _shown = now;
            StateHasChanged();
        }
    }
}
