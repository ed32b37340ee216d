using System.Text.RegularExpressions;
using Portal.Data.Batches;
using Portal.Data.Settings;

namespace Portal.Data.Outbox;

/// <summary>Fills in the template that names a batch's file.</summary>
internal static partial class FileNames
{
    public static string For(Batch batch, int resend, PortalSettings settings) =>
        Fill(settings.DataTrak.FileName, batch, resend, settings.Region);

    /// <summary>
    /// Whether several batches get one name, so that finding it taken means only that the last has not been collected.
    /// </summary>
    public static bool Repeats(Delivery delivery, PortalSettings settings) =>
        !settings.DataTrak.FileName.Contains("{batch}", StringComparison.Ordinal)
        || (delivery.Resend > 0 && !settings.DataTrak.FileName.Contains("{resend}", StringComparison.Ordinal));

    /// <summary>Why the template cannot be used, or null.</summary>
    public static string? Check(string template) =>
        PlainName()
            .IsMatch(
                Fill(
                    template,
                    new Batch
                    {
                        Participant = "0000",
                        Originator = "0000",
                        SysId = "00000",
                    },
                    1,
                    Region.Test
                )
            )
            ? null
            : "may hold only letters, digits, dots, hyphens and {region} {originator} {sysid} {participant} {date} "
                + "{batch} {resend}, and must start with a letter or digit";

    private static string Fill(string template, Batch batch, int resend, Region region) =>
        Placeholder()
            .Replace(template, match => match.Value switch
                {
                    "{region}" => region == Region.Production ? "DTSFTP" : "DTSUTF",
                    "{originator}" => batch.Originator,
                    "{sysid}" => batch.SysId,
                    "{participant}" => batch.Participant,
                    "{date}" => MessageText.Yymmdd(batch.Date),
                    "{batch}" => MessageText.Padded(batch.Number, 3),
                    "{resend}" => resend == 0 ? "" : $".R{resend}",
                    var unknown => unknown,
                });

    [GeneratedRegex(@"\{[a-z]+\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9._-]{0,150}\z")]
    private static partial Regex PlainName();
}
