using Portal.Account;
using Portal.Data.Aip;

namespace Portal.Aip;

internal static class PdfEndpoint
{
    /// <summary>Served as a PDF whatever it holds, under a name of our own making, to its firm alone.</summary>
    public static void MapPdfs(this WebApplication app) =>
        app.MapGet(
                "/aip/documents/{id:long}/pdf",
                async (long id, bool? download, Documents documents, HttpContext context) =>
                {
                    try
                    {
                        var (document, pdf) = await documents.OpenAsync(context.User.ToActor()!, id);
                        context.Response.Headers.CacheControl = "no-store";
                        context.Response.Headers.ContentDisposition =
                            $"{(download == true ? "attachment" : "inline")}; filename={document.PdfName}";

                        // The browser's own viewer counts as an object, which the pages' policy forbids.
                        context.Response.Headers.ContentSecurityPolicy = "script-src 'none'; frame-ancestors 'self'";
                        return Results.Stream(pdf, "application/pdf");
                    }
                    catch (RefusedException)
                    {
                        return Results.NotFound();
                    }
                }
            )
            .RequireAuthorization();
}
