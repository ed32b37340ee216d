namespace Portal.Ui;

/// <summary>A component that shows the time, and so renders again every few seconds.</summary>
public abstract class Ticking : ComponentBase, IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(10);
    private Timer? _timer;

    public void Dispose()
    {
        _timer?.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized() =>
        _timer = new Timer(_ => InvokeAsync(StateHasChanged), null, Period, Period);
}
