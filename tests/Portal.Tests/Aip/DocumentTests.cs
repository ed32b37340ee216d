using System.IO.Compression;
using System.Text;
using Portal.Data.Aip;
using Portal.Data.Inbox;
using Portal.Data.WorkItems;
using Portal.Sandbox.Aip;
using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Aip;

public class DocumentTests
{
    private const string Manifest =
        "Recipient Number=9003|NSCC Security Issue Number=0000900300000001|Transaction Type=04";
    private const string Control = "00000123263480000001";

    private static readonly byte[] Pdf = SamplePdf.Saying("A test");

    [Theory, EveryEngine]
    public async Task Documents_go_as_one_zip_with_the_published_manifest(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine, "DataTrak:Originator=AIP0");
        var item = await KeyAsync(portal, Manifest + "|Firm Account Number=A-1/2|Related Transaction Indicator=1");
        await KeyAsync(
            portal,
            "Recipient Number=122|Series NSCC Security Issue Number=0000900300000002|Transaction "
                + "Type=01|Fund Account Number=F1"
        );
        Assert.Equal(
            ["AIP's fee is USD 2.00, for 2 documents. Resubmissions are free."],
            (await portal.PlanAsync()).Notices
        );

        await portal.SendAsync();
        await portal.DeliverAsync();

