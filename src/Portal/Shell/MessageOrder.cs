using Microsoft.AspNetCore.Components.Server.Circuits;

namespace Portal.Shell;

/// <summary>Handles a browser's messages in the order in which they came.</summary>
/// <remarks>
/// Blazor queues events, but takes the browser's receipt for a render at once. On a busy server that receipt can
/// overtake an event, whose handler is then forgotten, and a click or a changed value is lost.
/// </remarks>
internal sealed class MessageOrder : CircuitHandler
{
    /// <summary>Puts work on the circuit's own queue, which only a component can reach.</summary>
    public Func<Func<Task>, Task> Enqueue { get; set; } = work => work();

    public override Func<CircuitInboundActivityContext, Task> CreateInboundActivityHandler(
        Func<CircuitInboundActivityContext, Task> next
    ) => context => Enqueue(() => next(context));
}
