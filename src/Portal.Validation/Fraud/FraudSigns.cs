using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Validation.Fraud;

/// <summary>A request that a firm rejected, as it then stood.</summary>
internal sealed record RejectedRequest(RejectReason Reason, TransferParties Parties);

/// <summary>A transfer that has brought a customer's assets to the firm.</summary>
/// <param name="InstructedOn">The day on which it first stood in a settlement file.</param>
internal sealed record Arrival(ControlNumber ControlNumber, DateOnly? InstructedOn, DateOnly? SettledOn);

/// <summary>Two signs of transfer fraud, each in words that say why it was raised. They block nothing.</summary>
internal static class FraudSigns
{
    // FINRA names the signs but no periods, so these are our own.
    public const int RejectDays = 90;
    private const int SoonDays = 30;
    private const int FewestRejects = 2;

    private static readonly (string Name, Func<TransferParties, string> Value)[] Details =
    [
        ("tax id", parties => parties.TaxIdHash),
        ("account title", parties => parties.Name),
        ("account number", parties => parties.DelivererAccount),
    ];

    /// <summary>Someone may be guessing at the customer's details.</summary>
    /// <param name="rejects">The customer's, in the last <see cref="RejectDays"/> days.</param>
    public static string? OfRepeatedRejects(TransferParties transfer, IReadOnlyList<RejectedRequest> rejects)
    {
        if (rejects.Count < FewestRejects)
        {
            return null;
        }

        var reasons = string.Join(", ", rejects.Select(reject => reject.Reason));
        var sign =
            $"Possible fraud: transfers for this customer were rejected {rejects.Count} times "
            + $"in {RejectDays} days (reasons {reasons})";

        var tries = rejects.Select(reject => reject.Parties).Append(transfer).ToList();
        var changed = Details
            .Where(detail => Differ(tries.Select(detail.Value)))
            .Select(detail => detail.Name)
            .ToList();
        return changed.Count == 0
            ? $"{sign}."
            : $"{sign}, and the {string.Join(" and the ", changed)} changed between tries.";
    }

    /// <summary>Stolen assets are moved on before the customer notices.</summary>
    /// <param name="openedOn">The day on which the transfer out was asked for.</param>
    public static string? OfQuickDeparture(DateOnly openedOn, IEnumerable<Arrival> arrivals)
    {
        var since = openedOn.AddDays(-SoonDays);
        var recent = arrivals.FirstOrDefault(arrival => arrival.InstructedOn <= openedOn && arrival.SettledOn >= since);
        return recent is null
            ? null
            : $"Possible fraud: assets are leaving within {SoonDays} days of arriving, "
                + $"by transfer {recent.ControlNumber}, which settled on {MessageText.Date(recent.SettledOn)}.";
    }

    private static bool Differ(IEnumerable<string> values) =>
        values.Distinct(StringComparer.OrdinalIgnoreCase).Count() > 1;
}
