using System.Text.Json;
using Microsoft.Extensions.Caching.Memory;
using Portal.Data.Entry;
using Portal.Data.Proposals;

namespace Portal.Api;

internal static class ProposalEndpoints
{
    private const string Version = "version";
    private static readonly TimeSpan Remembered = TimeSpan.FromDays(1);

    public static void MapProposals(this RouteGroupBuilder group)
    {
        group
            .MapGet("", GetAsync)
            .WithName("getProposal")
            .WithSummary("Read how your firm's books would answer a transfer, and why");
        group
            .MapPost("", AcceptAsync)
            .WithName("acceptProposal")
            .WithSummary("Make the proposal's transactions pending")
            .WithMetadata(new EndpointParameters([], Creates: ApiDocument.Acceptance) { IsBodyOptional = true })
            .Produces<AcceptedProposal>(StatusCodes.Status201Created);
    }

    private static async Task<ProposalView> GetAsync(
        string controlNumber,
        ApiCall call,
        Proposer proposer,
        IMemoryCache lastRead
    )
    {
        var proposal = await proposer.FindAsync(call.Actor, controlNumber)
            ?? throw new NotFoundException("A proposal for that transfer");
        lastRead.Set(new Reading(call.Actor.Name, call.Actor.Firm, controlNumber), proposal.Version, Remembered);
        return ProposalView.Of(proposal);
    }

    private static async Task<IResult> AcceptAsync(
        string controlNumber,
        ApiCall call,
        Submissions submissions,
        IMemoryCache lastRead
    )
    {
        CreatedResource Describe(List<OpenItem> made) =>
            call.Describe($"transactions/{made[0].Item.Id}", new AcceptedProposal(made.ConvertAll(TransactionView.Of)));

        var version = VersionIn(call.Body)
            ?? lastRead.Get<string>(new Reading(call.Actor.Name, call.Actor.Firm, controlNumber));
        return call.Created(await submissions.AcceptAsync(call.Actor, controlNumber, version, call.Key, Describe));
    }

    private static string? VersionIn(JsonElement body)
    {
        var errors = new FieldNotes();
        var members = errors.Members(body, "").ToList();
        var version = members.Find(member => member.Name == Version).Value;

        foreach (var member in members.Where(member => member.Name != Version))
        {
            errors.With(FieldNotes.Stray("", member.Name), "There is no such field. Give only the version.");
        }

        if (version.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.String))
        {
            errors.With(Version, "This must be a string.");
        }

        errors.ThrowIfAny();
        return version.ValueKind == JsonValueKind.String ? version.GetString() : null;
    }

    private sealed record Reading(string Token, string Firm, string ControlNumber);
}
