using Portal.Data.Ledger;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Codes;

namespace Portal.Inquiry;

/// <summary>How transfers and their assets stand in tables.</summary>
internal sealed class TransferColumns(CodeLists lists)
{
    public static Tone ToneOf(TransferStatus status) =>
        status switch
        {
            { IsSettling: true } => Tone.Good,
            _ when status.IsLate || status.IsOneOf(TransferStatus.RequestReject, TransferStatus.ReviewError) =>
                Tone.Warn,
            _ when status.IsOneOf(TransferStatus.Reject, TransferStatus.SystemPurge) => Tone.Bad,
            { IsFinal: true } => Tone.Plain,
            _ => Tone.Info,
        };

    public IEnumerable<Column<Transfer>> Identity() =>
        [
            new("ACATS Control Number", row => row.ControlNumber)
            {
                Href = row => Links.Transfer(row.ControlNumber),
                Sort = "control",
            },
            new("Receiver", row => row.Receiver)
            {
                Href = row => Links.Participant(row.Receiver),
                Firm = row => row.Receiver,
                Sort = "receiver",
            },
            new("Deliverer", row => row.Deliverer)
            {
                Href = row => Links.Participant(row.Deliverer),
                Firm = row => row.Deliverer,
                Sort = "deliverer",
            },
            new("Transfer Type", row => lists["transfer-types"].Describe(row.Type)) { Sort = "type" },
            new("Customer Name", row => row.CustomerName) { Wraps = true },
        ];

    public IEnumerable<Column<Transfer>> Standing() =>
        [
            new("Current Transfer Status", row => lists["statuses"].Describe(row.Status))
            {
                Tone = row => ToneOf(row.Status),
                Sort = "status",
            },
            new("Days in Status", row => $"{row.Days}") { IsNumber = true, Sort = "days" },
        ];

    /// <summary>For a list whose order is fixed.</summary>
    public List<Column<Transfer>> Unsorted() =>
        [.. Identity().Concat(Standing()).Select(column => column with { Sort = null })];

    /// <param name="view">The page of a transfer under which each asset has its own.</param>
    public IEnumerable<Column<Asset>> Assets(string view) =>
        [
            new("Asset Sequence", row => row.Sequence)
            {
                Href = row => Links.Transfer(row.ControlNumber, $"{view}/{row.Sequence}"),
            },
            new("Actual Settling Location & Reason", row => lists["settling-locations"].Describe(row.Settling))
            {
                Wraps = true,
            },
            new("Security ID", row => row.Security) { Href = row => Links.Security(row.Security) },
            new("Asset Description", row => row.Description) { Wraps = true },
            new("Position Code", AssetFacts.Position),
            new("Quantity", row => MessageText.Decimal(row.SignedQuantity)) { IsNumber = true },
            new("Amount", row => Holdings.Counts(row) ? MessageText.Decimal(row.SignedAmount, 2) : "")
            {
                IsNumber = true,
            },
            new("Currency", row => row.Currency),
        ];
}
