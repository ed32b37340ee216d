using System.Text;
using Portal.DataTrak.Aip;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Exceptions;

namespace Portal.Data.Storage;

/// <summary>Tells a file's type by its content, whatever it is called.</summary>
internal static class MediaTypes
{
    public const string Pdf = "application/pdf";
    public const string Jpeg = "image/jpeg";
    public const string Png = "image/png";
    public const string Text = "text/plain; charset=utf-8";

    /// <summary>Null for anything but a PDF, a JPEG or a PNG.</summary>
    public static string? Of(Stream content)
    {
        return HeadOf(content) switch
        {
            [0xFF, 0xD8, 0xFF, ..] => Has(content, [0xFF, 0xD9]) ? Jpeg : null,
            [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A, ..] => Has(content, "IEND"u8) ? Png : null,
            _ => IsPdf(content) ? Pdf : null,
        };
    }

    /// <summary>Names a common type of file that the portal does not take; null for any other.</summary>
    public static string? NameOfOther(Stream content)
    {
        var head = Encoding.Latin1.GetString(HeadOf(content));
        return (head[..4], head[4..8], head[8..12]) switch
        {
            (_, "ftyp", "heic" or "heix" or "hevc" or "heim" or "heis" or "mif1" or "msf1") => "a HEIC picture",
            (_, "ftyp", "avif") => "an AVIF picture",
            ("II*\0" or "MM\0*" or "II+\0" or "MM\0+", _, _) => "a TIFF picture",
            ("RIFF", _, "WEBP") => "a WebP picture",
            ("GIF8", _, _) => "a GIF picture",
            ("PK\u0003\u0004", _, _) => "a zip or an Office document",
            _ => null,
        };
    }

    public static string ExtensionOf(string type) =>
        type switch
        {
            Pdf => "pdf",
            Jpeg => "jpg",
            Png => "png",
            _ => "txt",
        };

    private static byte[] HeadOf(Stream content)
    {
        var head = new byte[16];
        content.Position = 0;
        content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return head;
    }

    // A picture that was cut short lacks its end mark. A camera may add any amount after it, so all is searched.
    private static bool Has(Stream content, ReadOnlySpan<byte> mark)
    {
        var buffer = new byte[64 * 1024];
        content.Position = 0;
        while (true)
        {
            var count = content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            var isFound = buffer.AsSpan(0, count).IndexOf(mark) >= 0;
            if (isFound || count < buffer.Length)
            {
                return isFound;
            }

            content.Position -= mark.Length;
        }
    }

    private static bool IsPdf(Stream content)
    {
        content.Position = 0;
        if (!DocumentZip.LooksLikePdf(content))
        {
            return false;
        }

        try
        {
            content.Position = 0;
            using var pdf = PdfDocument.Open(content);
            return pdf.NumberOfPages > 0;
        }
        catch (PdfDocumentEncryptedException)
        {
            // A PDF all the same. Whether it can be opened is between the sender and the recipient.
            return true;
        }
        catch (Exception damaged) when (damaged is not (OutOfMemoryException or ObjectDisposedException))
        {
            return false;
        }
    }
}
