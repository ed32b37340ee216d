using System.ComponentModel;
using System.Text.Json.Nodes;
using Portal.Data.Ledger;
using Portal.DataTrak.Output;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;

namespace Portal.Api;

internal sealed record TransferView(
    string ControlNumber,
    string Type,
    string Receiver,
    string Deliverer,
    string Status,
    string StatusName,
    [property: Description("The status will not change again.")] bool IsFinal,
    int DaysInStatus,
    DateOnly OpenedOn,
    [property: Description("Expected, until it has settled.")] DateOnly? SettlementDate,
    [property: Description("When your firm must act by; null if nothing is asked of it.")] DateTimeOffset? DueAt,
    [property: Description("The last reason for which either firm rejected it.")] string? RejectReason,
    int AssetCount,
    JsonObject Fields
)
{
    public static TransferView Of(Transfer row, JsonObject fields, CodeLists lists) =>
        new(
            row.ControlNumber,
            row.Type.Code,
            row.Receiver,
            row.Deliverer,
            row.Status.Code,
            lists["statuses"].MeaningOf(row.Status),
            row.Status.IsFinal,
            row.Days,
            row.OpenedOn,
            row.SettlementDate,
            row.Due is { } due ? Eastern.ToInstant(new DateTime(due)) : null,
            row.RejectCode.OrNull(),
            row.AssetCount,
            fields
        );
}

internal sealed record AssetView(
    string Sequence,
    [property: Description("Deleted, or no longer in the transfer.")] bool IsGone,
    [property: Description("A line of a receiver's request, not something delivered.")] bool IsRequested,
    [property: Description("ACATS accepted it with an error.")] bool IsInError,
    [property: Description("The settling location that was asked for. The one that ACATS chose is in the fields.")]
        string? RequestedSettling,
    [property: Description("For a fund or an annuity: P if registered by the participant, D if by default.")]
        string? RegisteredBy,
    [property: Description("The fund's or the carrier's latest answer.")] string? Answer,
    string? AnswerText,
    string? InterfaceReject,
    JsonObject Fields
)
{
    public static AssetView Of(Asset row, JsonObject fields) =>
        new(
            row.Sequence,
            row.IsGone,
            row.IsRequested,
            row.IsInError,
            row.Requested.OrNull(),
            row.RegisteredBy.OrNull(),
            row.Answer == "" ? null : Answers.Describe(row.Answer),
            row.AnswerText.OrNull(),
            row.InterfaceReject.OrNull(),
            fields
        );
}

internal sealed record TransferDetailView(TransferView Transfer, List<AssetView> Assets);
