using System.Security.Cryptography;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Caching.Memory;

namespace Portal.Shell;

/// <summary>
/// Hands a file from a live page to an ordinary request, which can stream it. A ticket works once, for the user
/// who was given it, so a download has no address that could be guessed or passed on.
/// </summary>
internal sealed class Downloads : IDisposable
{
    private readonly MemoryCache _tickets = new(new MemoryCacheOptions());

    public string Issue(Actor actor, string name, Func<Stream, Task> write)
    {
        var id = RandomNumberGenerator.GetHexString(32);
        _tickets.Set(id, new Ticket(actor.Name, name, write), TimeSpan.FromMinutes(1));
        return $"/download/{id}";
    }

    public IResult Redeem(string id, HttpContext context)
    {
        if (_tickets.Get<Ticket>(id) is not { } ticket || ticket.User != context.User.Identity?.Name)
        {
            return Results.NotFound();
        }

        _tickets.Remove(id);
        context.Response.Headers.CacheControl = "no-store";

        // The zip writer finishes its entries synchronously.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        return Results.Stream(ticket.Write, "application/octet-stream", ticket.Name);
    }

    public void Dispose() => _tickets.Dispose();

    private sealed record Ticket(string User, string Name, Func<Stream, Task> Write);
}
