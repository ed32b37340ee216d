using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;
using Portal.Data.Storage;

namespace Portal.Shell;

/// <summary>
/// Hands a file from a live page to an ordinary request, which any node can answer. A ticket works once, for the user
/// who was given it, so a download has no address that could be guessed or passed on.
/// </summary>
internal sealed class Downloads(PendingDownloads pending, Spool spool, IDataProtectionProvider protection)
{
    private readonly IDataProtector _protector = protection.CreateProtector("download-ticket");

    /// <summary>Gives the address from which the file can be fetched.</summary>
    public async Task<string> IssueAsync(Actor actor, string name, Func<Stream, Task> write)
    {
        await using var content = spool.Create();
        await write(content);
        var ticket = new Ticket(actor.Name, name, await pending.AddAsync(content), content.Length);
        return $"/download/{_protector.Protect(JsonSerializer.Serialize(ticket))}";
    }

    public async Task<IResult> RedeemAsync(string text, HttpContext context)
    {
        if (
            Read(text) is not { } ticket
            || ticket.User != context.User.Identity?.Name
            || !await pending.ClaimAsync(ticket.FileId)
        )
        {
            return Results.NotFound();
        }

        context.Response.Headers.CacheControl = "no-store";

        // By the length, a browser tells a download that was cut off from a whole one.
        context.Response.ContentLength = ticket.Length;
        return Results.Stream(body => pending.SendAsync(ticket.FileId, body), "application/octet-stream", ticket.Name);
    }

    private Ticket? Read(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<Ticket>(_protector.Unprotect(text));
        }
        catch (Exception notOurs) when (notOurs is CryptographicException or FormatException)
        {
            return null;
        }
    }

    private sealed record Ticket(string User, string Name, Guid FileId, long Length);
}
