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
internal sealed class MasterImport(Store store, Encryptor encryptor, CodeLists lists)
{
    public Task<MasterResult> ParticipantsAsync(Actor actor, Stream file) =>
        ImportAsync<Participant>(
            actor,
            file,
            "participant",
            MasterColumns.Participant,
            (rows, problems) =>
                [
                    .. rows.GroupBy(row => row["Participant Number"])
                        .Select(group => ToParticipant([.. group], problems)),
                ],
            async (db, participants, columns) =>
            {
                var numbers = participants.Select(participant => participant.Number).ToArray();
                var replaced = await db
                    .Participants.Where(row => EF.Parameter(numbers).Contains(row.Number))
                    .ExecuteDeleteAsync();
                await BulkInsert<Participant>.RunAsync(db, participants);
                var isPartial = !MasterColumns
                    .Information.Concat(MasterColumns.Settling)
                    .All(column => columns.Contains(column.Label));
                return replaced > 0 && isPartial
                    ? $"The file replaced {MessageText.Count(replaced, "participant")} whole, so what it has no "
                        + "column for is now blank."
                    : null;
            }
        );

    public Task<MasterResult> SecuritiesAsync(Actor actor, Stream file) =>
        ImportAsync<Security>(actor, file, "asset", MasterColumns.Security, SecurityRows.Read, ReplaceAsync);

    private static async Task<string?> ReplaceAsync(
        PortalDb db,
        List<Security> securities,
        IReadOnlySet<string> columns
    )
    {
        foreach (var chunk in securities.Chunk(1000))
        {
            var names = chunk
                .Select(row => row.Id)
                .Concat(chunk.Where(row => row.Cusip != "").Select(row => SecurityIds.UsIsinOf(row.Cusip)));
            var known = await db.Securities.SameAs(names).ToListAsync();
            var byId = known.ToLookup(row => row.Id);
            var byCusip = known.ByCusip();
            var replaced = new HashSet<string>();
            foreach (var security in chunk)
            {
                var earlier = byId[security.Id].Union(byCusip[security.Cusip].Where(security.IsSameAs)).ToList();
                replaced.UnionWith(earlier.Select(row => row.Id));
                earlier.ForEach(security.KeepFrom);
                earlier.ForEach(row => SecurityRows.KeepUnlisted(security, row, columns));
            }

            var ids = replaced.ToArray();
            await db.Securities.Where(row => EF.Parameter(ids).Contains(row.Id)).ExecuteDeleteAsync();
            await BulkInsert<Security>.RunAsync(db, chunk.DistinctBy(row => row.Id));
        }

        return null;
    }

    /// <param name="save">Is given the file's columns, and may give a notice.</param>
    private async Task<MasterResult> ImportAsync<T>(
        Actor actor,
        Stream file,
        string name,
        FieldAttribute[] columns,
        Func<List<TableRow>, List<SheetProblem>, List<T>> convert,
        Func<PortalDb, List<T>, IReadOnlySet<string>, Task<string?>> save
    )
    {
        actor.Demand(Permission.Administer);
        var problems = new List<SheetProblem>();
        var rows = TableSheet.Read(file, columns, lists, problems);
        var entries = convert(rows, problems);
        var isSound = !problems.Exists(problem => problem.Level == Level.Error);
        if (isSound)
        {
            var notice = await store.WriteAsync(actor, WriteLock.Inbox, async work =>
            {
                work.Audit(
                    AuditAction.Administer,
                    $"Imported {MessageText.Count(entries.Count, "entry", "entries")} into the {name} master."
                );
                return await save(work.Db, entries, rows[0].Columns);
            });
            problems.AddRange(notice is null ? [] : [new SheetProblem(rows[0].Number, "", Level.Warning, notice)]);
        }

        return new MasterResult(isSound ? entries.Count : 0, [.. problems.OrderBy(problem => problem.Row)]);
    }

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
