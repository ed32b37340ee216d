using System.Text;
using Portal.Data.Inbox;

namespace Portal.Tests.Aip;

public class ReceivedZipTests
{
    private const string First = "00000122263480000001";
    private const string Second = "00000122263480000002";

    [Theory, EveryEngine]
    public async Task A_document_that_comes_again_is_listed_once_and_the_receipt_says_so(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await ReceiveAsync(portal, Manifest(First), Pdf(First, "One"));

        var again = await ReceiveAsync(portal, Manifest(First, Second), Pdf(First, "One"), Pdf(Second, "Two"));

        Assert.Equal("1 document had come before, and stayed the same.", again.Notice);
        Assert.Equal(2, await portal.QueryAsync(db => db.Documents.CountAsync()));
    }

    [Fact]
    public async Task Another_PDF_under_a_number_that_came_before_sets_its_zip_aside()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await ReceiveAsync(portal, Manifest(First), Pdf(First, "One"));

        var again = await ReceiveAsync(portal, Manifest(Second, First), Pdf(Second, "Two"), Pdf(First, "Eno"));

        Assert.Equal(ReceivedState.SetAside, again.State);
        Assert.StartsWith($"Line 2: {First}V01.pdf came before with other content.", again.Fault);
        Assert.Equal(1, await portal.QueryAsync(db => db.Documents.CountAsync()));
    }

    [Fact]
    public async Task A_missing_or_stray_PDF_is_named_without_a_tax_id()
    {
        await using var portal = await PortalFixture.OpenAsync();

        var missing = await ReceiveAsync(portal, Manifest(First, Second), Pdf(First, "One"));
        var stray = await ReceiveAsync(portal, Manifest(First), Pdf(First, "One"), Pdf("SAMPLE_900000001_", "Two"));

        Assert.EndsWith($"The file is {Second}V01.pdf.", missing.Fault);
        Assert.Contains("The file is SAMPLE ", stray.Fault);
        Assert.DoesNotContain("900000001", stray.Fault);
    }

    private static (string, byte[]) Pdf(string control, string text) =>
        ($"{control}V01.pdf", Encoding.ASCII.GetBytes($"%PDF-1.4 {text} %%EOF"));

    private static (string, byte[]) Manifest(params string[] controls)
    {
        var records = controls.Select(control =>
            $"0138B00000122000001237990000900300000001{control}01040".PadRight(138)
        );
        return ("Manifest.MRO", Encoding.ASCII.GetBytes(string.Join('\n', records)));
    }

    private static async Task<ReceivedFile> ReceiveAsync(PortalFixture portal, params (string, byte[])[] entries)
    {
        using var zip = new MemoryStream(ZipEditTests.Zip(entries));
        var receipt = await portal.Get<OutputFileProcessor>().ProcessAsync("in.zip", zip);
        return receipt.File;
    }
}
