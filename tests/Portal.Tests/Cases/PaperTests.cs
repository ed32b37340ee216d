using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using Portal.Data.Audit;
using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Inquiry;
using Portal.Data.Papers;
using Portal.Data.WorkItems;
using Portal.Shell;
using Portal.Tests.Books;
using Portal.Tests.Screens;
using Portal.Ui;

namespace Portal.Tests.Cases;

public class PaperTests
{
    private static readonly DateOnly Friday = new(2026, 12, 11);

    [Theory, EveryEngine]
    public async Task A_paper_follows_its_request_is_served_to_its_firm_alone_and_is_withdrawn_not_erased(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        var papers = fixture.Get<CasePapers>();
        var item = await fixture.Portal.KeyAsync(Examples.Full());
        var form = await AttachAsync(fixture.Portal, item, name: "form_900-00-0001.pdf");
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();

        await papers.WithdrawAsync(Actors.Operator, form.Id, "Another customer's.");
        var listed = Assert.Single(
            await papers.ListAsync(Actors.Supervisor, new PaperOwner(ControlNumber: BookFiles.Control()))
        );
        using var content = new MemoryStream();
        await (await papers.OpenAsync(Actors.Colleague, form.Id)).Content.CopyToAsync(content);

        Assert.Equal(("image/png", "operator: Another customer's."), (listed.MediaType, listed.Withdrawal));
        Assert.DoesNotContain("900-00", listed.FileName);
        Assert.Equal(Pictures.Png, content.ToArray());
        Assert.Equal("colleague", Assert.Single(await fixture.Portal.AuditAsync(AuditAction.Download)).User);
        Assert.Empty(await papers.ListAsync(Actors.Rival, new PaperOwner(ControlNumber: BookFiles.Control())));
        await Assert.ThrowsAsync<NotFoundException>(() => papers.OpenAsync(Actors.Rival, form.Id));
    }

    [Theory]
    [InlineData("")]
    [InlineData("<svg onload='x'/>")]
    [InlineData("%PDF-1.4 cut short")]
    public async Task A_file_is_told_by_its_content_and_not_by_its_name(string content)
    {
        await using var portal = await PortalFixture.OpenAsync();
        var item = await portal.KeyAsync(Examples.Full());

        var refused = await Assert.ThrowsAsync<RefusedException>(() =>
            portal
                .Get<CasePapers>()
                .AttachAsync(
                    Actors.Operator,
                    new PaperOwner(item.Id),
                    new NewPaper(PaperKind.Other, "form.png", new MemoryStream(Encoding.ASCII.GetBytes(content)))
                )
        );

        Assert.StartsWith("form.png is not a PDF, a JPEG or a PNG", refused.Message);
    }

    [Fact]
    public async Task A_picture_that_was_cut_short_and_a_paper_that_is_there_already_are_refused()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var item = await portal.KeyAsync(Examples.Full());
        await AttachAsync(portal, item);
        byte[][] refusedFiles = [Pictures.Png, Pictures.Png[..^12], [0xFF, 0xD8, 0xFF, 0xE0, 0x00]];

        foreach (var bytes in refusedFiles)
        {
            var paper = new NewPaper(PaperKind.SignedForm, "again.png", new MemoryStream(bytes));
            await Assert.ThrowsAsync<RefusedException>(() =>
                portal.Get<CasePapers>().AttachAsync(Actors.Operator, new PaperOwner(item.Id), paper)
            );
        }

