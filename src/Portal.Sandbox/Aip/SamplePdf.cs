using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace Portal.Sandbox.Aip;

internal static class SamplePdf
{
    /// <summary>A one-page PDF with one line of letters, digits and plain punctuation.</summary>
    public static byte[] Saying(string line)
    {
        using var pdf = new PdfDocumentBuilder { IncludeDocumentInformation = false };
        pdf.AddPage(PageSize.Letter)
            .AddText(line, 12, new PdfPoint(72, 720), pdf.AddStandard14Font(Standard14Font.Helvetica));
        return pdf.Build();
    }
}
