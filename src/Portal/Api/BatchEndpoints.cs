using Portal.Data.Batches;

namespace Portal.Api;

internal static class BatchEndpoints
{
    private static readonly Parameter State = Parameter.Choice<BatchState>("state", "Only batches in this state.");
    private static readonly Parameter Date = Parameter.Date("date", "The business day in the header.");

    public static void MapBatches(this RouteGroupBuilder group)
    {
        group
            .MapPost("", SendAsync)
            .WithName("sendBatch")
            .WithSummary("Check pending transactions again and send them")
            .WithMetadata(new EndpointParameters([], Creates: ApiDocument.NewBatch))
            .Produces<SentView>(StatusCodes.Status201Created);
        group
            .MapGet("", ListAsync)
            .WithName("listBatches")
            .WithSummary("List sent batches, newest first")
            .WithMetadata(new EndpointParameters([State, Date, Parameter.Page, Parameter.Size]));
        group
            .MapGet("/{id:long}", GetAsync)
            .WithName("getBatch")
            .WithSummary("Read a batch, its deliveries and the count of each outcome");
    }

    private static async Task<IResult> SendAsync(ApiCall call, Submissions submissions) =>
        call.Created(
            await submissions.SendAsync(call.Actor, call.Body, call.Key, sent =>
                call.Describe(
                    $"batches/{sent.Batches[0].Id}",
                    new SentView(sent.Batches.ConvertAll(BatchView.Of), sent.HeldBack, sent.Warnings, sent.Notices)
                )
            )
        );

    private static async Task<Listing<BatchView>> ListAsync(ApiCall call, SentBatches batches) =>
        Listing.Of(
            await batches.SearchAsync(
                call.Actor,
                new BatchSearch(call.Choice<BatchState>(State), call.Date(Date)),
                call.Paging,
                call.Cancellation
            ),
            call.Paging,
            BatchView.Of
        );

    private static async Task<BatchDetailView> GetAsync(long id, ApiCall call, SentBatches batches)
    {
        var detail = await batches.GetAsync(call.Actor, id);
        return new(
            BatchView.Of(detail.Batch),
            detail.Counts,
            detail.Deliveries.ConvertAll(each => new DeliveryView(
                each.FileName,
                each.State,
                each.Note.OrNull(),
                each.DeliveredAt?.AsUtc()
            ))
        );
    }
}
