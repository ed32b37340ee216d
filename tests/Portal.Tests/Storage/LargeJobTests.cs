using System.Text;
using System.Text.RegularExpressions;
using Portal.Data.Audit;
using Portal.Data.Importing;
using Portal.Data.Inbox;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Tests.Aip;
using Portal.Tests.Faults;
using Portal.Tests.Inbox;
using Portal.Tests.Screens;
using Portal.Ui;

namespace Portal.Tests.Storage;

/// <summary>
/// What others see between the short transactions of a large job, and what is left when it is cut off there.
/// </summary>
public class LargeJobTests
{
    private const string Requests =
        "Deliverer,Customer Name,Receiver Account,Deliverer Account,SSN,Account Type\n0122,ONE,R1,A1,900000001,SN\n"
        + "0122,TWO,R2,A2,900000002,SN\n0122,THREE,R3,A3,900000003,SN\n";

    private static readonly string[] Controls =
    [
        "00000122263480000001",
        "00000122263480000002",
        "00000122263480000003",
    ];
    private static readonly byte[] Pdf = "%PDF-1.4 a sample document %%EOF"u8.ToArray();

    [Theory, EveryEngine]
    public async Task Output_is_seen_a_whole_transfer_at_a_time_and_an_upload_that_was_cut_off_is_finished(
        string engine
    )
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await using var undisturbed = await PortalFixture.OpenAsync();
        var portal = fixture.Portal;
        var bytes = Scattered(fixture);
        await undisturbed.Get<OutputFileProcessor>().ProcessAsync("whole", new MemoryStream(bytes));
        List<string> seen = [];
        await using var node = await CommitWatcher.StartNodeAsync(portal, async () =>
        {
            seen.Add(
                string.Join(
                    ' ',
                    await portal.QueryAsync(db => db.Transfers.Select(row => row.AssetCount).ToListAsync())
                )
            );
            return seen.Count == 2;
        });

        await Assert.ThrowsAsync<CutOffException>(() =>
            node.Get<OutputFileProcessor>().UploadAsync(Actors.Supervisor, "upload", new MemoryStream(bytes))
        );
        var meanwhile = await portal.Get<InquiryDelays>().OfFirmAsync("0123");
        await using (var inbox = await RenderedPage.OpenAsync(portal, Actors.Supervisor, "/inbox"))
        {
            // The second transfer starts after the two headers and the first TI.
            Assert.Contains("upload, of 12 records, is applied as far as line 4.", inbox.Text);
        }

        await fixture.CollectAsync();

