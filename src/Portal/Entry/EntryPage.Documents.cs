using Portal.Data.Aip;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Entry;

// An AIP form is always about one document, which fills in its control number and version.
public sealed partial class EntryPage
{
    [Inject]
    private Documents Documents { get; set; } = null!;

    [Inject]
    private Uploads Uploads { get; set; } = null!;

    private long DocumentId => DocumentLinks.IdOf(_form.Transaction);

    private async Task StartDocumentAsync(Product product)
    {
        Open(product.Start(Actor.Firm), hidesSecrets: false);
        if (_corrects is not null)
        {
            var rejected = (await Queries.GetAsync(Actor, _corrects.Id)).Transaction;
            if (
                (await Documents.GetAsync(Actor, DocumentLinks.IdOf(rejected))).State
                == DocumentState.RejectedByRecipient
            )
            {
                // The recipient wants another PDF, not the same one again.
                Navigation.NavigateTo($"{Links.Input(product)}?resubmit={DocumentLinks.IdOf(rejected)}", replace: true);
                return;
            }

            await OpenDocumentAsync((await Uploads.AgainAsync(Actor, DocumentLinks.IdOf(rejected))).Id, rejected);
        }
        else if (Query.Number("document") is not null || (product == Catalog.AipDocument && Query["resubmit"] is null))
        {
            await OpenDocumentAsync(Query.Number("document") ?? 0);
        }
    }

    /// <param name="id">0 for the first upload that is waiting.</param>
    /// <param name="like">A manifest whose keyed values carry over to a first version.</param>
    private async Task OpenDocumentAsync(long id, Transaction? like = null)
    {
        var product = _form.Product;
        var document = id != 0 ? await Documents.GetAsync(Actor, id) : await NextUploadAsync(product);
        var filled = document is null ? null : DocumentLinks.ToTransaction(document);
        var input = filled?.Product == product ? filled : product.Start(Actor.Firm);
        var answer = new RecordType(Query["answer"] ?? "");
        input.Manifest.Answer = answer.IsAipAnswer ? answer.Code : "";
        foreach (
            var placement in product.Placements.Where(placement =>
                like is not null && !placement.IsAssigned && input.Manifest.Version == like.Manifest.Version
            )
        )
        {
            input[placement.Field.At(0)] = like![placement.Field.At(0)];
        }

        Open(input, hidesSecrets: false);
    }

    private async Task<Document?> NextUploadAsync(Product product)
    {
        if (product != Catalog.AipDocument)
        {
            return null;
        }

        var waiting = await Documents.SearchAsync(
            Actor,
            new DocumentSearch(State: DocumentState.Uploaded),
            new Paging(Size: 1)
        );
        return waiting.Rows is [var next] ? next : null;
    }
}
