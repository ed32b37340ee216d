namespace Portal.Shell;

internal static class InlineFiles
{
    /// <summary>For the browser's own viewer.</summary>
    /// <param name="name">Of our own making, since it goes into a header as it is.</param>
    public static IResult Serve(
        HttpResponse response,
        Stream content,
        string mediaType,
        string name,
        bool downloads = false
    )
    {
        response.Headers.CacheControl = "no-store";
        response.Headers.ContentDisposition = $"{(downloads ? "attachment" : "inline")}; filename={name}";

        // The viewer counts as an object, which the pages' policy forbids.
        response.Headers.ContentSecurityPolicy = "script-src 'none'; frame-ancestors 'self'";
        return Results.Stream(content, mediaType);
    }
}
