using Portal.Account;
using Portal.Data.Papers;
using Portal.Shell;

namespace Portal.Cases;

internal static class PaperEndpoint
{
    /// <summary>Served as the type that its content had, under a name of our own making.</summary>
    public static void MapPaperFiles(this WebApplication app) =>
        app.MapGet("/papers/{id:long}", OpenAsync).RequireAuthorization();

    private static async Task<IResult> OpenAsync(long id, CasePapers papers, HttpContext context)
    {
        try
        {
            var (paper, content) = await papers.OpenAsync(context.User.ToActor()!, id);
            return InlineFiles.Serve(context.Response, content, paper.MediaType, paper.StoredName);
        }
        catch (RefusedException)
        {
            return Results.NotFound();
        }
    }
}
