using Portal.Data.Aip;
using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Input;
using Portal.DataTrak.Records;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Batches;

/// <summary>The content of one batch, before it has a number: records without their envelope, or a whole zip.</summary>
internal sealed record BatchContent(Channel Channel, Stream Content) : IAsyncDisposable
{
    public List<ItemVersion> Items { get; } = [];

    public int RecordCount { get; set; }

    /// <summary>Those that have a document to be told of the sending.</summary>
    public List<Transaction> AipInputs { get; } = [];

    public StagedFile? Staged { get; set; }

    public async ValueTask DisposeAsync()
    {
        await (Staged?.DisposeAsync() ?? ValueTask.CompletedTask);
        await Content.DisposeAsync();
    }
}

/// <summary>
/// Packs items into files: one for ACATS, one for AIP's answers, and as many zips as the documents need.
/// </summary>
internal sealed class BatchFileBuilder(
    Store store,
    StoredFiles files,
    Spool spool,
    AcatsEncoder acats,
    AipRecords aip,
    PortalSettings settings
)
{
    /// <summary>The records that an item becomes in a batch of that date.</summary>
    public IEnumerable<string> Records(Transaction input, DateOnly date) =>
        input.Product.Channel == Channel.Acats
            ? acats.Encode(input).Select(record => record.Text)
            : [aip.Encode(input, date).Text];

    /// <summary>
    /// Adds to <paramref name="batchContents"/>, whose streams are the caller's to dispose of even if this fails.
    /// </summary>
    public async Task BuildAsync(
        IAsyncEnumerable<List<OpenItem>> chunks,
        DateOnly date,
        List<BatchContent> batchContents
    )
    {
        var documents = new List<OpenItem>();
        await foreach (var chunk in chunks)
        {
            foreach (var channel in chunk.GroupBy(open => open.Transaction.Product.Channel))
            {
                if (channel.Key == Channel.AipDocuments)
                {
                    documents.AddRange(channel);
                    continue;
                }

                var batchContent = batchContents.Find(each => each.Channel == channel.Key)
                    ?? Begin(channel.Key, batchContents);
                using var writer = WriterOn(batchContent.Content);
                foreach (var open in channel)
                {
                    if (channel.Key == Channel.Acats)
                    {
                        acats.Write(open.Transaction, writer);
                    }
                    else
                    {
                        writer.Write(aip.Encode(open.Transaction, date).Text);
                    }

                    Hold(batchContent, open);
                }
            }
        }

        await ZipAsync(documents, date, batchContents);
        if (batchContents.Count == 0)
        {
            Begin(Channel.Acats, batchContents);
        }
    }

    public void Write(Stream stream, IEnumerable<string> records)
    {
        using var writer = WriterOn(stream);
        foreach (var record in records)
        {
            writer.Write(record);
        }
    }

    private static void Hold(BatchContent batchContent, OpenItem open)
    {
        batchContent.Items.Add(open.Item.ItemVersion);
        batchContent.RecordCount += open.Item.RecordCount;
        if (batchContent.Channel != Channel.Acats)
        {
            batchContent.AipInputs.Add(open.Transaction);
        }
    }

    private RecordWriter WriterOn(Stream stream) =>
        new(stream, settings.DataTrak.Characters, settings.DataTrak.LineEnd);

    private BatchContent Begin(Channel channel, List<BatchContent> batchContents)
    {
        batchContents.Add(new BatchContent(channel, spool.Create()));
        return batchContents[^1];
    }

    private async Task ZipAsync(List<OpenItem> items, DateOnly date, List<BatchContent> batchContents)
    {
        var ids = items.Select(open => DocumentLinks.IdOf(open.Transaction)).ToArray();
        var documents =
            ids.Length == 0
                ? []
                : await store.ReadAsync(db =>
                    db.Documents.Where(row => EF.Parameter(ids).Contains(row.Id)).ToDictionaryAsync(row => row.Id)
                );
        var room = 0L;
        foreach (var open in items)
        {
            var size = documents[DocumentLinks.IdOf(open.Transaction)].Length + DocumentZip.Overhead;
            if (size > room)
            {
                Begin(Channel.AipDocuments, batchContents);
                room = DocumentZip.MostBytes - DocumentZip.Overhead;
            }

            Hold(batchContents[^1], open);
            room -= size;
        }

        foreach (var batchContent in batchContents.Where(batchContent => batchContent.Channel == Channel.AipDocuments))
        {
            Func<Stream>? PdfOf(Transaction input) => () => files.OpenRead(documents[DocumentLinks.IdOf(input)].FileId);
            var entries = batchContent.AipInputs.ConvertAll(input =>
                (aip.Encode(input, date), input.Manifest.PdfName, PdfOf(input))
            );
            DocumentZip.Write(batchContent.Content, entries, settings.DataTrak.LineEnd);
        }
    }
}
