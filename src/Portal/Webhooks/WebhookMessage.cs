using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Portal.Api;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Webhooks;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;

namespace Portal.Webhooks;

/// <summary>One event, as the Standard Webhooks specification has it sent.</summary>
/// <param name="Id">The same on every try.</param>
internal sealed record WebhookMessage(string Id, byte[] Body)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static WebhookMessage Of(StatusEvent happened, CodeLists lists, Schedule schedule)
    {
        var posting = happened.Posting;
        var body = new
        {
            type = "transfer.event",
            timestamp = TimeOf(posting, schedule),
            data = EventView.Of(happened, lists),
        };

        // A restored database counts on from its backup, so the number alone could come to mean a second event.
        return new WebhookMessage(
            $"evt_{posting.Id}_{posting.Fingerprint:x16}",
            JsonSerializer.SerializeToUtf8Bytes(body, Json)
        );
    }

    public HttpRequestMessage ToRequest(WebhookSettings receiver, DateTimeOffset now)
    {
        var timestamp = now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        byte[] signed = [.. Encoding.ASCII.GetBytes($"{Id}.{timestamp}."), .. Body];
        var signatures = receiver.SigningKeys.Select(key =>
            $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}"
        );
        return new HttpRequestMessage(HttpMethod.Post, receiver.Address)
        {
            Content = new ByteArrayContent(Body) { Headers = { ContentType = new("application/json") } },
            Headers =
            {
                { "webhook-id", Id },
                { "webhook-timestamp", timestamp },
                { "webhook-signature", string.Join(' ', signatures) },
            },
        };
    }

    // Output gives a date and a cycle, and no time of day.
    private static DateTime TimeOf(Posting posting, Schedule schedule)
    {
        var isInCycle = !posting.IsEveningStatus && posting.Cycle >= 1 && posting.Cycle <= schedule.Deadlines.Count;
        var time = isInCycle ? schedule.Deadlines[posting.Cycle - 1] : schedule.LastCycle;
        return Eastern.ToInstant(posting.Date.ToDateTime(time)).UtcDateTime;
    }
}
