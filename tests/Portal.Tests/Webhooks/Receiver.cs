using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using StandardWebhooks;

namespace Portal.Tests.Webhooks;

/// <summary>A firm's own system on loopback. It verifies each message with a library that we did not write.</summary>
internal sealed class Receiver : IAsyncDisposable
{
    public const string Secret = "whsec_MDEyMzQ1Njc4OTAxMjM0NTY3ODkwMTIzNDU2Nzg5MDE=";

    private WebApplication _app;

    /// <summary>Every try, in the order in which it came.</summary>
    public ConcurrentQueue<(string Id, JsonNode Body, bool WasTaken)> Tries { get; } = [];

    public ConcurrentQueue<string> Complaints { get; } = [];

    /// <summary>Given the number of the try, from 1; gives the status to answer with.</summary>
    public Func<int, CancellationToken, Task<int>> Answer { get; set; } = (_, _) => Task.FromResult(204);

    public string RetryAfter { get; set; }

    public string Url => _app.Urls.Single() + "/hook";

    /// <summary>Each once.</summary>
    public List<JsonNode> Taken =>
        [.. Tries.Where(each => each.WasTaken).DistinctBy(each => each.Id).Select(each => each.Body)];

    public static async Task<Receiver> StartAsync()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        var receiver = new Receiver { _app = builder.Build() };
        receiver._app.Run(receiver.TakeAsync);
        await receiver._app.StartAsync();
        return receiver;
    }

    public string[] Settings(int index = 0) =>
        [$"Webhooks:{index}:Url={Url}", $"Webhooks:{index}:Secret={Secret}", $"Webhooks:{index}:Firm=0123"];

    public async ValueTask DisposeAsync()
    {
        await _app.DisposeAsync();
        Assert.Empty(Complaints);
    }

    private static Exception Verify(string body, IHeaderDictionary headers, string signature)
    {
        headers["webhook-signature"] = signature;
        var verifier = new StandardWebhook(Secret, WebhookConfigurationOptions.StandardWebhooks);
        return Xunit.Record.Exception(() => verifier.Verify(body, headers));
    }

    private async Task TakeAsync(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body);
        var body = await reader.ReadToEndAsync();
        var headers = context.Request.Headers;

        // One at a time, because the library overlooks the last of several signatures.
        var faults = headers["webhook-signature"]
            .ToString()
            .Split(' ')
            .Select(each => Verify(body, headers, each))
            .ToList();
        var fault = faults.Contains(null) ? null : faults[0];
        if (fault is not null || context.Request.Path != "/hook")
        {
            Complaints.Enqueue($"{fault?.Message} {context.Request.Path}");
        }

        var answer = Answer(Tries.Count + 1, context.RequestAborted);
        Tries.Enqueue(
            (
                context.Request.Headers["webhook-id"],
                JsonNode.Parse(body),
                answer is { IsCompletedSuccessfully: true, Result: < 300 }
            )
        );
        context.Response.Headers.Location = "/elsewhere";
        context.Response.Headers.RetryAfter = RetryAfter;
        context.Response.StatusCode = await answer;
    }
}
