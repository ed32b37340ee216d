using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Papers;

namespace Portal.Data.Cases;

/// <summary>All that is kept of a transfer and of those that follow from it.</summary>
/// <param name="Transfers">The transfer itself comes first.</param>
/// <param name="Batches">Those that carried its items.</param>
internal sealed record CaseFile(
    List<TransferFile> Transfers,
    List<OpenItem> Items,
    List<Batch> Batches,
    List<Paper> Papers,
    List<(TransferNote Note, string Text)> Notes,
    List<CaseTask> Tasks,
    List<AuditEntry> Audit
);
