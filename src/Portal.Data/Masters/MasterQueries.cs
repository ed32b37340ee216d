using System.Text.Json;
using Portal.Data.Access;
using Portal.Data.Storage;
using Portal.Validation.Fields;

namespace Portal.Data.Masters;

/// <param name="Details">For another firm, without its tax id and its registration instructions.</param>
internal sealed record ParticipantView(Participant Participant, ParticipantDetails Details, bool IsOwn);

internal sealed class MasterQueries(Store store, Encryptor encryptor)
{
    public Task<Page<Participant>> ParticipantsAsync(
        Actor actor,
        Paging paging,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            db.Participants.ToPageAsync(
                paging,
                rows => rows.OrderBy(participant => participant.Number),
                cancellationToken
            )
        );
    }

    /// <summary>Null if the master does not have it. A firm's own tax id comes masked.</summary>
    public async Task<ParticipantView?> ParticipantAsync(Actor actor, string number)
    {
        actor.Demand(Permission.Read);
        if (
            await store.ReadAsync(db =>
                db.Participants.SingleOrDefaultAsync(participant => participant.Number == number)
            )
            is not { } participant
        )
        {
            return null;
        }

        var details = JsonSerializer.Deserialize<ParticipantDetails>(encryptor.Open(participant.Details))!;
        var isOwn = number == actor.Firm;
        details.Information[MasterColumns.TaxId] = isOwn
            ? Masks.Of(details.Information[MasterColumns.TaxId], keepEnd: true)
            : "";
        details.Information["Account Pattern"] = participant.AccountPattern;
        return new ParticipantView(participant, isOwn ? details : details with { Registration = [] }, isOwn);
    }

    public Task SetAccountPatternAsync(Actor actor, string number, string pattern)
    {
        actor.Demand(Permission.Administer);
        pattern = pattern.Trim();
        if (pattern.Length > 200 || pattern.Any(c => c is < ' ' or > '~'))
        {
            throw new RefusedException("An account pattern has up to 200 plain characters.");
        }

        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            var participant = await work.Db.Participants.AsTracking().SingleOrDefaultAsync(row => row.Number == number)
                ?? throw new NotFoundException($"Participant {number}");
            await work.AuditForAllFirmsAsync(
                $"Account pattern of {number}: \"{participant.AccountPattern}\" → \"{pattern}\"."
            );
            participant.AccountPattern = pattern;
        });
    }

    /// <summary>By ISIN, or a ticker with every series of its options; with neither, the whole master.</summary>
    public Task<Page<Security>> SecuritiesAsync(
        Actor actor,
        string? isin,
        string? optionSymbol,
        Paging paging,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            (isin is null ? db.Securities : db.Securities.SameAs([isin]))
                .WhereGiven(optionSymbol, security =>
                    security.OptionSymbol == optionSymbol || security.Ticker == optionSymbol
                )
                .ToPageAsync(paging, rows => rows.OrderBy(security => security.Id), cancellationToken)
        );
    }
}
