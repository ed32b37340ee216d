using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Portal.Data.Proposals;

namespace Portal.Api;

internal sealed record ProposalView(
    string ControlNumber,
    [property: JsonConverter(typeof(ProposedActionConverter))] ProposedAction Action,
    string? RejectReason,
    List<string> Reasons,
    [property: Description("Why a person should look before it is accepted. With any, it is not clean.")]
        List<string> Cautions,
    [property: Description("What sending its transactions will ask to have acknowledged.")] List<string> Warnings,
    bool IsClean,
    [property: Description("A transaction that answers the transfer already.")] long? AnsweredBy,
    [property: Description("Changes with the books and the transfer.")] string Version,
    List<JsonObject> Transactions
)
{
    public static ProposalView Of(Proposal proposal) =>
        new(
            proposal.Transfer.ControlNumber,
            proposal.Action,
            proposal.RejectReason.OrNull(),
            proposal.Reasons,
            proposal.Cautions,
            proposal.Warnings,
            proposal.IsClean,
            proposal.AnsweredBy,
            proposal.Version,
            proposal.Transactions.ConvertAll(TransactionWriter.Write)
        );
}

internal sealed record AcceptedProposal(
    [property: Description("Pending, like any other.")] List<TransactionView> Transactions
);

internal sealed class ProposedActionConverter()
    : JsonStringEnumConverter<ProposedAction>(JsonNamingPolicy.KebabCaseLower);
