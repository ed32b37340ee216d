using Portal.Data.Batches;
using Portal.Validation.Products;

namespace Portal.Batches;

internal static class ResendText
{
    /// <summary>What resending that batch will do.</summary>
    public static string Effect(Batch batch, ResendPlan plan) =>
        plan.HasOtherLayouts ? $"{OfRecords(batch, plan)} {Batch.OtherLayoutsWarning}" : OfRecords(batch, plan);

    private static string OfRecords(Batch batch, ResendPlan plan) =>
        plan switch
        {
            { NeedsNewHeader: true, HasArrived: true } =>
                "Under a new header its records will be processed a second time, and may open duplicate transfers.",
            { NeedsNewHeader: true } =>
                "DataTrak would refuse its old date, so the same records will go under a new header and batch number. "
                    + "If NSCC did get the first file, they may be processed twice.",
            _ when batch.Channel == Channel.AipDocuments =>
                "The same zip goes again, byte for byte. If AIP did get the first, it will reject these "
                    + "control numbers as used.",
            _ => "The same file goes again, byte for byte. DataTrak does not process one batch number twice.",
        };
}
