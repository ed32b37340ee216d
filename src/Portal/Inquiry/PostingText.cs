using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Validation.Codes;

namespace Portal.Inquiry;

/// <summary>The words for a transfer's history.</summary>
internal static class PostingText
{
    private static readonly Dictionary<RecordAction, (string Short, string Full)> ActionNames = new()
    {
        [RecordAction.Add] = ("ADD", "Add"),
        [RecordAction.Change] = ("CHG", "Change"),
        [RecordAction.Accelerate] = ("ACL", "Accelerate"),
        [RecordAction.Reject] = ("REJ", "Reject"),
        [RecordAction.Delete] = ("DEL", "Delete"),
    };

    public static IReadOnlyList<string> Kinds { get; } =
    ["TI ADD", "TI CHG", "TI ACL", "TI REJ", "AT ADD", "AT CHG", "AT DEL", "FR ADD", "IR ADD"];

    public static string Kind(this Posting posting) => $"{posting.RecordType} {NamesOf(posting.Action).Short}";

    public static string ActionName(this Posting posting) => $"{posting.Action} - {NamesOf(posting.Action).Full}";

    public static string Result(this Posting posting) =>
        posting.Outcome switch
        {
            Outcome.Accepted => "ACC - Accepted",
            Outcome.Modified => "MOD - Modified",
            Outcome.AcceptedWithError => "ACC WITH ERR",
            _ => "REJ - Rejected",
        };

    /// <summary>What a run of like postings did, for the timeline.</summary>
    public static string Story(IReadOnlyList<Posting> run, CodeLists lists, FirmNames firms)
    {
        var first = run[0];
        var submitter = firms.Describe(first.Submitter);
        var assets = MessageText.Count(run.Count, "asset");
        var deed = first.Kind() switch
        {
            _ when first.IsEveningStatus => null,
            "TI ADD" => "opened the transfer",
            "TI CHG" => "adjusted the transfer",
            "TI ACL" => "accelerated the transfer",
            "TI REJ" => $"rejected the transfer: {lists["reject-reasons"].Describe(first.RejectCode)}",
            "AT ADD" => $"listed {assets}",
            "AT CHG" => $"adjusted {assets}",
            "AT DEL" => $"deleted {assets}",
            "FR ADD" => $"registered {MessageText.Count(run.Count, "fund")}",
            "IR ADD" => $"registered {MessageText.Count(run.Count, "annuity", "annuities")}",
            _ => "sent a record",
        };
        if (deed is null)
        {
            return "The day ended.";
        }

        return first.Outcome == Outcome.Rejected
            ? $"ACATS refused the input by which {submitter} {deed} "
                + $"({lists["system-rejects"].Describe(first.SystemReject)})."
            : $"{submitter} {deed}.";
    }

    private static (string Short, string Full) NamesOf(RecordAction action) =>
        ActionNames.GetValueOrDefault(action, (action.Code, "Unknown"));
}
