using Portal.Sandbox.Masters;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Sandbox.Firms;

/// <summary>
/// The broker and the bank that answer by themselves. They send ordinary records, which meet the ordinary edits.
/// </summary>
internal sealed class AutomaticFirms(CycleContext context)
{
    private readonly AcatsEncoder _encoder = new(context.Layouts);

    public List<Submission> Answers()
    {
        if (context.Cycle.Deadline > context.LifeCycle.Schedule.LastCycle)
        {
            return [];
        }

        var answers = context.State.Transfers.Values.Select(AnswerTo).OfType<Transaction>();
        return [.. answers.GroupBy(answer => answer.Submitter).Select(ToFile)];
    }

    public List<Submission> Requests(IEnumerable<ParticipantNumber> deliverers)
    {
        var requests = deliverers.SelectMany(deliverer => AutomaticRequests.Next(context.State, deliverer));
        return [.. requests.GroupBy(request => request.Submitter).Select(ToFile)];
    }

    private static Transaction Start(Product product, Transfer transfer, TransferSide side)
    {
        var answer = product.Start(side == TransferSide.Receiver ? transfer.Receiver : transfer.Deliverer);
        answer.Transfer.Receiver = transfer.Receiver;
        answer.Transfer.Deliverer = transfer.Deliverer;
        answer.Transfer.Side = side.Code;
        if (!product.OpensTransfer)
        {
            answer.Transfer.Type = transfer.State.Type.Code;
            answer.Transfer.ControlNumber = transfer.ControlNumber;
        }

        return answer;
    }

    private Submission ToFile(IGrouping<ParticipantNumber, Transaction> answers)
    {
        var lines = answers.SelectMany(_encoder.Encode).Select((record, index) => new Line(index + 1, record.Text));
        return new Submission(answers.Key, [.. lines]);
    }

    private Transaction? AnswerTo(Transfer transfer)
    {
        if (transfer.OnlyFor is not null)
        {
            return null;
        }

        var record = context.Read(transfer.Record);
        if (MasterFiles.IsAutomatic(transfer.Deliverer))
        {
            var ending = Endings.Of(record[TransferFields.DelivererAccount]);
            return Reject(transfer, TransferSide.Deliverer, ending)
                ?? Deliver(transfer, record, ending)
                ?? Credit(transfer, record, ending);
        }

        return MasterFiles.IsAutomatic(transfer.Receiver)
            ? Reject(transfer, TransferSide.Receiver, Endings.Of(record[TransferFields.ReceiverAccount]))
            : null;
    }

    // It rejects only once, so that a corrected request is answered with the assets.
    private static Transaction? Reject(Transfer transfer, TransferSide side, string ending)
    {
        if (ending is not ['R', .. var code])
        {
            return null;
        }

        var mayGiveReason = RejectReason.AllowedFor(transfer.State.Type, side).Contains(new RejectReason(code));
        var move = side == TransferSide.Receiver ? Move.ReceiverReject : Move.HardReject;
        var mayRejectNow = LifeCycle.After(transfer.State, move) is not null;
        if (!mayGiveReason || !mayRejectNow || !transfer.Answered.Add("reject"))
        {
            return null;
        }

        var reject = Start(Catalog.RejectTransfer, transfer, side);
        reject.Transfer.RejectReason = code;
        return reject;
    }

    private Transaction? Deliver(Transfer transfer, Record record, string ending)
    {
        if (!transfer.State.Status.IsRequest || ending == Endings.Silent || !transfer.Answered.Add("assets"))
        {
            return null;
        }

        var isPartial = transfer.State.Type == TransferType.PartialReceiver;
        var requested = isPartial ? transfer.LiveAssets.Select(asset => context.Read(asset.Record)).ToList() : null;
        var assets = Start(Catalog.AddAsset, transfer, TransferSide.Deliverer);
        assets.Assets.Clear();
        Portfolio.Fill(assets, requested, record, ending, context.Date);
        return assets;
    }

    private Transaction? Credit(Transfer transfer, Record record, string ending)
    {
        var hasSettledInFull = transfer.State.Type == TransferType.Full && context.Date > transfer.SettlementDate;
        if (ending != Endings.ResidualCredit || !hasSettledInFull || !transfer.Answered.Add("credit"))
        {
            return null;
        }

        var credit = Start(Catalog.ResidualCredit, transfer, TransferSide.Deliverer);
        foreach (var field in Panels.Customer())
        {
            credit[field.At(0)] = record[field];
        }

        credit.Transfer.AssociatedControlNumber = transfer.ControlNumber;
        credit.Transfer.AssociatedSettlementDate = MessageText.Date(transfer.SettlementDate);
        var cash = credit.Assets[0];
        cash.Settling = SettlingPlace.CashCredit.Code;
        cash.CashMarginShort = "C";
        cash.Amount = "18.42";
        cash.Description = "DIVIDEND PAID AFTER TRANSFER";
        return credit;
    }
}
