using System.Text;
using Portal.Data.Aip;
using Portal.Data.Papers;
using Portal.Sandbox.Aip;
using Portal.Ui;

namespace Portal.Tests.Cases;

/// <summary>Papers as scanners, phones and mail gateways write them.</summary>
public class PaperFormatTests
{
    [Theory]
    [InlineData('\0', 4096)]
    [InlineData(' ', 2000)]
    [InlineData('\n', 70_000)]
    public async Task A_PDF_with_padding_after_its_end_is_taken_and_kept_as_it_came(char padding, int count)
    {
        await using var portal = await PortalFixture.OpenAsync();
        byte[] pdf = [.. SamplePdf.Saying("A form"), .. Encoding.ASCII.GetBytes(new string(padding, count))];

        var paper = await AttachAsync(portal, await portal.KeyAsync(Examples.Full()), pdf);
        var document = await portal.Get<Uploads>().AddAsync(Actors.Operator, "form.pdf", new MemoryStream(pdf));

        using var stored = new MemoryStream();
        await (await portal.Get<CasePapers>().OpenAsync(Actors.Operator, paper.Id)).Content.CopyToAsync(stored);
        Assert.Equal(pdf, stored.ToArray());
        Assert.Equal(("application/pdf", pdf.Length), (paper.MediaType, (int)document.Length));
    }

    [Theory]
    [InlineData("\0\0\0\u0018ftypheic\0\0\0\0", "HEIC")]
    [InlineData("II*\0\b\0\0\0", "TIFF")]
    [InlineData("MM\0*\0\0\0\b", "TIFF")]
    public async Task Another_kind_of_picture_is_refused_by_its_name(string start, string name)
    {
        await using var portal = await PortalFixture.OpenAsync();
        var item = await portal.KeyAsync(Examples.Full());

        var refused = await Assert.ThrowsAsync<RefusedException>(() =>
            AttachAsync(portal, item, Encoding.Latin1.GetBytes(start))
        );

        Assert.Matches($"is a {name} picture.* as a PDF", refused.Message);
    }

    [Fact]
    public async Task The_paper_of_a_deleted_request_is_no_longer_served()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var item = await portal.KeyAsync(Examples.Full());
        var paper = await AttachAsync(portal, item, Pictures.Png);

        await portal.Get<Items>().DeleteAsync(Actors.Operator, [(await portal.ReloadAsync(item)).ItemVersion]);

        await Assert.ThrowsAsync<NotFoundException>(() =>
            portal.Get<CasePapers>().OpenAsync(Actors.Operator, paper.Id)
        );
    }

    private static Task<Paper> AttachAsync(PortalFixture portal, Item item, byte[] content) =>
        portal
            .Get<CasePapers>()
            .AttachAsync(
                Actors.Operator,
                new PaperOwner(item.Id),
                new NewPaper(PaperKind.SignedForm, "form", new MemoryStream(content))
            );
}
