using System.Security.Cryptography;
using System.Text;
using Portal.Data.Access;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.Validation.Calendar;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.GoingLive;

/// <param name="Unsure">How many of its fields are observed or provisional.</param>
/// <param name="Check">Who checked it, when, and against what; null if nobody has.</param>
internal sealed record LayoutStatus(Layout Layout, bool IsSent, int Unsure, bool IsReplaced, string? Check)
{
    public bool IsOpen => Unsure > 0 && !IsReplaced && Check is null;
}

/// <summary>
/// Keeps Live mode from sending bytes whose positions are only our reading, until the firm has vouched for them.
/// </summary>
internal sealed class Attestations(Store store, LayoutSet layouts, AcatsEncoder encoder, PortalSettings settings)
{
    private const string Prefix = "layout:";

    private static readonly string[] Envelope = [LayoutNames.DataTrakHeader, LayoutNames.DataTrakTrailer];
    private static readonly string[] Sent =
    [
        .. Envelope,
        "TI",
        "AT",
        LayoutNames.FundAsset,
        LayoutNames.OptionAsset,
        LayoutNames.ForeignAsset,
        LayoutNames.InsuranceAsset,
        "FR",
        LayoutNames.Payable,
        "IR",
        LayoutNames.AipManifest,
        LayoutNames.AipAnswer,
    ];

    public async Task<List<LayoutStatus>> ListAsync(Actor actor)
    {
        actor.Demand(Permission.Administer);
        return await ListAsync();
    }

    /// <param name="against">The DTCC document and its version.</param>
    public Task RecordAsync(Actor actor, IReadOnlyCollection<string> names, string against)
    {
        actor.Demand(Permission.Administer);
        var chosen = layouts.All.Where(layout => names.Contains(layout.Name)).ToList();
        var source = against.Trim();
        if (chosen.Count == 0)
        {
            throw new RefusedException("Tick the layouts that you have checked.");
        }

        if (source.Length is 0 or > 200)
        {
            throw new RefusedException(
                "Name the DTCC document and version that it was checked against, in up to 200 characters."
            );
        }

        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var check = $"{actor.Name}, {MessageText.Date(Eastern.FromUtc(work.Now).Day())}: {source}";
            foreach (var layout in chosen)
            {
                await RuntimeSettings.SetAsync(work.Db, KeyOf(layout), check);
                await work.AuditForAllFirmsAsync($"Recorded that layout {layout.Name} was checked against {source}.");
            }
        });
    }

    /// <summary>A function that gives the reason why a transaction cannot be sent, or null if it can.</summary>
    public async Task<Func<Transaction, string?>> LoadSendBlockerAsync()
    {
        var standings = settings.IsSandbox ? [] : await ListAsync();
        var open = standings
            .Where(each => each is { IsSent: true, IsOpen: true })
            .Select(each => each.Layout.Name)
            .ToList();
        return input =>
            open.Count > 0 && LayoutsOf(input).Intersect(open).ToList() is { Count: > 0 } names
                ? $"Its layout ({string.Join(", ", names)}) has not been checked against DTCC's. "
                    + "An administrator records that under Readiness."
                : null;
    }

    // Of the fields as resolved, so that a check lapses when a release or an included layout moves any byte.
    private static string KeyOf(Layout layout)
    {
        var fields = layout.All.Select(field => $"{field.Bytes} {field.Key} {field.Offset} {field.Format.Written}");
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', fields)));
        return $"{Prefix}{layout.Name}:{Convert.ToHexStringLower(hash)[..32]}";
    }

    private async Task<List<LayoutStatus>> ListAsync()
    {
        var checks = await store.ReadAsync(db =>
            db.Values.Where(value => value.Name.StartsWith(Prefix))
                .ToDictionaryAsync(value => value.Name, value => value.Value)
        );
        return
        [
            .. layouts
                .All.OrderBy(layout => !Sent.Contains(layout.Name))
                .ThenBy(layout => layout.Name, StringComparer.Ordinal)
                .Select(layout => new LayoutStatus(
                    layout,
                    Sent.Contains(layout.Name),
                    layout.All.Count(field => field.Source != Source.Published),
                    layouts.IsReplaced(layout.Name),
                    checks.GetValueOrDefault(KeyOf(layout))
                )),
        ];
    }

    private IEnumerable<string> LayoutsOf(Transaction input) =>
        input.Product.Channel switch
        {
            Channel.AipDocuments => [LayoutNames.AipManifest],
            Channel.AipAnswers => [.. Envelope, LayoutNames.AipAnswer],
            _ =>
            [
                .. Envelope,
                .. encoder.Encode(input).Select(record => record.Layout.Name),
                .. input.HasRegistration && input.Payables.Count > 0 ? [LayoutNames.Payable] : Array.Empty<string>(),
            ],
        };
}
