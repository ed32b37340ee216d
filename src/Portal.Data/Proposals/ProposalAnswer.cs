using System.ComponentModel.DataAnnotations.Schema;

namespace Portal.Data.Proposals;

/// <summary>An item that was made from a proposal, or that departs from one.</summary>
[Index(nameof(Participant), nameof(ControlNumber))]
internal sealed class ProposalAnswer
{
    [Key, DatabaseGenerated(DatabaseGeneratedOption.None)]
    public long ItemId { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    /// <summary>The transfer's, when it was answered.</summary>
    public int Revision { get; set; }

    /// <summary>The proposal's <see cref="Proposal.Substance"/> then.</summary>
    [MaxLength(32)]
    public required string Substance { get; set; }

    /// <summary>What was proposed, and why it was not done. Blank if it was.</summary>
    [MaxLength(1000)]
    public required string Departure { get; set; }
}
