using Microsoft.AspNetCore.Components;
using Portal.Shell;

namespace Portal.Tests.Screens;

public class MessageOrderTests
{
    [Fact]
    public async Task A_receipt_that_comes_during_a_render_waits_behind_the_event_that_came_before_it()
    {
        var dispatcher = Dispatcher.CreateDefault();
        var order = new MessageOrder { Enqueue = dispatcher.InvokeAsync };
        List<string> handled = [];
        using var isRendering = new SemaphoreSlim(0);
        using var mayFinish = new SemaphoreSlim(0);
        var render = Task.Run(() =>
            dispatcher.InvokeAsync(() =>
            {
                isRendering.Release();
                mayFinish.Wait();
                handled.Add("render");
            })
        );
        await isRendering.WaitAsync();

        var click = order.CreateInboundActivityHandler(_ => dispatcher.InvokeAsync(() => handled.Add("click")))(null);
        var receipt = order.CreateInboundActivityHandler(_ =>
        {
            handled.Add("receipt");
            return Task.CompletedTask;
        })(null);
        mayFinish.Release();
        await Task.WhenAll(render, click, receipt);

        Assert.Equal(["render", "click", "receipt"], handled);
    }
}
