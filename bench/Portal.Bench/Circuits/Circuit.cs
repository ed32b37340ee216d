using System.Collections.Concurrent;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Portal.Bench.Circuits;

/// <summary>
/// The browser's end of a Blazor Server connection: it raises events, and answers renders and script calls.
/// </summary>
internal sealed class Circuit(ClientWebSocket socket, Uri site) : IDisposable
{
    private const long Invocation = 1;
    private const long Ping = 6;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly SemaphoreSlim _oneSender = new(1);
    private readonly Rendered _rendered = new();
    private readonly ConcurrentDictionary<string, TaskCompletionSource> _awaited = [];
    private Task _listening = Task.CompletedTask;
    private long _dispatcher;
    private int _calls;

    public bool IsConnected => !_listening.IsCompleted;

    public async Task StartAsync(string path, IEnumerable<string> markers, string shows)
    {
        await socket.SendAsync(
            "{\"protocol\":\"blazorpack\",\"version\":1}\u001e"u8.ToArray(),
            WebSocketMessageType.Text,
            true,
            CancellationToken.None
        );
        await socket.ReceiveAsync(new byte[3], CancellationToken.None);
        _listening = ListenAsync();
        await UntilAsync("started", () =>
            SendAsync([
                Invocation,
                HubMessages.NoHeaders,
                "started",
                "StartCircuit",
                new object[] { site.ToString(), new Uri(site, path).ToString(), "[]", "" },
            ])
        );
        var operations = markers.Select(
            (marker, index) =>
                new
                {
                    type = "add",
                    ssrComponentId = index + 1,
                    marker = JsonNode.Parse(marker),
                }
        );
        await UntilAsync(shows, () =>
            CallAsync("UpdateRootComponents", JsonSerializer.Serialize(new { batchId = 1, operations }), "")
        );
    }

    /// <summary>Changes the input with that id, and waits until the server has handled it.</summary>
    public Task ChangeAsync(string id, string value) => RaiseAsync(id, "change", new { value });

    /// <summary>
    /// Submits the form of the component that has that id or class, and waits until the text or id has been rendered.
    /// </summary>
    public Task SubmitAsync(string element, string shows) =>
        UntilAsync(shows, () => RaiseAsync(element, "submit", new { }));

    public void Dispose() => socket.Dispose();

    private Task RaiseAsync(string element, string eventName, object details)
    {
        var call = $"{++_calls}";
        var arguments = JsonSerializer.Serialize(
            new[] { new { eventHandlerId = _rendered.Handler(element, "on" + eventName), eventName }, details }
        );
        return UntilAsync($"call {call}", () =>
            CallAsync("BeginInvokeDotNetFromJS", call, null, "DispatchEventAsync", _dispatcher, arguments)
        );
    }

    private async Task UntilAsync(string sign, Func<Task> act)
    {
        var seen = _awaited[sign] = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await act();
        await await Task.WhenAny(seen.Task, _listening).WaitAsync(Patience);
    }

    private void Saw(string sign)
    {
        if (_awaited.TryRemove(sign, out var seen))
        {
            seen.SetResult();
        }
    }

    private async Task ListenAsync()
    {
        await using var stream = new BufferedStream(WebSocketStream.Create(socket, WebSocketMessageType.Binary));
        while (true)
        {
            await (
                await HubMessages.ReadAsync(stream) switch
                {
                    [Invocation, _, _, string target, object?[] arguments, ..] => AnswerAsync(target, arguments),
                    [Ping] => SendAsync([Ping]),
                    [_, _, string call, ..] => Task.Run(() => Saw(call)),
                    var closing => throw new IOException(
                        $"The server closed the connection: {string.Join(' ', closing)}"
                    ),
                }
            );
        }
    }

    private async Task AnswerAsync(string target, object?[] arguments)
    {
        switch (target, arguments)
        {
            case ("JS.RenderBatch", [long batch, byte[] bytes]):
                var texts = _rendered.Apply(bytes);
                await CallAsync("OnRenderCompleted", batch, null);
                Array.ForEach(texts, Saw);
                break;
            case ("JS.BeginInvokeJS", [long call, string function, var json, ..]):
                await RunScriptAsync(call, function, JsonNode.Parse(json as string ?? "[]")!);
                break;
            case ("JS.EndInvokeDotNet", [string call, true, ..]):
                Saw($"call {call}");
                break;
            case ("JS.EndInvokeDotNet" or "JS.Error", _):
                throw new IOException($"The page failed: {string.Join(' ', arguments)}");
        }
    }

    private async Task RunScriptAsync(long call, string function, JsonNode arguments)
    {
        if (function.EndsWith(".attachWebRendererInterop", StringComparison.Ordinal))
        {
            _dispatcher = (long)arguments[1]!["__dotNetObject"]!;
        }
        else if (function.EndsWith(".navigateTo", StringComparison.Ordinal))
        {
            await CallAsync("OnLocationChanged", new Uri(site, (string)arguments[0]!).AbsoluteUri, null, false);
        }

        await (call == 0 ? Task.CompletedTask : CallAsync("EndInvokeJSFromDotNet", call, true, $"[{call},true,null]"));
    }

    private Task CallAsync(string target, params object?[] arguments) =>
        SendAsync([Invocation, HubMessages.NoHeaders, null, target, arguments]);

    private async Task SendAsync(object?[] message)
    {
        await _oneSender.WaitAsync();
        try
        {
            await socket.SendAsync(
                HubMessages.Write(message),
                WebSocketMessageType.Binary,
                true,
                CancellationToken.None
            );
        }
        finally
        {
            _oneSender.Release();
        }
    }
}
