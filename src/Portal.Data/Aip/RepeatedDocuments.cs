using System.Security.Cryptography;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Records;
using Portal.Validation.Fields;

namespace Portal.Data.Aip;

/// <summary>Finds the documents of a zip that a firm has received before. Only the first copy is listed.</summary>
internal sealed class RepeatedDocuments(Store store, StoredFiles files)
{
    /// <summary>Says how many there are, or nothing.</summary>
    /// <param name="zip">Has passed <see cref="AipApplier.Check"/>.</param>
    /// <exception cref="BadFileException">One has the same number and version, but is another PDF.</exception>
    public async Task<string> DescribeAsync(string firm, DocumentZip zip)
    {
        var incoming = zip.Documents.FindAll(document => AipRecords.RejectCodes(document.Record).Count == 0);
        var hashes = await ReceivedHashesAsync(firm, incoming);
        var repeats = 0;
        foreach (var document in incoming)
        {
            var key = (document.Record[ManifestFields.ControlNumber], document.Record[ManifestFields.Version]);
            await using var pdf = await document.Pdf!.OpenAsync();
            var hash = await HashAsync(pdf);
            if (hashes.TryAdd(key, hash))
            {
                continue;
            }

            if (hashes[key] != hash)
            {
                var cause = "came before with other content. Ask its sender which is right.";
                throw new BadFileException(document.Line, $"{DocumentZip.NameOf(document.Pdf)} {cause}");
            }

            repeats++;
        }

        return repeats == 0 ? "" : $"{MessageText.Count(repeats, "document")} had come before, and stayed the same.";
    }

    private static async Task<string> HashAsync(Stream pdf) => Convert.ToHexString(await SHA256.HashDataAsync(pdf));

    private async Task<Dictionary<(string Control, string Version), string>> ReceivedHashesAsync(
        string firm,
        List<ZippedDocument> incoming
    )
    {
        var controls = incoming.ConvertAll(document => document.Record[ManifestFields.ControlNumber]);
        var received = await store.ReadAsync(db =>
            db.Documents.Where(row => row.Participant == firm && row.IsIncoming)
                .Where(row => EF.Parameter(controls).Contains(row.ControlNumber))
                .ToListAsync()
        );
        var hashes = new Dictionary<(string, string), string>();
        foreach (var document in received)
        {
            await using var pdf = files.OpenRead(document.FileId);
            hashes[(document.ControlNumber, document.Version)] = await HashAsync(pdf);
        }

        return hashes;
    }
}
