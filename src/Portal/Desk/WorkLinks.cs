using Portal.Data.WorkItems;
using Portal.Shell;
using Portal.Validation.Products;

namespace Portal.Desk;

/// <summary>Where a row of the queue leads.</summary>
internal static class WorkLinks
{
    public static string About(WorkRow row) =>
        row.Needs[0] switch
        {
            { Kind: WorkItemKind.SystemReject, ItemId: { } item } when row.Account == "" => Links.Item(item),
            { ControlNumber: { } control } => Links.Transfer(control),
            { Kind: WorkItemKind.WorkStopped } => StoppedWorkPage.Path,
            { BatchId: { } batch } => Links.Batch(batch),
            { Product: { } product } => Links.Pending(Catalog.Get(product)),
            _ => "/inbox",
        };

    /// <param name="filter">The query of the queue's address.</param>
    public static IEnumerable<(string Name, string Href)> Steps(WorkRow row, WorkItem need, string filter) =>
        need switch
        {
            { Answer: not null } => [],
            { Kind: WorkItemKind.SystemReject } =>
            [
                ("Correct and resubmit", Links.Correct(Catalog.Get(need.Product!), need.ItemId!.Value)),
            ],
            { Kind: WorkItemKind.SendBeforeCutoff } => [("Send", "/send")],
            { Kind: WorkItemKind.DocumentRejected } =>
            [
                ("Resubmit", $"{Links.Input(Catalog.AipDocument)}?resubmit={need.DocumentId}"),
            ],
            { Kind: WorkItemKind.TransferEnded, Product: { } product } =>
            [
                ("Send a new one", $"{Links.Input(Catalog.Get(product))}?again={need.ControlNumber}"),
            ],
            { Kind: WorkItemKind.SellFraction } =>
            [
                (Catalog.ResidualCredit.Name, $"{Links.Input(Catalog.ResidualCredit)}?control={need.ControlNumber}"),
            ],
            { Kind: WorkItemKind.CustomerAnswer } => [("Record the answer", Links.Letter(need.ControlNumber!))],
            { Kind: WorkItemKind.WriteToCustomer } => [("Write the letter", Links.Letter(need.ControlNumber!))],
            { Kind: WorkItemKind.ForwardResidual, Product: null } => [("Reconciliation", "/reconciliation")],
            { Kind: WorkItemKind.ForwardResidual } =>
            [
                (Catalog.ResidualCredit.Name, Links.Forward(need.ControlNumber!)),
            ],
            { Kind: WorkItemKind.OpenBreak, Product: { } product } =>
            [
                (
                    Catalog.Get(product).Name,
                    Links.Input(
                        new AvailableAction(Catalog.Get(product), need.ControlNumber!, need.Sequence, WhyNot: null)
                    )
                ),
            ],
            { Kind: WorkItemKind.OpenBreak } => [("Reconciliation", "/reconciliation")],
            { Actions.Count: 0 } => [("Open", About(row))],
            _ => need
                .Actions.Where(action => action.WhyNot is null)
                .Select(action => (action.Product.Name, QueueQuery.Link(action, filter)))
                .DefaultIfEmpty(("See why nothing is open", About(row))),
        };
}
