namespace Portal.Ui;

/// <summary>A part of a page that loads and acts by itself, as a page does, and shows its own refusals.</summary>
public abstract class PortalPanel : PortalPage
{
    // Where the keyboard goes is for the page to say.
    protected override Task OnAfterRenderAsync(bool firstRender) => Task.CompletedTask;
}
