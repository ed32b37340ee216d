using Portal.Data.Access;
using Portal.Data.Batches;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;

namespace Portal.Data.GoingLive;

/// <param name="Advice">What to do while it is open.</param>
internal sealed record Step(string Name, bool IsDone, string Advice);

/// <summary>What a firm still has to do before it can rely on the portal.</summary>
internal sealed class Readiness(
    Store store,
    Attestations attestations,
    RuntimeSettings runtimeSettings,
    PortalSettings settings,
    LayoutSet layouts
)
{
    public async Task<List<Step>> StepsAsync(Actor actor)
    {
        var open = (await attestations.ListAsync(actor)).Where(layout => layout.IsOpen).ToList();
        await using var db = store.Open();
        var roles = await db
            .Users.Where(user => !user.IsDisabled && !user.IsDemo)
            .Select(user => user.Role)
            .ToListAsync();
        var senders = await runtimeSettings.NeedsSecondPersonAsync(db) ? 2 : 1;
        var isLive = !settings.IsSandbox;
        return
        [
            new("Live mode", isLive, "Start a new data folder with Mode set to Live. The sandbox reaches nobody."),
            new("Firms", await db.Firms.AnyAsync(), "Add the participants that you act for, under Firms."),
            new(
                "People",
                roles.Contains(Role.Supervisor)
                    && roles.Count(role => role is Role.Operator or Role.Supervisor) >= senders,
                "Add a supervisor and, for the second-person rule, someone else who keys."
            ),
            new(
                "A second administrator",
                roles.Count(role => role == Role.Administrator) > 1,
                "Add one, so that a lost phone does not lock you out."
            ),
            new(
                "Layouts that are sent",
                !open.Exists(layout => layout.IsSent),
                "Live mode holds back items that need "
                    + $"{string.Join(", ", open.Where(layout => layout.IsSent).Select(layout => layout.Layout.Name))}."
            ),
            .. OutdatedCopies(),
            .. await SqlServerSupport.LacksSnapshotAsync(db)
                ? [new Step("SQL Server", false, SqlServerSupport.SnapshotAdvice)]
                : Array.Empty<Step>(),
            new(
                "Participant master",
                await db.Participants.AnyAsync(),
                "Load it under Masters, so that a wrong contra firm is caught at entry."
            ),
            new(
                "Asset master",
                await HasAssetMasterAsync(db),
                "Import the whole list of securities under Masters, so that restricted assets are noticed. "
                    + "An ELISCA file has only one day's changes."
            ),
            new(
                "A batch confirmed by DataTrak",
                isLive && await db.Batches.AnyAsync(batch => batch.State == BatchState.Confirmed),
                "Send one to NSCC's test system first, and see its confirmation arrive."
            ),
        ];
    }

    // An entry that only an ELISCA file has given has restrictions, perhaps blank, and none of a list's values.
    private static Task<bool> HasAssetMasterAsync(PortalDb db) =>
        db.Securities.AnyAsync(row =>
            row.Restrictions == null || row.Price != null || row.Locations != "" || row.Ticker != ""
        );

    private IEnumerable<Step> OutdatedCopies() =>
        SupersededLayout
            .All.Select(each => layouts[each.Name])
            .Where(own => own.Superseded?.IsCopiedBy(own) == true)
            .Select(own => new Step(
                $"Your own {own.Name} layout",
                IsDone: false,
                "It has the positions of version 0.1.0, which were wrong. Remove it from the layouts "
                    + "folder, or correct it."
            ));
}
