using Portal.DataTrak.Aip;
using Portal.Sandbox.Firms;
using Portal.Validation.Products;

namespace Portal.Sandbox.Aip;

/// <summary>Fund 9003 in AIP: answers each document by the ending of its firm account, and confirms a subscription with a document of its own.</summary>
internal sealed class AutomaticFund(Run run, AipDesk desk, AipRecords records)
{
    private const string Rejects = "R01";

    public void Receive(Record document)
    {
        var (sender, ending) = (document["Record.Sender"], Endings.Of(document["Manifest.FirmAccount"]));
        if (ending == Endings.Silent)
        {
            return;
        }

        Record FromFund(Product product) => records.Encode(product.Start(AipRecords.Participant(AipDesk.Fund)), run.Date).With(
            ("Manifest.OriginatorType", "F"), ("Manifest.Recipient", sender), ("Manifest.SecurityIssue", document["Manifest.SecurityIssue"]), ("Manifest.SeriesIssue", document["Manifest.SeriesIssue"]));

        // It rejects only a first version, so that a resubmission can be seen to succeed.
        var isRejected = ending == Rejects && document["Manifest.Version"] == "01";
        run.Send(AipRecords.Participant(sender), OutputKind.AipRecords, FromFund(Catalog.AipAnswer).With(
            ("Manifest.Answer", isRejected ? "092" : "091"), ("Manifest.ControlNumber", document["Manifest.ControlNumber"]), ("Manifest.Version", document["Manifest.Version"])).Text);
        if (!isRejected && document["Manifest.TransactionType"] == "01")
        {
            var control = $"{AipDesk.Fund}{Words.Padded(run.Date.Year % 100, 2)}{Words.Padded(run.Date.DayOfYear, 3)}{Words.Padded(run.Books.Documents.Count, 7)}";
            desk.Deliver(
                FromFund(Catalog.AipDocument).With(("Manifest.ControlNumber", control), ("Manifest.Version", "01"), ("Manifest.TransactionType", "05"), ("Manifest.FirmAccount", document["Manifest.FirmAccount"])),
                () => new MemoryStream(SamplePdf.Saying($"Sandbox: a fictitious confirmation of subscription {document["Manifest.ControlNumber"]}")));
        }
    }
}
