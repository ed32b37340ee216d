using Microsoft.AspNetCore.Http.HttpResults;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Validation.Products;

namespace Portal.Api;

internal static class TransactionEndpoints
{
    private static readonly Parameter Product = Parameter.Choice(
        "product",
        "Only transactions of this product.",
        Catalog.All.Select(product => product.Slug)
    );
    private static readonly Parameter Batch = Parameter.Number(
        "batchId",
        "The transactions of this batch, instead of the pending ones."
    );
    private static readonly Parameter Control = Parameter.For(s => s.Transfer.ControlNumber);
    private static readonly Parameter Receiver = Parameter.For(s => s.Transfer.Receiver);
    private static readonly Parameter Deliverer = Parameter.For(s => s.Transfer.Deliverer);
    private static readonly Parameter Result = Parameter.Choice<Outcome>("outcome", "What ACATS did with it.");
    private static readonly Parameter Version = Parameter.Number(
        "version",
        "Deletes it only if it is still at this version.",
        1,
        int.MaxValue
    );

    public static void MapTransactions(this RouteGroupBuilder group)
    {
        group
            .MapPost("", CreateAsync)
            .WithName("createTransaction")
            .WithSummary("Check a transaction and keep it as pending")
            .WithMetadata(new EndpointParameters([], Creates: ApiDocument.NewTransaction))
            .Produces<CreatedTransaction>(StatusCodes.Status201Created);
        group
            .MapGet("", ListAsync)
            .WithName("listTransactions")
            .WithSummary("List the pending transactions, or those of a batch, oldest first")
            .WithMetadata(
                new EndpointParameters([
                    Product,
                    Batch,
                    Control,
                    Receiver,
                    Deliverer,
                    Result,
                    Parameter.Page,
                    Parameter.Size,
                ])
            );
        group
            .MapGet("/{id:long}", GetAsync)
            .WithName("getTransaction")
            .WithSummary("Read a transaction, and what ACATS did with it");
        group
            .MapDelete("/{id:long}", DeleteAsync)
            .WithName("deleteTransaction")
            .WithSummary("Delete a pending transaction")
            .WithMetadata(new EndpointParameters([Version]));
    }

    private static async Task<IResult> CreateAsync(ApiCall call, Submissions submissions) =>
        call.Created(
            await submissions.CreateAsync(call.Actor, call.Body, call.Key, (open, warnings) =>
                call.Describe(
                    $"transactions/{open.Item.Id}",
                    new CreatedTransaction(TransactionView.Of(open), warnings)
                )
            )
        );

    private static async Task<Listing<TransactionView>> ListAsync(
        ApiCall call,
        ItemQueries queries,
        SentBatches batches
    )
    {
        var batch = call.Number(Batch) is { } id ? await batches.GetAsync(call.Actor, id) : null;
        var search = new ItemSearch(Catalog.Find(call[Product]))
        {
            ControlNumber = call[Control],
            Receiver = call[Receiver],
            Deliverer = call[Deliverer],
            Outcome = call.Choice<Outcome>(Result),
        };
        return Listing.Of(
            await queries.SearchAsync(call.Actor, batch?.Narrow(search) ?? search, call.Paging, call.Cancellation),
            call.Paging,
            TransactionView.Of
        );
    }

    private static async Task<TransactionView> GetAsync(long id, ApiCall call, ItemQueries queries) =>
        TransactionView.Of(await queries.GetAsync(call.Actor, id));

    private static async Task<NoContent> DeleteAsync(long id, ApiCall call, ItemQueries queries, Items items)
    {
        var item = (await queries.GetAsync(call.Actor, id)).Item;
        await items.DeleteAsync(call.Actor, [new ItemVersion(id, (int?)call.Number(Version) ?? item.Version)]);
        return TypedResults.NoContent();
    }
}
