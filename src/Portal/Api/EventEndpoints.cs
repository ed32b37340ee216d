using Portal.Data.Inquiry;
using Portal.Validation.Codes;

namespace Portal.Api;

internal static class EventEndpoints
{
    private static readonly Parameter Cursor = Parameter.Number(
        "cursor",
        "From the last answer. Left out, events start from the first.",
        least: 0
    );

    public static void MapEvents(this RouteGroupBuilder group) =>
        group
            .MapGet("", ListAsync)
            .WithName("listEvents")
            .WithSummary("Read what has happened to your firm's transfers since a cursor")
            .WithMetadata(new EndpointParameters([Cursor, Parameter.Size]));

    private static async Task<EventPage> ListAsync(ApiCall call, StatusEvents events, CodeLists lists)
    {
        var cursor = call.Number(Cursor) ?? 0;
        var (found, hasMore) = await events.AfterAsync(call.Actor, cursor, call.Paging.Size, call.Cancellation);
        return new(
            found.ConvertAll(each => EventView.Of(each, lists)),
            found.LastOrDefault()?.Posting.Id ?? cursor,
            hasMore
        );
    }
}
