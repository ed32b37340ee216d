using Portal.Data.Inbox;
using Portal.Data.Storage;
using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Inbox;

public class InboxTests
{
    private const string First = "20263480000001";

    /// <summary>Everything that the ledger says, without ids or ciphertext.</summary>
    internal static async Task<List<string>> DumpAsync(PortalDb db) =>
        [
            .. (await db.Transfers.ToListAsync())
                .Select(row =>
                    $"{row.Participant} {row.ControlNumber} {row.Status} {row.Days} {row.CustomerName} "
                    + $"{row.RejectCode} {row.SettlementDate} {row.InstructionDate} "
                    + $"{row.AssetCount} {row.Value:0.00} {row.Due}"
                )
                .Order(),
            .. (await db.Assets.ToListAsync())
                .Select(row =>
                    $"{row.Participant} {row.ControlNumber} {row.Sequence} {row.IsGone} "
                    + $"{row.Settling} {row.Amount:0.00} "
                    + $"{row.Quantity:0.0000} {row.Security} {row.RegisteredBy} {row.Answer}"
                )
                .Order(),
            .. (await db.Postings.ToListAsync())
                .Select(row =>
                    $"{row.Participant} {row.ControlNumber} {row.Stamp} {row.RecordType} {row.Action} "
                    + $"{row.Sequence} {row.Outcome} {row.Status}"
                )
                .Order(),
        ];

    [Theory, EveryEngine]
    public async Task Each_result_finds_its_item_and_the_batch_is_confirmed(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        var portal = fixture.Portal;
        Item[] items =
        [
            await portal.KeyAsync(Full("Transaction Reference ID=SAME")),
            await portal.KeyAsync(Of("partial-transfer-deliverer", "Transaction Reference ID=SAME")),
            await portal.KeyAsync(Of("position-transfer-fund")),
            await portal.KeyAsync(Of("fund-registration")),
            await portal.KeyAsync(Of("add-asset")),
        ];
        var batch = await portal.SendAsync();
        Assert.Equal(Outcome.Unanswered, (await portal.ReloadAsync(items[0])).Outcome);

        await fixture.CycleAsync();
        await fixture.EndDaysAsync();

        var answered = await Task.WhenAll(items.Select(portal.ReloadAsync));
        Assert.Equal(BatchState.Confirmed, (await portal.ReloadAsync(batch)).State);
        Assert.Equal(
            [Outcome.Accepted, Outcome.Modified, Outcome.Accepted, Outcome.Rejected, Outcome.Rejected],
            answered.Select(item => item.Outcome)
        );
        Assert.Equal([First, "20263480000002", "20263480000003"], answered[..3].Select(item => item.ControlNumber));
        Assert.All(answered, item => Assert.Equal(item.RecordCount, item.AnsweredRecords));
        Assert.Equal("10 - Nothing to add to: ACATS Control Number.", answered[3].OutcomeNote);
        Assert.Equal("ACK", (await fixture.TransferAsync("20263480000003")).Assets.Single().Answer);
        Assert.Equal(31619.69m, (await fixture.TransferAsync("20263480000002", Actors.Rival)).Transfer.Value);
    }

    [Fact]
    public async Task A_refused_batch_says_why_and_its_items_can_be_sent_again()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.Portal.KeyAsync(Full());
        var batch = await fixture.Portal.SendAsync();
        await fixture.Portal.DeliverAsync();
        await fixture.EndDaysAsync();
        await fixture.CycleAsync();
        Assert.Contains("header's date is 12-14-2026", (await fixture.Portal.ReloadAsync(batch)).StateNote);

        await fixture.Get<BatchRecovery>().ReturnItemsAsync(Actors.Operator, batch.Id);
        var again = await fixture.Portal.SendAsync();
        await fixture.CycleAsync();

