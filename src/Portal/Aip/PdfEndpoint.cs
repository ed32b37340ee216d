using Portal.Account;
using Portal.Data.Aip;
using Portal.Data.Storage;
using Portal.Shell;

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
                        return InlineFiles.Serve(
                            context.Response,
                            pdf,
                            MediaTypes.Pdf,
                            document.PdfName,
                            download == true
                        );
                    }
                    catch (RefusedException)
                    {
                        return Results.NotFound();
                    }
                }
            )
            .RequireAuthorization();
}