        Assert.Single(await portal.Get<CasePapers>().ListAsync(Actors.Operator, new PaperOwner(item.Id)));
    }

    [Theory]
    [InlineData("Off", 0, 0)]
    [InlineData("Warn", 1, 0)]
    [InlineData("Hold", 0, 1)]
    public async Task The_firms_rule_acts_until_the_form_and_its_signature_are_there(
        string rule,
        int warnings,
        int heldBack
    )
    {
        await using var portal = await PortalFixture.OpenAsync();
        Assert.Equal(MissingForm.Off, await portal.Get<SignedFormRule>().GetAsync(Actors.Reader));
        await portal.Get<SignedFormRule>().SetAsync(Actors.Supervisor, Enum.Parse<MissingForm>(rule));
        var item = await portal.KeyAsync(Examples.Full());
        async Task<(int, int)> CountAsync()
        {
            var now = await portal.PlanAsync();
            return (now.Warnings.Count, now.HeldBack.Count);
        }

        Assert.Equal((warnings, heldBack), await CountAsync());
        var form = await AttachAsync(portal, item);
        Assert.Equal((warnings, heldBack), await CountAsync());
        await portal
            .Get<CasePapers>()
            .RecordSignatureAsync(Actors.Operator, form.Id, "SAMPLE CUSTOMER", Friday, SigningMethod.Ink);
        Assert.Equal((0, 0), await CountAsync());

        var plan = await portal.PlanAsync();
        await portal.Get<CasePapers>().WithdrawAsync(Actors.Colleague, form.Id, "Unsigned after all.");
        await Assert.ThrowsAsync<RefusedException>(() => portal.Get<Sender>().SendAsync(Actors.Operator, plan));
        Assert.Equal((warnings, heldBack), await CountAsync());
    }

    [Fact]
    public async Task A_form_goes_on_to_a_corrected_request_and_is_doubted_when_the_customer_changes()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var first = await portal.KeyAsync(Examples.Full());
        await AttachAsync(portal, first);

        await portal
            .Get<Items>()
            .SaveAsync(
                Actors.Operator,
                Examples.Full("Primary SSN=900000009|Deliverer Customer Account Number=D9"),
                corrects: first.Id
            );

        var warning = Assert.Single((await portal.PlanAsync()).Warnings);
        Assert.Equal(2, warning.ItemId);
        Assert.Matches("^Its signed form was attached .*when it had another tax id", warning.Message);
    }

    [Fact]
    public async Task A_letter_is_filled_from_the_firms_template_kept_and_waited_for()
    {
        await using var fixture = await BookFiles.AskedAsync("Sqlite", BookFiles.Widgets, "AB-100,DFCT,500,5,,,C");
        await fixture.LoadAsync(BookList.Accounts, BookFiles.Jane.Replace(",SN,", ",IR,"));
        await fixture.CycleAsync(
            SandboxDriver.Action(
                "adjust-transfer",
                BookFiles.Control(),
                "R",
                "Customer Name=JANE Q SAMPLE|Primary SSN=|Account Type=IR|Deliverer Customer Account Number=",
                receiver: "0122",
                deliverer: "0123"
            )
        );
        var letters = fixture.Get<Letters>();
        await Assert.ThrowsAsync<RefusedException>(() =>
            letters.SetTemplateAsync(Actors.Supervisor, "{assets} {taxWarning} {custmer}")
        );
        await letters.SetTemplateAsync(Actors.Supervisor, "To {customer}, by {answerBy}:\r\n{assets}\r\n{taxWarning}");
        await using var page = await RenderedPage.OpenAsync(
            fixture.Portal,
            Actors.Operator,
            Links.Letter(BookFiles.Control())
        );

        await page.PressAsync("Record as sent");
        await page.SeesAsync("the work queue waits");

        Assert.StartsWith(
            "To JANE Q SAMPLE, by 12-29-2026:\n  - DEFUNCT EXAMPLE MINING CO, US99999H1077, "
                + "quantity 500\nThis is a retirement",
            (await page.TextsAsync("pre.letter"))[0]
        );
        Assert.Equal(
            PaperKind.Letter,
            Assert
                .Single(
                    await fixture
                        .Get<CasePapers>()
                        .ListAsync(Actors.Operator, new PaperOwner(ControlNumber: BookFiles.Control()))
                )
                .Kind
        );
        Assert.Contains(WorkItemKind.CustomerAnswer, await KindsAsync());
        await page.PressAsync("Leave it");
        await page.SeesAsync("Leave it at the old firm. Recorded by operator.");
        Assert.DoesNotContain(WorkItemKind.CustomerAnswer, await KindsAsync());

        async Task<IEnumerable<WorkItemKind>> KindsAsync() =>
            (await fixture.Get<WorkQueue>().ListAsync(Actors.Reader))
                .Rows.SelectMany(row => row.Needs)
                .Select(need => need.Kind);
    }

    [Theory, EveryEngine]
    public async Task A_case_is_one_zip_with_its_records_versions_papers_and_hashes_and_no_other_customer(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        var item = await fixture.Portal.KeyAsync(
            Examples.Full("Original Deliverer=9001|Customer Name=SAMPLE FIRST SPELLING")
        );
        await fixture
            .Get<Items>()
            .SaveAsync(Actors.Colleague, Examples.Full("Original Deliverer=9001"), item.ItemVersion);
        await AttachAsync(fixture.Portal, item);
        await fixture.Portal.KeyAsync(
            Examples.Full(
                "Customer Name=SAMPLE STRANGER|Primary SSN=900000002|Deliverer Customer Account Number=XXXX1234"
            )
        );
        await fixture.Portal.SendAsync();
        await fixture.CycleAsync();
        await fixture.Get<Notes>().AddAsync(Actors.Operator, BookFiles.Control(), "Rang the customer.");

        using var zip = new ZipArchive(
            await fixture.Get<CaseExport>().ExportAsync(Actors.Supervisor, BookFiles.Control())
        );

        var files = zip.Entries.ToDictionary(
            entry => entry.FullName,
            entry => new BinaryReader(entry.Open()).ReadBytes((int)entry.Length)
        );
        string Text(string name) => Encoding.UTF8.GetString(files[name]);
        Assert.Equal(
            [
                "summary.txt",
                "received/20263480000001.dat",
                "items/item-1.txt",
                "sent/item-1.dat",
                "papers/paper-1.png",
                "audit.csv",
                "SHA256SUMS",
            ],
            files.Keys
        );
        Assert.Equal(
            files.SkipLast(1).Select(file => $"{Convert.ToHexStringLower(SHA256.HashData(file.Value))}  {file.Key}"),
            Text("SHA256SUMS").TrimEnd().Split('\n')
        );
        Assert.Contains("Rang the customer.", Text("summary.txt"));
        Assert.DoesNotContain("900000001", Text("summary.txt") + Text("audit.csv") + Text("items/item-1.txt"));
        Assert.Contains("SAMPLE FIRST SPELLING", Text("items/item-1.txt"));
        Assert.Equal(7, Text("received/20263480000001.dat").Count(each => each == '\n'));
        Assert.All(files.Keys, name => Assert.DoesNotMatch("STRANGER|Item 2", Text(name)));
        Assert.StartsWith(
            "Exported the case",
            Assert.Single(await fixture.Portal.AuditAsync(AuditAction.Reveal)).Detail
        );
    }

    private static Task<Paper> AttachAsync(PortalFixture portal, Item item, string name = "form.png") =>
        portal
            .Get<CasePapers>()
            .AttachAsync(
                Actors.Operator,
                new PaperOwner(item.Id),
                new NewPaper(PaperKind.SignedForm, name, new MemoryStream(Pictures.Png))
            );
}
