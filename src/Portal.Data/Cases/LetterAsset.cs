using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Proposals;
using Portal.DataTrak.Output;

namespace Portal.Data.Cases;

/// <summary>An asset that a letter could be about.</summary>
/// <param name="WhyStuck">Null if nothing is known to keep it from moving.</param>
internal sealed record LetterAsset(string Key, string Security, string Description, decimal? Quantity, string? WhyStuck)
{
    /// <summary>Of a balance, which has no quantity.</summary>
    public string Amount { get; init; } = "";

    /// <summary>
    /// The transfer's assets or, before it has any, the account's positions. Those that cannot move come first.
    /// </summary>
    public static List<LetterAsset> AllOf(TransferFile file, Proposal? proposal)
    {
        var lines = proposal?.Lines ?? [];
        var listed = file.Assets.FindAll(asset => !asset.IsRequested && !asset.IsMemo);
        string? WhyStuck(Asset asset) =>
            asset switch
            {
                { IsGone: true } => listed.Exists(other => other.IsLive && other.Security == asset.Security)
                    ? null
                    : "Deleted from the transfer",
                { Settling.Location.IsDelivered: false } => "Undeliverable",
                { Answer: Answers.HardReject } => "Rejected by its fund or carrier",
                _ => lines.Find(line => line.CannotMove && line.Security == asset.Security)?.Treatment,
            };

        var assets =
            listed.Count > 0
                ? listed.Select(asset => new LetterAsset(
                    asset.Sequence,
                    asset.Security,
                    asset.Description,
                    asset.SignedQuantity,
                    WhyStuck(asset)
                )
                {
                    Amount = asset.Settling.IsBalance
                        ? $"{asset.CurrencyCode} {MessageText.Decimal(asset.SignedAmount, 2)}"
                        : "",
                })
                : lines.Select(
                    (line, index) =>
                        new LetterAsset(
                            $"{line.Security} {index}",
                            line.Security,
                            line.Description,
                            line.Quantity,
                            line.CannotMove ? line.Treatment : null
                        )
                );
        return [.. assets.OrderBy(asset => asset.WhyStuck is null)];
    }
}
