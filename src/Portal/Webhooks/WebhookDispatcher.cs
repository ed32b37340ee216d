using System.Net;
using Portal.Data.Inquiry;
using Portal.Data.Storage;
using Portal.Data.Webhooks;
using Portal.Validation.Codes;

namespace Portal.Webhooks;

/// <summary>Sends a receiver its events one at a time, and none until it has taken the one before.</summary>
internal sealed class WebhookDispatcher(
    WebhookCursors cursors,
    StatusEvents events,
    CodeLists lists,
    PortalSettings settings,
    TimeProvider time
) : IDisposable
{
    private const int EventsAtOnce = 500;
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(1);

    // A slip in a receiver's header must not silence it for good.
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromDays(1);

    private readonly HttpClient _remote = NewClient(usesProxy: true);
    private readonly HttpClient _loopback = NewClient(usesProxy: false);

    public async Task SendDueAsync(WebhookSettings receiver, CancellationToken cancellationToken)
    {
        if (RestoredCopy.HoldsWebhooks(settings) || await cursors.TryClaimAsync(receiver) is not { } cursor)
        {
            return;
        }

        using var sending = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var renewing = RenewAsync(cursor, sending);
        try
        {
            await SendAsync(receiver, cursor, sending.Token);
        }
        catch (OperationCanceledException) when (sending.IsCancellationRequested)
        {
            // The portal is stopping, or another node has taken over. The event is sent again.
        }
        finally
        {
            await sending.CancelAsync();
            await renewing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await cursors.ReleaseAsync(cursor);
        }
    }

    public void Dispose()
    {
        _remote.Dispose();
        _loopback.Dispose();
    }

    private static HttpClient NewClient(bool usesProxy) =>
        new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = usesProxy,
                PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };

    // A little chance keeps several receivers that failed together from being tried together.
    private static TimeSpan BackOff(int failures)
    {
        var seconds = Math.Min(LongestBackOff.TotalSeconds, Math.Pow(2, failures));
        return TimeSpan.FromSeconds(seconds * (1 + (Random.Shared.NextDouble() / 10)));
    }

    private async Task RenewAsync(WebhookCursor cursor, CancellationTokenSource sending)
    {
        using var timer = new PeriodicTimer(settings.Outbox.Lease / 3);
        try
        {
            var isHeld = true;
            while (isHeld && await timer.WaitForNextTickAsync(sending.Token))
            {
                isHeld = await cursors.RenewAsync(cursor);
            }
        }
        finally
        {
            await sending.CancelAsync();
        }
    }

    private async Task SendAsync(WebhookSettings receiver, WebhookCursor cursor, CancellationToken cancellationToken)
    {
        var (waiting, _) = await events.AfterAsync(
            Actor.System(receiver.Firm!),
            cursor.LastEventId,
            EventsAtOnce,
            cancellationToken
        );
        foreach (var happened in waiting)
        {
            if (
                await PostAsync(receiver, WebhookMessage.Of(happened, lists, settings.Schedule), cancellationToken) is
                { } fault
            )
            {
                var backOff = BackOff(cursor.Failures);
                await cursors.FailAsync(
                    cursor,
                    fault.Why,
                    fault.RetryAfter > backOff ? fault.RetryAfter : backOff,
                    fault.IsGone
                );
                return;
            }

            if (!await cursors.AdvanceAsync(cursor, happened.Posting.Id))
            {
                return;
            }
        }
    }

    /// <summary>Null if the receiver took it; otherwise why not.</summary>
    private async Task<Failure?> PostAsync(
        WebhookSettings receiver,
        WebhookMessage message,
        CancellationToken cancellationToken
    )
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        timeout.CancelAfter(receiver.Timeout);
        using var request = message.ToRequest(receiver, time.GetUtcNow());
        try
        {
            var client = receiver.Address!.IsLoopback ? _loopback : _remote;
            using var response = await client.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                timeout.Token
            );
            return response.IsSuccessStatusCode ? null : FailureOf(response);
        }
        catch (HttpRequestException unreachable)
        {
            return new Failure(unreachable.GetBaseException().Message);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            return new Failure($"It did not answer within {receiver.Timeout.TotalSeconds:0.#} seconds.");
        }
    }

    private Failure FailureOf(HttpResponseMessage response)
    {
        var asked = response.Headers.RetryAfter;
        var wait = asked?.Delta ?? (asked?.Date - time.GetUtcNow()) ?? TimeSpan.Zero;
        return new Failure(
            $"It answered {(int)response.StatusCode}.",
            wait < LongestRetryAfter ? wait : LongestRetryAfter,
            IsGone: response.StatusCode == HttpStatusCode.Gone
        );
    }

    /// <param name="RetryAfter">How long the receiver has asked to be left alone.</param>
    /// <param name="IsGone">The receiver wants no more messages.</param>
    private sealed record Failure(string Why, TimeSpan RetryAfter = default, bool IsGone = false);
}
