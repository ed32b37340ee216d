using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using Portal.Data.Aip;
using Portal.Data.Batches;
using Portal.Data.Papers;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Api;

internal sealed record DocumentView(
    long Id,
    bool IsIncoming,
    string ControlNumber,
    string Version,
    DocumentState State,
    string? Contra,
    string? TransactionType,
    string? SecurityIssue,
    string? SeriesIssue,
    string? FirmAccount,
    string? FundAccount,
    [property: Description("NSCC's, of the document or of your answer to it.")] string[] RejectCodes,
    [property: Description("The transaction that sends or answers it.")] long? TransactionId,
    DateOnly? Date,
    DateTimeOffset? AnswerBy,
    [property: Description("Of the batch that carries it or its answer, which says whether that has left.")]
        BatchState? BatchState
)
{
    public static DocumentView Of(Document row) =>
        new(
            row.Id,
            row.IsIncoming,
            row.ControlNumber,
            row.Version,
            row.State,
            row.Contra.OrNull(),
            row.TransactionType.OrNull(),
            row.SecurityIssue.OrNull(),
            row.SeriesIssue.OrNull(),
            row.FirmAccount.OrNull(),
            row.FundAccount.OrNull(),
            row.RejectCodes.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            row.ItemId,
            row.Date,
            row.AnswerBy is { } due ? Eastern.ToInstant(new DateTime(due)) : null,
            row.BatchState
        );
}

internal static class DocumentEndpoints
{
    private static readonly Parameter Resubmits = Parameter.Number(
        "resubmits",
        "The sent document of which this is the next version."
    );
    private static readonly Parameter State = Parameter.Choice<DocumentState>(
        "state",
        "Only documents in this state. Those that wait for your answer are received."
    );
    private static readonly Parameter Control = Parameter.For(s => s.Manifest.ControlNumber);
    private static readonly Dictionary<Parameter, Field> OfManifest = FieldsOf(Catalog.AipDocument);
    private static readonly Dictionary<Parameter, Field> OfAnswer = FieldsOf(Catalog.AipAnswer);

    public static void MapDocuments(this RouteGroupBuilder group)
    {
        group
            .MapPost("", UploadAsync)
            .WithName("uploadDocument")
            .WithSummary("Upload a PDF, which gets its control number and waits for its manifest")
            .WithMetadata(new EndpointParameters([Resubmits]) { TakesFile = true })
            .Produces<DocumentView>(StatusCodes.Status201Created);
        group
            .MapGet("", ListAsync)
            .WithName("listDocuments")
            .WithSummary("List sent and received documents")
            .WithMetadata(new EndpointParameters([State, Control, Parameter.Page, Parameter.Size]));
        group.MapGet("/{id:long}", GetAsync).WithName("getDocument").WithSummary("Read how a document stands");
        group
            .MapGet("/{id:long}/pdf", OpenAsync)
            .WithName("getDocumentPdf")
            .WithSummary("Read a document's PDF, which is audited");
        group
            .MapDelete("/{id:long}", DiscardAsync)
            .WithName("discardDocument")
            .WithSummary("Discard an upload that has no manifest");
        group
            .MapPost("/{id:long}/manifest", (long id, ApiCall call, Documents documents, Submissions submissions) =>
                KeyAsync(id, Catalog.AipDocument, call, documents, submissions)
            )
            .WithName("createManifest")
            .WithSummary("Give an upload its manifest, as a pending transaction")
            .WithMetadata(new EndpointParameters([.. OfManifest.Keys], InBody: true, Creates: "Manifest"))
            .Produces<CreatedTransaction>(StatusCodes.Status201Created);
        group
            .MapPost("/{id:long}/answer", (long id, ApiCall call, Documents documents, Submissions submissions) =>
                KeyAsync(id, Catalog.AipAnswer, call, documents, submissions)
            )
            .WithName("answerDocument")
            .WithSummary("Acknowledge or reject a received document, as a pending transaction")
            .WithMetadata(new EndpointParameters([.. OfAnswer.Keys], InBody: true, Creates: "Answer"))
            .Produces<CreatedTransaction>(StatusCodes.Status201Created);
    }

    // Those that the entry screen lets a user type.
    private static Dictionary<Parameter, Field> FieldsOf(Product product) =>
        product
            .Placements.Where(each => !each.IsLocked && !each.IsAssigned && each.Field != product.SubmitterField)
            .ToDictionary(each => new Parameter(FieldPaths.Of(each.Field).Name, each.Field.Kind), each => each.Field);

    private static async Task<IResult> UploadAsync(ApiCall call, Uploads uploads, Submissions submissions)
    {
        call.Actor.Demand(Permission.Enter);
        await using var content = await call.ReadFileAsync(CasePapers.MostMegabytes);
        return call.Created(
            await submissions.OnceAsync(await call.KeyOfAsync(content), keep =>
                uploads.AddAsync(call.Actor, "The file", content, call.Number(Resubmits), (work, made) =>
                    keep(work, call.Describe($"documents/{made.Id}", DocumentView.Of(made)))
                )
            )
        );
    }

    private static async Task<Listing<DocumentView>> ListAsync(ApiCall call, Documents documents)
    {
        var search = new DocumentSearch(ControlNumber: call[Control], State: call.Choice<DocumentState>(State));
        return Listing.Of(
            await documents.SearchAsync(call.Actor, search, call.Paging, call.Cancellation),
            call.Paging,
            DocumentView.Of
        );
    }

    private static async Task<DocumentView> GetAsync(long id, ApiCall call, Documents documents) =>
        DocumentView.Of(await documents.GetAsync(call.Actor, id));

    private static async Task<IResult> OpenAsync(long id, ApiCall call, Documents documents)
    {
        var (document, pdf) = await documents.OpenAsync(call.Actor, id);
        return Results.Stream(pdf, MediaTypes.Pdf, document.PdfName);
    }

    private static async Task<NoContent> DiscardAsync(long id, ApiCall call, Uploads uploads)
    {
        await uploads.DiscardAsync(call.Actor, id);
        return TypedResults.NoContent();
    }

    private static async Task<IResult> KeyAsync(
        long id,
        Product product,
        ApiCall call,
        Documents documents,
        Submissions submissions
    )
    {
        var input = DocumentLinks.ToTransaction(await documents.GetAsync(call.Actor, id));
        if (input.Product != product)
        {
            throw new RefusedException("A received document takes an answer, and an upload a manifest.");
        }

        foreach (var (parameter, field) in product == Catalog.AipAnswer ? OfAnswer : OfManifest)
        {
            input[field.At(0)] = call[parameter] ?? input[field.At(0)];
        }

        return call.Created(
            await submissions.CreateAsync(call.Actor, input, call.Key, (open, warnings) =>
                call.Describe(
                    $"transactions/{open.Item.Id}",
                    new CreatedTransaction(TransactionView.Of(open), warnings)
                )
            )
        );
    }
}