        Assert.Equal("DTSUTF.CAIP0.S45386.S0123.D261214.B001", Path.GetFileName(Assert.Single(portal.Outbox())));
        using var zip = ZipFile.OpenRead(portal.Outbox()[0]);
        string[] records =
        [
            Bytes(138, (1, "0138B0000012300009003799" + "0000900300000001" + Control + "01041A-1/2")),
            Bytes(
                138,
                (1, "0138B0000012300000122799"),
                (41, "00000123263480000002" + "01010"),
                (86, "F1"),
                (106, "0000900300000002")
            ),
        ];
        Assert.Equal(
            ["Manifest.MRO", Control + "V01.pdf", "00000123263480000002V01.pdf"],
            zip.Entries.Select(entry => entry.FullName)
        );
        Assert.Equal(
            string.Concat(records.Select(record => record + "\n")),
            Encoding.Latin1.GetString(Content(zip.Entries[0].Open()))
        );
        Assert.Equal(Pdf, Content(zip.Entries[1].Open()));
        Assert.Equal(
            [records[0]],
            await portal.Get<SentBatches>().RecordsAsync(Actors.Reader, await portal.ReloadAsync(item))
        );
    }

    [Fact]
    public async Task Documents_over_fifty_megabytes_are_split_and_one_that_cannot_fit_is_refused()
    {
        await using var portal = await PortalFixture.OpenAsync();
        static byte[] Padded(long length) =>
            [
                .. Pdf[..^6],
                .. Encoding.ASCII.GetBytes("%" + new string('x', (int)length - Pdf.Length - 2) + "\n"),
                .. Pdf[^6..],
            ];
        foreach (var length in new[] { 30_000_000, 19_000_000, Uploads.MostBytes })
        {
            await KeyAsync(portal, Manifest, Padded(length));
        }

        var refusal = await Assert.ThrowsAsync<RefusedException>(() =>
            KeyAsync(portal, Manifest, Padded(Uploads.MostBytes + 1))
        );
        var batches = await portal.Get<Sender>().SendAsync(Actors.Operator, await portal.PlanAsync());

        Assert.StartsWith("form.pdf has 49,999,401 bytes", refusal.Message);
        Assert.Equal([(1, 2), (2, 1)], batches.Select(batch => (batch.Number, batch.ItemCount)));
        Assert.All(batches, batch => Assert.InRange(batch.FileLength, 49_000_000, 50_000_000));
    }

    [Theory]
    [InlineData("")]
    [InlineData("MZ a program")]
    [InlineData("%PDF-1.7 but only in name %%EOF")]
    public async Task A_file_that_is_not_really_a_PDF_is_refused_by_name(string content)
    {
        await using var portal = await PortalFixture.OpenAsync();

        Assert.StartsWith(
            "form.pdf is not a PDF",
            (
                await Assert.ThrowsAsync<RefusedException>(() =>
                    KeyAsync(portal, Manifest, Encoding.ASCII.GetBytes(content))
                )
            ).Message
        );
    }

    [Fact]
    public async Task Outside_service_hours_a_zip_waits_and_says_until_when()
    {
        await using var portal = await PortalFixture.OpenAsync();
        portal.MoveTo(19, 21);
        await KeyAsync(portal, Manifest);
        var batch = await portal.SendAsync();

        await portal.DeliverAsync();
        portal.MoveTo(20, 9, 59);
        await portal.DeliverAsync();
        Assert.Contains("until 10:00 on Sunday 12-20-2026", (await portal.ReloadAsync(batch)).StateNote);
        portal.MoveTo(20, 10);
        await portal.DeliverAsync();

        Assert.Equal(BatchState.Delivered, (await portal.ReloadAsync(batch)).State);
    }

    [Theory, EveryEngine]
    public async Task Each_version_has_its_state_and_fees_leave_out_rejects_and_resubmissions(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        var portal = fixture.Portal;
        await KeyAsync(portal, Manifest + "|Firm Account Number=1R01");
        await KeyAsync(portal, Manifest + "|Transaction Type=01");
        var unknown = await KeyAsync(
            portal,
            Manifest + "|Recipient Number=0124|NSCC Security Issue Number=0000900300000009"
        );
        await KeyAsync(portal, Manifest + "|Firm Account Number=1S00");
        await portal.SendAsync();
        await fixture.CycleAsync();
        await Assert.ThrowsAsync<RefusedException>(() => KeyAsync(portal, "", resubmits: 3));
        await KeyAsync(portal, "", resubmits: 1);
        await Assert.ThrowsAsync<RefusedException>(() => KeyAsync(portal, "", resubmits: 1));
        await portal.SendAsync();
        await fixture.CycleAsync();

        var documents = (
            await fixture.Get<Documents>().SearchAsync(Actors.Reader, new DocumentSearch(), new Paging())
        ).Rows.Reverse();

        Assert.Equal(
            [
                "1 01 04 RejectedByRecipient ",
                "2 01 01 Acknowledged ",
                "3 01 04 RejectedByNscc 0167 0006",
                "4 01 04 Sent ",
                "2 01 05 Received ",
                "1 02 06 Acknowledged ",
            ],
            documents.Select(row =>
                $"{row.ControlNumber[^1]} {row.Version} {row.TransactionType} {row.State} {row.RejectCodes}"
            )
        );
        Assert.Equal(
            new MonthlyFees(new(2026, 12, 1), 2, 1, 2, 1, 3m),
            Assert.Single(await fixture.Get<Documents>().FeesAsync(Actors.Reader))
        );
        Assert.StartsWith(
            "0167 - The recipient is missing, or not set up",
            (await portal.ReloadAsync(unknown)).OutcomeNote
        );
        Assert.Equal(
            "00000123263480000005",
            (await fixture.Get<Uploads>().AgainAsync(Actors.Operator, 3)).ControlNumber
        );
    }

    [Theory, EveryEngine]
    public async Task A_received_document_is_the_recipients_alone_and_its_answer_reaches_the_sender(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        var documents = fixture.Get<Documents>();
        await KeyAsync(fixture.Portal, Manifest + "|Recipient Number=0122");
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();
        var received = Assert.Single(
            (await documents.SearchAsync(Actors.Rival, new DocumentSearch(), new Paging())).Rows
        );
        Assert.Equal(
            new DateTime(2026, 12, 15, 9, 0, 0),
            Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Rival)).Rows).Due
        );
        Assert.Equal(Pdf, Content((await documents.OpenAsync(Actors.Rival, received.Id)).Pdf));
        await Assert.ThrowsAsync<NotFoundException>(() => documents.OpenAsync(Actors.Outsider, received.Id));

        await fixture.Portal.KeyAsync(DocumentLinks.ToTransaction(received).With("Answer=092"), Actors.Rival);
        await Assert.ThrowsAsync<RefusedException>(() =>
            fixture.Portal.KeyAsync(DocumentLinks.ToTransaction(received).With("Answer=091"), Actors.Rival)
        );
        await fixture.Portal.SendAsync(Actors.Rival);
        await fixture.Portal.DeliverAsync();
        var file = File.ReadAllLines(Assert.Single(fixture.Portal.Outbox()));
        await fixture.CycleAsync();

        Assert.Equal("HDR.S49998.E00.C0122.S012212142026AIP INPUT", file[0][..59].TrimEnd());
        Assert.Equal(
            Bytes(121, (1, "0121B0000012200000123092" + "0000900300000001"), (52, Control + "0112142026")),
            file[1]
        );
        Assert.Equal(DocumentState.RejectedByRecipient, (await documents.GetAsync(Actors.Reader, 1)).State);
        Assert.Empty((await fixture.Get<WorkQueue>().ListAsync(Actors.Rival)).Rows);
        var ending = Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows);
        Assert.Equal((WorkItemKind.DocumentRejected, "0122"), (ending.Kind, ending.Contra));
        Assert.Equal(
            Outcome.Rejected,
            (await fixture.Get<ItemQueries>().GetAsync(Actors.Reader, ending.Needs[0].ItemId.Value)).Item.Outcome
        );
    }

    [Theory]
    [InlineData("../../escape.pdf", 10, "0642")]
    [InlineData("bomb.pdf", 201 * 1024 * 1024, "unpacks to more than 200 MB")]
    public async Task A_hostile_zip_is_set_aside(string name, int length, string fault)
    {
        await using var portal = await PortalFixture.OpenAsync();
        var zip = ZipEditTests.Zip(
            ("Manifest.MRO", Encoding.ASCII.GetBytes(ZipEditTests.Sound)),
            (Control + "V01.pdf", Pdf),
            (name, new byte[length])
        );

        var receipt = await portal.Get<OutputFileProcessor>().ProcessAsync("in.zip", new MemoryStream(zip));

        Assert.Contains(fault, receipt.File.Fault);
        Assert.Equal(0, await portal.QueryAsync(db => db.Documents.CountAsync()));
    }

    private static byte[] Content(Stream stream)
    {
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        return copy.ToArray();
    }

    private static async Task<Item> KeyAsync(
        PortalFixture portal,
        string manifest,
        byte[] pdf = null,
        long? resubmits = null
    ) =>
        await portal.KeyAsync(
            DocumentLinks
                .ToTransaction(
                    await portal
                        .Get<Uploads>()
                        .AddAsync(Actors.Operator, "form.pdf", new MemoryStream(pdf ?? Pdf), resubmits)
                )
                .With(manifest)
        );
}
