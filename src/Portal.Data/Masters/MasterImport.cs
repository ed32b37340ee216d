using System.Text.Json;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.Files.Sheets;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;

namespace Portal.Data.Masters;

/// <param name="Count">0 when an error kept the whole file out.</param>
internal sealed record MasterResult(int Count, IReadOnlyList<SheetProblem> Problems);

/// <summary>
/// Loads a master from a spreadsheet: each row adds or changes the entry of its number, and others stay.
/// </summary>
internal sealed class MasterImport(Store store, SliceSizes sizes, Encryptor encryptor, CodeLists lists)
{
    public async Task<MasterResult> ParticipantsAsync(Actor actor, Stream file)
    {
        actor.Demand(Permission.Administer);
        var problems = new List<SheetProblem>();
        var rows = TableSheet.Read(file, MasterColumns.Participant, lists, problems);
        var participants = rows.GroupBy(row => row["Participant Number"])
            .Select(group => ToParticipant([.. group], problems))
            .ToList();
        if (HasErrors(problems))
        {
            return Result(0, problems);
        }

        var replaced = await ReplaceAsync(actor, participants);
        var isPartial = !MasterColumns
            .Information.Concat(MasterColumns.Settling)
            .All(column => rows[0].Columns.Contains(column.Label));
        if (replaced > 0 && isPartial)
        {
            var notice =
                $"The file replaced {MessageText.Count(replaced, "participant")} whole, so what it has no "
                + "column for is now blank.";
            problems.Add(new SheetProblem(rows[0].Number, "", Level.Warning, notice));
        }

        return Result(participants.Count, problems);
    }

    public async Task<MasterResult> SecuritiesAsync(Actor actor, Stream file)
    {
        actor.Demand(Permission.Administer);
        var problems = new List<SheetProblem>();
        var rows = TableSheet.Read(file, MasterColumns.Security, lists, problems);
        var securities = SecurityRows.Read(rows, problems);
        if (HasErrors(problems))
        {
            return Result(0, problems);
        }

        var columns = rows[0].Columns;
        await new SecurityWriter(store, sizes, actor).WriteAsync(db => PlanAsync(db, securities, columns));
        return Result(securities.Count, problems);
    }

    private static bool HasErrors(List<SheetProblem> problems) =>
        problems.Exists(problem => problem.Level == Level.Error);

    private static MasterResult Result(int count, List<SheetProblem> problems) =>
        new(count, [.. problems.OrderBy(problem => problem.Row)]);

    private static string AuditDetail(int count, string master) =>
        $"Imported {MessageText.Count(count, "entry", "entries")} into the {master} master.";

    private static async Task<SecurityChanges> PlanAsync(
        PortalDb db,
        List<Security> securities,
        IReadOnlySet<string> columns
    )
    {
        var replaced = new List<string>();
        foreach (var chunk in securities.Chunk(1000))
        {
            var names = chunk
                .Select(row => row.Id)
                .Concat(chunk.Where(row => row.Cusip != "").Select(row => SecurityIds.UsIsinOf(row.Cusip)));
            var known = await db.Securities.SameAs(names).ToListAsync();
            var byId = known.ToLookup(row => row.Id);
            var byCusip = known.ByCusip();
            foreach (var security in chunk)
            {
                var earlier = byId[security.Id].Union(byCusip[security.Cusip].Where(security.IsSameAs)).ToList();
                replaced.AddRange(earlier.Select(row => row.Id));
                earlier.ForEach(security.KeepFrom);
                earlier.ForEach(row => SecurityRows.KeepUnlisted(security, row, columns));
            }
        }

        return new SecurityChanges(
            replaced,
            securities.DistinctBy(row => row.Id),
            AuditDetail(securities.Count, "asset")
        );
    }

    /// <summary>Gives how many were there before. Participants are few enough for one transaction.</summary>
    private Task<int> ReplaceAsync(Actor actor, List<Participant> participants) =>
        store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            var numbers = participants.Select(participant => participant.Number).ToArray();
            var replaced = await work
                .Db.Participants.Where(row => EF.Parameter(numbers).Contains(row.Number))
                .ExecuteDeleteAsync();
            await BulkInsert<Participant>.RunAsync(work.Db, participants);
            work.Audit(AuditAction.Administer, AuditDetail(participants.Count, "participant"));
            return replaced;
        });

    private Participant ToParticipant(List<TableRow> rows, List<SheetProblem> problems)
    {
        Dictionary<string, string> Agreed(IEnumerable<FieldAttribute> columns) =>
            columns
                .Select(column => column.Label)
                .ToDictionary(
                    label => label,
                    label =>
                    {
                        var given = rows.FindAll(row => row[label] != "");
                        given
                            .FindAll(row => row[label] != given[0][label])
                            .ForEach(row =>
                                row.Refuse(
                                    problems,
                                    label,
                                    $"differs from row {given[0].Number} of the same participant"
                                )
                            );
                        return given.FirstOrDefault()?[label] ?? "";
                    }
                );

        var identity = Agreed(MasterColumns.Identity);
        var information = Agreed(MasterColumns.Information);
        identity
            .Where(value => value.Value == "")
            .ToList()
            .ForEach(value => rows[0].Refuse(problems, value.Key, "is required"));
        var settling = rows.Where(row => row["Organization Number"] != "")
            .Select(row => MasterColumns.Settling.ToDictionary(column => column.Label, column => row[column.Label]));
        return new Participant
        {
            Number = identity["Participant Number"],
            Name = identity["Description"],
            Type = identity["Participant Type"],
            OccNumber = information["OCC Number"],
            AccountPattern = information["Account Pattern"],
            Details = encryptor.Seal(
                JsonSerializer.SerializeToUtf8Bytes(
                    new ParticipantDetails(
                        information,
                        [.. settling],
                        Agreed(MasterColumns.Registration.Select(each => each.Column))
                    )
                )
            ),
        };
    }
}
