using Portal.Data.Access;
using Portal.Data.Aip;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;

namespace Portal.Data.Inbox;

/// <summary>
/// Applies a stored AIP zip some whole documents at a time. Each transaction notes the manifest's line that it has
/// reached, so any node can go on from there.
/// </summary>
internal sealed class ZipSlices(Store store, SliceSizes sizes, AipApplier applier)
{
    // A slice is measured in rows: a document takes about as long to write as these.
    private const int RowsEach = 10;
    private const int BytesInARow = 8 * 1024;

    /// <summary>What is applied in the transaction that stores the zip. For most zips that is all.</summary>
    public List<ZippedDocument> FirstOf(DocumentZip zip) => NewWriter().Slices(zip.Documents, RowsOf).First();

    public async Task ApplyAsync(PortalDb db, ReceivedFile file, DocumentZip zip, List<ZippedDocument> slice)
    {
        var row = db.ReceivedFiles.Where(row => row.Id == file.Id);
        var done = await row.Select(row => row.AppliedThrough).SingleAsync();
        await applier.ApplyAsync(db, file.Participant, slice.Where(document => document.Line > done));

        file.AppliedThrough = Math.Max(done, slice[^1].Line);
        file.State = file.AppliedThrough >= zip.Documents[^1].Line ? ReceivedState.Applied : ReceivedState.Applying;
        await row.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.AppliedThrough, file.AppliedThrough).SetProperty(row => row.State, file.State)
        );
    }

    public async Task ApplyRestAsync(ReceivedFile file, DocumentZip zip)
    {
        var writer = NewWriter();
        var rest = zip.Documents.Where(document => document.Line > file.AppliedThrough);
        foreach (var slice in writer.Slices(rest, RowsOf))
        {
            await writer.WriteAsync(work => ApplyAsync(work.Db, file, zip, slice));
        }
    }

    private static int RowsOf(ZippedDocument document) => RowsEach + (int)((document.Pdf?.Length ?? 0) / BytesInARow);

    private SlicedWriter NewWriter() => new(store, sizes, Actor.System(), WriteLock.Inbox);
}
