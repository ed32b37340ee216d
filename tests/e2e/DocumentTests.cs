using System.IO.Compression;
using Portal.Sandbox.Aip;
using Portal.Ui;

namespace Portal.E2e;

public class DocumentTests
{
    [Fact]
    public async Task Two_hundred_PDFs_are_taken_at_once_and_one_more_is_refused()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.FollowAsync("Send Documents");
        FilePayload[] files =
        [
            .. Enumerable.Range(1, 201).Select(number => Pdf($"{new string('n', 200)} {number}.pdf")),
        ];

        await (await page.FileBoxAsync("Add PDFs")).SetInputFilesAsync(files);
        await page.SeesAsync("Choose up to 200 files at a time.");
        await (await page.FileBoxAsync("Add PDFs")).SetInputFilesAsync(files[..200]);

        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Discard" }))
            .ToHaveCountAsync(200, new() { Timeout = 180_000 });
        await Expect(page.GetByText("Added before")).ToHaveCountAsync(0);

        await (await page.FileBoxAsync("Add PDFs")).SetInputFilesAsync(files[0]);

        await page.SeesAsync("Added again, with the same name and size: 1 PDF.");
        await Expect(page.GetByText("Added before")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task Two_PDFs_are_sent_one_is_resubmitted_and_the_funds_own_is_acknowledged()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.FollowAsync("Send Documents");

        await (await page.FileBoxAsync("Add PDFs")).SetInputFilesAsync([
            Pdf("first.pdf"),
            Pdf("second.pdf"),
            new FilePayload
            {
                Name = "<b>fake.pdf",
                MimeType = "application/pdf",
                Buffer = [1, 2, 3],
            },
        ]);
        await page.SeesAsync("<b>fake.pdf is not a PDF");
        var control = await page.Field("Control Number").InputValueAsync();
        await page.FillAsync(
            "Recipient Number=9003|NSCC Security Issue Number=0000900300000001|Transaction "
                + "Type=01|Firm Account Number=A1"
        );
        await page.Field("Fill my next input page with this data").CheckAsync();
        await page.SubmitAsync();
        await Expect(page.Field("Control Number")).ToHaveValueAsync(control[..^1] + "2");
        await page.FillAsync("Firm Account Number=A2R01");
        await page.PressAsync("Submit");
        await page.SeesAsync("Saved as item 2");
        await page.SendAllAsync();
        await page.OpenAsync("/aip/documents");
        await Expect(Row(page, "Rejected by recipient")).ToBeVisibleAsync();

        using (
            var zip = ZipFile.OpenRead(
                Assert.Single(Directory.GetFiles(site.Data["sandbox/processed"], "DTSUTF.C0123.S45386.S0123.*"))
            )
        )
        {
            using var manifest = new StreamReader(zip.Entries[0].Open());
            string Record(char last, string account) =>
                $"0138B00000123000090037990000900300000001{control[..^1]}{last}01010{account}".PadRight(138) + "\n";
            Assert.Equal(
                ["Manifest.MRO", control + "V01.pdf", control[..^1] + "2V01.pdf"],
                zip.Entries.Select(entry => entry.FullName)
            );
            Assert.Equal(Record('1', "A1") + Record('2', "A2R01"), await manifest.ReadToEndAsync());
        }

        await Row(page, "Rejected by recipient").GetByRole(AriaRole.Link, new() { Name = "Resubmit" }).ClickAsync();
        await (await page.FileBoxAsync("Add the new PDF")).SetInputFilesAsync(Pdf("second again.pdf"));
        await Expect(page.Field("Version Number")).ToHaveValueAsync("02");
        await Expect(page.Field("Transaction Type")).ToHaveValueAsync("06");
        await page.SubmitAsync();

        await page.OpenAsync("/");
        await page.FollowAsync("Document from 9003");
        var pdf = await page.APIRequest.GetAsync(
            await page.GetByRole(AriaRole.Link, new() { Name = "View", Exact = true }).GetAttributeAsync("href")
        );
        Assert.Equal(
            ("application/pdf", "nosniff"),
            (pdf.Headers["content-type"], pdf.Headers["x-content-type-options"])
        );
        Assert.Equal(404, (await (await site.SignInAsync("Operator", "0122")).APIRequest.GetAsync(pdf.Url)).Status);
        await page.FollowAsync("Acknowledge");
        await page.SubmitAsync();
        await page.SendAllAsync();

        await page.OpenAsync("/aip/documents");
        await Expect(Row(page, "06 - Resubmission")).ToContainTextAsync("Acknowledged");
        await Expect(Row(page, "From 00009003")).ToContainTextAsync("Acknowledged");
        await Expect(page.GetByLabel("Fees by month")).ToContainTextAsync("2.00");
    }

    private static ILocator Row(IPage page, string text) =>
        page.GetByRole(AriaRole.Row).Filter(new() { HasText = text });

    private static FilePayload Pdf(string name) =>
        new()
        {
            Name = name,
            MimeType = "application/pdf",
            Buffer = SamplePdf.Saying(name),
        };
}
