using Portal.Data.Proposals;
using Portal.Ui;
using Portal.Validation.Codes;

namespace Portal.Books;

/// <summary>A proposal as pages name it.</summary>
internal static class ProposalText
{
    public static string Describe(Proposal proposal, CodeLists lists) =>
        proposal.Action == ProposedAction.Reject
            ? $"Reject {lists["reject-reasons"].Describe(proposal.RejectReason)}"
            : proposal.Summary;

    public static Tone ToneOf(Proposal proposal) =>
        proposal.Action switch
        {
            ProposedAction.Reject => Tone.Bad,
            _ => proposal is { Action: ProposedAction.AddAssets or ProposedAction.Accept, Cautions: [] }
                ? Tone.Good
                : Tone.Warn,
        };

    public static string Sources(Proposal proposal) =>
        string.Join(
            ' ',
            proposal
                .Loads.OrderBy(load => load.List)
                .Select(load => $"{load.List} as of {MessageText.Date(load.AsOf)}.")
        );
}
