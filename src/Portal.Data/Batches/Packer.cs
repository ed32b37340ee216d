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
internal sealed record Parcel(Channel Channel, Stream Content)
{
    public List<Seen> Items { get; } = [];

    public int RecordCount { get; set; }

    /// <summary>Those that have a document to be told of the sending.</summary>
    public List<Transaction> AipInputs { get; } = [];
}

/// <summary>Packs items into files: one for ACATS, one for AIP's answers, and as many zips as the documents need.</summary>
internal sealed class Packer(Store store, StoredFiles files, Spool spool, AcatsEncoder acats, AipRecords aip, PortalSettings settings)
{
    /// <summary>The records that an item becomes in a batch of that date.</summary>
    public IEnumerable<string> Records(Transaction input, DateOnly date) =>
        input.Product.Channel == Channel.Acats ? acats.Encode(input).Select(record => record.Text) : [aip.Encode(input, date).Text];

    /// <summary>Adds to <paramref name="parcels"/>, whose streams are the caller's to dispose of even if this fails.</summary>
    public async Task PackAsync(IAsyncEnumerable<List<OpenItem>> chunks, DateOnly date, List<Parcel> parcels)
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

                var parcel = parcels.Find(each => each.Channel == channel.Key) ?? Begin(channel.Key, parcels);
                using var writer = WriterOn(parcel.Content);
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

                    Hold(parcel, open);
                }
            }
        }

        await ZipAsync(documents, date, parcels);
        if (parcels.Count == 0)
        {
            Begin(Channel.Acats, parcels);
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

    private static void Hold(Parcel parcel, OpenItem open)
    {
        parcel.Items.Add(open.Item.Seen);
        parcel.RecordCount += open.Item.RecordCount;
        if (parcel.Channel != Channel.Acats) { parcel.AipInputs.Add(open.Transaction); }
    }

    private RecordWriter WriterOn(Stream stream) => new(stream, settings.DataTrak.Characters, settings.DataTrak.LineEnd);

    private Parcel Begin(Channel channel, List<Parcel> parcels)
    {
        parcels.Add(new Parcel(channel, spool.Create()));
        return parcels[^1];
    }

    private async Task ZipAsync(List<OpenItem> items, DateOnly date, List<Parcel> parcels)
    {
        var ids = items.Select(open => DocumentLinks.IdOf(open.Transaction)).ToArray();
        var documents = ids.Length == 0 ? [] : await store.ReadAsync(db => db.Documents.Where(row => EF.Parameter(ids).Contains(row.Id)).ToDictionaryAsync(row => row.Id));
        var room = 0L;
        foreach (var open in items)
        {
            var size = documents[DocumentLinks.IdOf(open.Transaction)].Length + DocumentZip.Overhead;
            if (size > room)
            {
                Begin(Channel.AipDocuments, parcels);
                room = DocumentZip.MostBytes - DocumentZip.Overhead;
            }

            Hold(parcels[^1], open);
            room -= size;
        }

        foreach (var parcel in parcels.Where(parcel => parcel.Channel == Channel.AipDocuments))
        {
            Func<Stream>? PdfOf(Transaction input) => () => files.OpenRead(documents[DocumentLinks.IdOf(input)].FileId);
var entries = parcel.AipInputs.ConvertAll(input => (aip.Encode(input, date), input.Manifest.PdfName, PdfOf(input)));
DocumentZip.Write(parcel.Content, entries, settings.DataTrak.LineEnd);
        }
    }
}