        Assert.Equal(["3", "3 3"], seen);
        Assert.StartsWith("upload, of 12 records, is being applied", Assert.Single(meanwhile.Delays).Why);
        Assert.Equal(await undisturbed.QueryAsync(InboxTests.DumpAsync), await portal.QueryAsync(InboxTests.DumpAsync));
        Assert.Equal(12, await portal.QueryAsync(db => db.Postings.CountAsync()));
        Assert.Equal(ReceivedState.Applied, (await portal.QueryAsync(db => db.ReceivedFiles.SingleAsync())).State);
    }

    [Theory, EveryEngine]
    public async Task A_zip_that_was_cut_off_is_finished_with_each_document_once(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await using var node = await CommitWatcher.StartNodeAsync(portal, async () =>
            await portal.QueryAsync(db => db.Documents.CountAsync()) == 2
        );
        using var zip = ThreeDocuments(lastPdf: Pdf);

        await Assert.ThrowsAsync<CutOffException>(() =>
            node.Get<OutputFileProcessor>().UploadAsync(Actors.Supervisor, "in.zip", zip)
        );
        await portal.Get<OutputFileProcessor>().ResumeAsync();

        var documents = await portal.QueryAsync(db => db.Documents.OrderBy(row => row.Id).ToListAsync());
        Assert.Equal(Controls, documents.Select(document => document.ControlNumber));
        Assert.All(documents, document => Assert.Equal(Pdf.Length, document.Length));
        Assert.Equal(ReceivedState.Applied, (await portal.QueryAsync(db => db.ReceivedFiles.SingleAsync())).State);
    }

    [Fact]
    public async Task Nothing_is_applied_of_a_zip_whose_last_document_is_damaged()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await using var node = await CommitWatcher.StartNodeAsync(portal, look: null);
        using var zip = ThreeDocuments(lastPdf: Pdf[..20]);

        var receipt = await node.Get<OutputFileProcessor>().ProcessAsync("in.zip", zip);

        Assert.Contains("0641", receipt.File.Fault);
        Assert.Equal(0, await portal.QueryAsync(db => db.Documents.CountAsync()));
    }

    [Fact]
    public async Task A_retry_of_held_records_that_is_cut_off_audits_only_what_it_applied_and_holds_the_rest()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var portal = fixture.Portal;
        var bytes = Scattered(fixture);
        var wrong = Regex.Replace(LayoutSet.BuiltIn.TextOf("AT"), "(Asset.Category +)text", "$1digits");
        var layout = portal.Folder.Write("layouts/AT.layout", wrong);
        await using (var mistaken = await Node.StartAsync(portal.Folder.Path, Node.SettingsOf(portal)))
        {
            await mistaken.Get<OutputFileProcessor>().ProcessAsync("file", new MemoryStream(bytes));
        }

        File.Delete(layout);
        var id = await portal.QueryAsync(db => db.ReceivedFiles.Select(file => file.Id).SingleAsync());
        await using var node = await CommitWatcher.StartNodeAsync(portal, () => Task.FromResult(true));

        await Assert.ThrowsAsync<CutOffException>(() => node.Get<HeldRecords>().RetryAsync(Actors.Supervisor, id));
        var audited = await portal.QueryAsync(db => db.AuditEntries.OrderBy(entry => entry.Sequence).LastAsync());
        var second = await portal.Get<HeldRecords>().RetryAsync(Actors.Supervisor, id);

        Assert.Equal("file: 4 held records applied, 8 still held.", audited.Detail);
        Assert.Equal(new RetryResult(8, 0), second);
        Assert.Equal(12, await portal.QueryAsync(db => db.Postings.CountAsync()));
    }

    [Fact]
    public async Task Nothing_is_applied_of_a_large_file_that_lacks_its_trailer_and_all_of_it_is_kept()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await using var node = await CommitWatcher.StartNodeAsync(portal, () => Task.FromResult(false));
        var lines = File.ReadAllLines(Repository.Case("output/busy-day.dat"))[..^1];
        var bytes = Encoding.Latin1.GetBytes(string.Join('\n', lines));
        Assert.True(bytes.Length > StoredFiles.ChunkSize);

        var first = await node.Get<OutputFileProcessor>().ProcessAsync("cut", new MemoryStream(bytes));
        var again = await node.Get<OutputFileProcessor>().ProcessAsync("cut", new MemoryStream(bytes));

        using var stored = new MemoryStream();
        await portal.Get<StoredFiles>().OpenRead(first.File.FileId).CopyToAsync(stored);
        Assert.Equal((ReceivedState.SetAside, true), (first.File.State, again.IsRepeat));
        Assert.Equal(bytes, stored.ToArray());
        Assert.Empty(await portal.QueryAsync(InboxTests.DumpAsync));
        Assert.Equal(
            [first.File.FileId],
            await portal.QueryAsync(db => db.FileChunks.Select(chunk => chunk.FileId).Distinct().ToListAsync())
        );
    }

    [Fact]
    public void Lines_that_stand_further_apart_than_memory_holds_are_still_gathered_whole_and_in_order()
    {
        const int Transfers = 40_000;
        var lines = Enumerable.Range(1, 2 * Transfers).Select(number => new Line(number, "")).ToList();
        var groups = new LineGroups();
        lines.ForEach(line => groups.Add(line.Number, line.Number % Transfers));

        var gathered = groups.Gather(lines).Select(group => string.Join(' ', group.Select(line => line.Number)));

        Assert.Equal(Enumerable.Range(1, Transfers).Select(first => $"{first} {first + Transfers}"), gathered);
    }

    [Theory, EveryEngine]
    public async Task An_import_is_listed_only_when_whole_and_one_that_was_cut_off_is_finished(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await using var node = await CommitWatcher.StartNodeAsync(portal, async () =>
            await portal.QueryAsync(db => db.Items.CountAsync()) == 2
        );

        await Assert.ThrowsAsync<CutOffException>(() =>
            NodeProgram.ImportAsync(node.Get<IServiceProvider>(), portal.Folder.Write("requests.csv", Requests))
        );

        Assert.Empty(await portal.Get<ItemQueries>().CountPendingAsync(Actors.Operator));
        Assert.Empty(
            (await portal.Get<ItemQueries>().SearchAsync(Actors.Operator, new ItemSearch(), new Paging())).Rows
        );
        Assert.Empty(await portal.Get<SendPlanner>().PendingAsync(Actors.Operator));
        Assert.Empty(await portal.QueueAsync());
        Assert.Equal(3, await portal.Get<ItemQueries>().CountArrivingAsync(Actors.Operator));
        await Assert.ThrowsAsync<NotFoundException>(() => portal.Get<ItemQueries>().GetAsync(Actors.Operator, 1));

        await using var other = await Node.StartAsync(portal.Folder.Path, Node.SettingsOf(portal), Node.TinySlices);
        await other.Get<ImportWriter>().ResumeAsync();

        var listed = await portal.Get<ItemQueries>().SearchAsync(Actors.Operator, new ItemSearch(), new Paging());
        Assert.Equal(["ONE", "TWO", "THREE"], listed.Rows.Select(open => open.Transaction.Transfer.CustomerName));
        Assert.Equal(
            ["operator", "operator", "operator"],
            (await portal.AuditAsync(AuditAction.Enter)).Select(entry => entry.User)
        );
        Assert.False(await portal.QueryAsync(db => db.FileChunks.AnyAsync()));
    }

    [Theory, EveryEngine]
    public async Task The_items_of_a_stored_batch_cannot_be_changed_or_sent_again_before_they_are_marked(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await NodeProgram.ImportAsync(portal.Get<IServiceProvider>(), portal.Folder.Write("requests.csv", Requests));
        var plan = await portal.PlanAsync();
        var last = plan.Items[^1].Item;
        await using var node = await CommitWatcher.StartNodeAsync(portal, () =>
            portal.QueryAsync(db => db.Batches.AnyAsync())
        );

        await Assert.ThrowsAsync<CutOffException>(() =>
            node.Get<Sender>().SendAsync(Actors.Operator, plan, acknowledgesWarnings: true)
        );

        Assert.Equal(3, (await portal.PlanAsync()).Items.Count);
        await Assert.ThrowsAsync<RefusedException>(() => portal.SendAsync());
        await Assert.ThrowsAsync<ConflictException>(() => portal.Get<Items>().DeleteAsync(Actors.Operator, [last]));
        await Assert.ThrowsAsync<ConflictException>(() =>
            portal.Get<Items>().SaveAsync(Actors.Operator, Examples.Full(), last)
        );
        await portal.Get<SentMarks>().FinishAsync();
        Assert.Equal(
            [(ItemState.Sent, 1L), (ItemState.Sent, 1L), (ItemState.Sent, 1L)],
            (await portal.QueryAsync(db => db.Items.ToListAsync())).Select(item => (item.State, item.BatchId.Value))
        );
    }

    [Theory, EveryEngine]
    public async Task Two_nodes_that_start_at_once_on_an_empty_database_share_one_key(string engine)
    {
        using var folder = new TempFolder();
        string[] settings = [.. LiveFolder.Prepare(folder.Path), .. Databases.NewSettings(engine)];

        var nodes = await Task.WhenAll(
            Enumerable.Range(0, 2).Select(_ => Task.Run(() => Node.StartAsync(folder.Path, settings)))
        );

        await using Node first = nodes[0],
            second = nodes[1];
        Assert.Equal("text", second.Get<Encryptor>().OpenText(first.Get<Encryptor>().SealText("text")));
        Assert.Null(
            (await first.Get<Store>().ReadAsync(db => AuditChain.VerifyAsync(db, first.Get<Encryptor>()))).Fault
        );
        await first.Get<Store>().ReadAsync(db => db.Database.EnsureDeletedAsync());
    }

    [Fact]
    public async Task In_a_new_SQLite_database_a_write_does_not_wait_for_a_reader()
    {
        await using var portal = new PortalFixture();
        await portal.StartAsync([]);
        await using var db = portal.Get<Store>().Open();
        await using var reading = db.Firms.AsAsyncEnumerable().GetAsyncEnumerator();
        Assert.True(await reading.MoveNextAsync());

        var saved = await portal.KeyAsync(Examples.Full());

        Assert.Equal(ItemState.Pending, saved.State);
    }

    private static MemoryStream ThreeDocuments(byte[] lastPdf)
    {
        var manifest = Controls.Select(control =>
            $"0138B00000122000001237990000900300000001{control}01040".PadRight(138)
        );
        var zip = ZipEditTests.Zip(
            ("Manifest.MRO", Encoding.ASCII.GetBytes(string.Join('\n', manifest))),
            (Controls[0] + "V01.pdf", Pdf),
            (Controls[1] + "V01.pdf", Pdf),
            (Controls[2] + "V01.pdf", lastPdf)
        );
        return new MemoryStream(zip);
    }

    // Three transfers of three assets, with every TI before the first AT.
    private static byte[] Scattered(SandboxFixture fixture)
    {
        var inputs = Enumerable
            .Range(1, 3)
            .Select(number =>
                Examples.Of(
                    "partial-transfer-deliverer",
                    $"Transaction Reference ID=R{number}|Deliverer Customer Account Number=A{number}"
                )
            );
        var written = fixture.Sandbox.Cycle(9, [.. inputs]).Written;
        var lines = File.ReadAllLines(written.Single(path => path.Contains("P0123.AR09990002")));
        written.ForEach(File.Delete);
        return Encoding.Latin1.GetBytes(
            string.Join('\n', [.. lines[..2], .. lines[2..^1].OrderBy(line => line[1] != 'T'), lines[^1]])
        );
    }
}
