using Portal.DataTrak.Aip;
using Portal.Sandbox.Firms;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;

namespace Portal.Sandbox.Aip;

/// <summary>
/// Fund 9003 in AIP: answers each document by the ending of its firm account, and confirms a subscription with a
/// document of its own.
/// </summary>
internal sealed class AutomaticFund(CycleContext context, AipSimulator simulator, AipRecords records)
{
    private const string Rejects = "R01";

    public void Receive(Record document)
    {
        var sender = document[AipKeys.Sender];
        var ending = Endings.Of(document[ManifestFields.FirmAccount]);
        if (ending == Endings.Silent)
        {
            return;
        }

        Record FromFund(Product product) =>
            records
                .Encode(product.Start(ParticipantNumber.OfAipMember(AipSimulator.Fund)), context.Date)
                .With(
                    (ManifestFields.OriginatorType, "F"),
                    (ManifestFields.Recipient, sender),
                    (ManifestFields.SecurityIssue, document[ManifestFields.SecurityIssue]),
                    (ManifestFields.SeriesIssue, document[ManifestFields.SeriesIssue])
                );

        // It rejects only a first version, so that a resubmission can be seen to succeed.
        var isRejected = ending == Rejects && document[ManifestFields.Version] == AipCodes.FirstVersion;
        context.Send(
            ParticipantNumber.OfAipMember(sender),
            OutputKind.AipRecords,
            FromFund(Catalog.AipAnswer)
                .With(
                    (ManifestFields.Answer, isRejected ? RecordType.AipReject : RecordType.AipAcknowledgement),
                    (ManifestFields.ControlNumber, document[ManifestFields.ControlNumber]),
                    (ManifestFields.Version, document[ManifestFields.Version])
                )
                .Text
        );
        if (!isRejected && document[ManifestFields.TransactionType] == AipCodes.Subscription)
        {
            var day = MessageText.Padded(context.Date.Year % 100, 2) + MessageText.Padded(context.Date.DayOfYear, 3);
            var control = AipSimulator.Fund + day + MessageText.Padded(context.State.Documents.Count, 7);
            simulator.Deliver(
                FromFund(Catalog.AipDocument)
                    .With(
                        (ManifestFields.ControlNumber, control),
                        (ManifestFields.Version, AipCodes.FirstVersion),
                        (ManifestFields.TransactionType, AipCodes.Confirmation),
                        (ManifestFields.FirmAccount, document[ManifestFields.FirmAccount])
                    ),
                () =>
                    new MemoryStream(
                        SamplePdf.Saying(
                            "Sandbox: "
                                + $"a fictitious confirmation of subscription {document[ManifestFields.ControlNumber]}"
                        )
                    )
            );
        }
    }
}
