using System.Text.Json;
using System.Text.RegularExpressions;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Sheets;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;

namespace Portal.Data.Masters;

/// <param name="Count">0 when an error kept the whole file out.</param>
internal sealed record MasterResult(int Count, IReadOnlyList<SheetProblem> Problems);

/// <summary>Loads a master from a spreadsheet: each row replaces the entry of its number, and other entries stay.</summary>
internal sealed partial class MasterImport(Store store, Vault vault, CodeLists lists)
{
    private static readonly FieldAttribute Isin = FieldCatalog.Of(s => s.Asset.Isin).Kind;

    public Task<MasterResult> ParticipantsAsync(Actor actor, Stream file) => ImportAsync(
        actor, file, "participant", [.. MasterColumns.Identity, .. MasterColumns.Information, .. MasterColumns.Settling, .. MasterColumns.Registration.Select(each => each.Column)],
        (rows, problems) => [.. rows.GroupBy(row => row["Participant Number"]).Select(group => ToParticipant([.. group], problems))],
        async Task (PortalDb db, List<Participant> participants) =>
        {
            var numbers = participants.Select(participant => participant.Number).ToArray();
            await db.Participants.Where(row => EF.Parameter(numbers).Contains(row.Number)).ExecuteDeleteAsync();
            await BulkInsert<Participant>.RunAsync(db, participants);
        });

    public Task<MasterResult> SecuritiesAsync(Actor actor, Stream file) => ImportAsync<Security>(actor, file, "asset", MasterColumns.Security, ToSecurities, async (db, securities) =>
    {
        foreach (var chunk in securities.Chunk(2000))
        {
            // What DTC's own file said of a security outlives a new price list.
            var ids = chunk.Select(security => security.Id).ToArray();
            var earlier = db.Securities.Where(row => EF.Parameter(ids).Contains(row.Id));
            var restrictions = await earlier.Where(row => row.Restrictions != null).ToDictionaryAsync(row => row.Id, row => row.Restrictions);
            Array.ForEach(chunk, security => security.Restrictions = restrictions.GetValueOrDefault(security.Id));
            await earlier.ExecuteDeleteAsync();
            await BulkInsert<Security>.RunAsync(db, chunk);
        }
    });

    private static void Refuse(List<SheetProblem> problems, TableRow row, string label, string cause)
    {
        if (!problems.Exists(problem => problem is { Level: Level.Error } && problem.Row == row.Number && problem.Field == label))
        {
            problems.Add(new SheetProblem(row.Number, label, Level.Error, $"{label} {cause}."));
        }
    }

    private async Task<MasterResult> ImportAsync<T>(
        Actor actor, Stream file, string name, FieldAttribute[] columns, Func<List<TableRow>, List<SheetProblem>, List<T>> convert, Func<PortalDb, List<T>, Task> save)
    {
        actor.Demand(Permission.Administer);
        var problems = new List<SheetProblem>();
        var entries = convert(TableSheet.Read(file, columns, lists, problems), problems);
        var isSound = !problems.Exists(problem => problem.Level == Level.Error);
        if (isSound)
        {
            await store.WriteAsync(actor, Latch.Inbox, async work =>
            {
                await save(work.Db, entries);
                work.Audit(AuditAction.Administer, $"Imported {Words.Count(entries.Count, "entry", "entries")} into the {name} master.");
            });
        }

        return new MasterResult(isSound ? entries.Count : 0, [.. problems.OrderBy(problem => problem.Row)]);
    }

    private Participant ToParticipant(List<TableRow> rows, List<SheetProblem> problems)
    {
        Dictionary<string, string> Agreed(IEnumerable<FieldAttribute> columns) => columns.Select(column => column.Label).ToDictionary(label => label, label =>
        {
            var given = rows.FindAll(row => row[label] != "");
            given.FindAll(row => row[label] != given[0][label]).ForEach(row => Refuse(problems, row, label, $"differs from row {given[0].Number} of the same participant"));
            return given.FirstOrDefault()?[label] ?? "";
        });

        var (identity, information) = (Agreed(MasterColumns.Identity), Agreed(MasterColumns.Information));
        identity.Where(value => value.Value == "").ToList().ForEach(value => Refuse(problems, rows[0], value.Key, "is required"));
        var settling = rows.Where(row => row["Organization Number"] != "").Select(row => MasterColumns.Settling.ToDictionary(column => column.Label, column => row[column.Label]));
        return new Participant
        {
            Number = identity["Participant Number"],
            Name = identity["Description"],
            Type = identity["Participant Type"],
            OccNumber = information["OCC Number"],
            AccountPattern = information["Account Pattern"],
            Details = vault.Seal(JsonSerializer.SerializeToUtf8Bytes(new ParticipantDetails(information, [.. settling], Agreed(MasterColumns.Registration.Select(each => each.Column))))),
        };
    }

    private List<Security> ToSecurities(List<TableRow> rows, List<SheetProblem> problems)
    {
        var securities = new Dictionary<string, Security>();
        foreach (var row in rows)
        {
            var option = OccSymbol.Parse(row["Security ID"]);
            var id = option is null ? Isin.Tidy(row["Security ID"], lists) : new Tidied(option.ToString());
            var security = new Security
            {
                Id = id.Value,
                OptionSymbol = option?.Root ?? "",
                Description = row["Asset Description"],
                Price = NumberAttribute.Parse(row["Price"]),
                Currency = row["Currency Code"],
                Denomination = row["Denomination"],
                IsIpo = row["IPO Indicator"] != "",
                IsNonTransferable = row["Issue Non Transferable"] != "",
                IsAuctionRate = row["Auction Rate Security"] != "",
                Locations = string.Join(',', Location().Matches(row["Settlement Locations"].ToUpperInvariant()).Select(match => match.Value.PadLeft(2, '0'))),
            };
            if ((id.Error ?? (id.Value == "" ? "is required" : securities.TryAdd(id.Value, security) ? null : "is listed twice")) is { } cause)
            {
                Refuse(problems, row, "Security ID", cause);
            }
            else if (id.Notice is not null)
            {
                problems.Add(new SheetProblem(row.Number, "Security ID", Level.Warning, $"Security ID {id.Notice}."));
            }

            if (Location().Replace(row["Settlement Locations"].ToUpperInvariant(), "").Any(char.IsLetterOrDigit) || security.Locations.Length > 100)
            {
                Refuse(problems, row, "Settlement Locations", "must be location codes, such as 05 25 50 XSET");
            }
        }

        return [.. securities.Values];
    }

    [GeneratedRegex(@"\b[0-9]{1,2}\b(?: [A-Z]{3,4}\b)?")]
    private static partial Regex Location();
}