        Assert.Equal(
            Outcome.Accepted,
            Assert.Single((await fixture.Get<SentBatches>().GetAsync(Actors.Reader, again.Id)).Counts).Outcome
        );
    }

    [Theory, EveryEngine]
    public async Task Files_in_any_order_and_twice_over_give_the_same_ledger(string engine)
    {
        using var folder = new TempFolder();
        var sandbox = new SandboxDriver(folder.Path);
        sandbox
            .Cycle(
                9,
                Full(),
                Of("partial-transfer-receiver"),
                Full("Original Deliverer=9001|Deliverer Customer Account Number=1R02")
            )
            .Cycle(10, SandboxDriver.Action("add-asset", First, "D"))
            .EndDay();
        sandbox.Cycle(
            9,
            SandboxDriver.Action("adjust-transfer", "20263480000003", "R", deliverer: "9001"),
            SandboxDriver.Action("delete-asset", First, "D", "Asset Sequence Number=2")
        );
        sandbox.Cycle(10, SandboxDriver.Action("fund-registration", First, "R")).EndDay().EndDay();
        var files = new DirectoryInfo(folder["out"])
            .GetFiles()
            .OrderBy(file => file.LastWriteTimeUtc)
            .Select(file => file.FullName)
            .ToArray();

        async Task<List<string>> LedgerAsync(IEnumerable<string> paths)
        {
            await using var portal = await PortalFixture.OpenAsync(engine);
            foreach (var path in paths)
            {
                await using var file = File.OpenRead(path);
                Assert.Equal(
                    ReceivedState.Applied,
                    (await portal.Get<OutputFileProcessor>().ProcessAsync(path, file)).File.State
                );
            }

            return await portal.QueryAsync(DumpAsync);
        }

        var inOrder = await LedgerAsync(files);
        Assert.Contains(inOrder, row =>
            row.StartsWith($"0123 {First} 310 1 SAMPLE CUSTOMER ONE", StringComparison.Ordinal)
        );
        Assert.Equal(inOrder, await LedgerAsync(Enumerable.Reverse(files)));
        new Random(7).Shuffle(files);
        Assert.Equal(inOrder, await LedgerAsync([.. files, .. files]));
    }

    [Theory]
    [InlineData("cut", "Line 5: The file ends without its trailer")]
    [InlineData("miscounted", "Line 6, column 62: Record Count is 000000006, but the file has 5")]
    [InlineData("other firm", "Line 2: The file is for firm 0999")]
    [InlineData("unknown", "Line 1: This is not an ACATS output file")]
    [InlineData("empty", "Line 1: The file is empty.")]
    public async Task A_bad_file_is_set_aside_whole_and_stops_no_other(string damage, string fault)
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var path = fixture
            .Sandbox.Cycle(9, Of("partial-transfer-deliverer"))
            .Written.Single(path => path.Contains("P0123.AR09990002"));
        var lines = File.ReadAllLines(path);
        File.WriteAllLines(
            path,
            damage switch
            {
                "cut" => lines[..5],
                "miscounted" => [.. lines[..4], .. lines[5..]],
                "other firm" => [lines[0], lines[1].At(44, "0999"), .. lines[2..]],
                "unknown" => ["Dear Sir"],
                _ => [],
            }
        );

        await fixture.CollectAsync();

        Assert.StartsWith(
            fault,
            Assert
                .Single((await fixture.Get<ReceivedFiles>().SetAsideAsync(Actors.Supervisor, new Paging())).Rows)
                .Fault
        );
        Assert.Equal(
            ["0122"],
            await fixture.Portal.QueryAsync(db => db.Transfers.Select(row => row.Participant).ToListAsync())
        );
        Assert.Empty(Directory.GetFiles(fixture.Portal.Settings.InboxFolder));
    }

    [Theory]
    [InlineData("no AutoRoute header")]
    [InlineData("long AutoRoute header")]
    [InlineData("trimmed, CRLF")]
    [InlineData("EBCDIC, unbroken")]
    public async Task An_upload_is_read_however_it_travelled_and_only_for_ones_own_firm(string form)
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var lines = File.ReadAllLines(
            fixture.Sandbox.Cycle(9, Full()).Written.Single(path => path.Contains("P0123.AR09990002"))
        );
        var bytes = form switch
        {
            "no AutoRoute header" => System.Text.Encoding.Latin1.GetBytes(string.Join('\n', lines[1..])),
            "long AutoRoute header" => System.Text.Encoding.Latin1.GetBytes(
                string.Concat([lines[0].PadRight(133, '0'), .. lines[1..]])
            ),
            "trimmed, CRLF" => System.Text.Encoding.Latin1.GetBytes(
                string.Join("\r\n", lines.Select(line => line.TrimEnd()))
            ),
            _ => Portal.DataTrak.Records.RecordWriter.Ebcdic.GetBytes(string.Concat(lines)),
        };

        var byRival = await fixture
            .Get<OutputFileProcessor>()
            .UploadAsync(Actors.Rival, "upload", new MemoryStream(bytes));
        var byOwner = await fixture
            .Get<OutputFileProcessor>()
            .UploadAsync(Actors.Supervisor, "upload", new MemoryStream(bytes));

        Assert.Equal((ReceivedState.SetAside, ReceivedState.Applied), (byRival.File.State, byOwner.File.State));
        Assert.Equal("100", (await fixture.TransferAsync(First)).Transfer.Status.Code);
        Assert.DoesNotContain(
            await fixture.Get<ReceivedFiles>().ReadMaskedAsync(Actors.Reader, byOwner.File.Id),
            line => line.Contains("900000001")
        );
    }

    [Fact]
    public async Task A_file_that_is_still_growing_is_left_alone()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var path = fixture.Portal.Folder.Write("clearing/out/arriving", "H0061");
        await fixture.Get<InboxPoller>().PollAsync(trustsSizes: false, CancellationToken.None);
        File.AppendAllText(path, "more");
        await fixture.Get<InboxPoller>().PollAsync(trustsSizes: false, CancellationToken.None);
        Assert.True(File.Exists(path));

        await fixture.Get<InboxPoller>().PollAsync(trustsSizes: false, CancellationToken.None);

        Assert.False(File.Exists(path));
    }
}
