using Portal.Data.Aip;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Checks;

/// <summary>Warns when a later version of an AIP document is for another member than the earlier ones were.</summary>
internal sealed class DocumentChecks(Store store)
{
    public async Task<List<Problem>> CheckAsync(string firm, Transaction input)
    {
        var manifest = input.Manifest;
        if (input.Product != Catalog.AipDocument || manifest.Version == AipCodes.FirstVersion)
        {
            return [];
        }

        var first = await store.ReadAsync(db =>
            db.Documents.Where(row =>
                    row.Participant == firm && !row.IsIncoming && row.ControlNumber == manifest.ControlNumber
                )
                .Where(row => row.Date != null && row.State != DocumentState.RejectedByNscc)
                .OrderBy(row => row.Id)
                .FirstOrDefaultAsync()
        );
        if (first is null || first.Contra == manifest.Recipient)
        {
            return [];
        }

        var cause =
            $"is {manifest.Recipient}, but version {first.Version} of this document went to {first.Contra}, "
            + "who will not get this one";
        return [Rulebook.Warn(input, ManifestFields.Recipient.At(0), cause)];
    }
}
