using Portal.Sandbox.Masters;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Sandbox.Firms;

/// <summary>The broker and the bank that answer by themselves. They send ordinary records, which meet the ordinary edits.</summary>
internal sealed class AutomaticFirms(Run run)
{
    private readonly AcatsEncoder _encoder = new(run.Layouts);

    public List<Submission> Answers()
    {
        if (run.Cycle.Deadline > run.Life.Schedule.LastCycle)
        {
            return [];
        }

        return
        [
            .. run.Books.Transfers.Values.Select(AnswerTo).OfType<Transaction>().ToList().GroupBy(answer => answer.Submitter).Select(answers =>
                new Submission(answers.Key, [.. answers.SelectMany(_encoder.Encode).Select((record, index) => new Line(index + 1, record.Text))])),
        ];
    }

    private static Transaction Start(Product product, Transfer transfer, string side)
    {
        var answer = product.Start(side == Sides.Receiver ? transfer.Receiver : transfer.Deliverer);
        (answer.Transfer.Receiver, answer.Transfer.Deliverer, answer.Transfer.Side) = (transfer.Receiver, transfer.Deliverer, side);
        if (!product.OpensTransfer)
        {
            (answer.Transfer.Type, answer.Transfer.ControlNumber) = (transfer.Standing.Type, transfer.ControlNumber);
        }

        return answer;
    }

    private Transaction? AnswerTo(Transfer transfer)
    {
        var side = MasterFiles.IsAutomatic(transfer.Deliverer) ? Sides.Deliverer : MasterFiles.IsAutomatic(transfer.Receiver) ? Sides.Receiver : null;
        if (side is null || transfer.OnlyFor is not null)
        {
            return null;
        }

        var (record, standing) = (run.Read(transfer.Record), transfer.Standing);
        var ending = Endings.Of(record[side == Sides.Deliverer ? "Transfer.DelivererAccount" : "Transfer.ReceiverAccount"]);

        // It rejects only once, so that a corrected request is answered with the assets.
        if (ending is ['R', .. var reason] && TransferRules.RejectReasons(standing.Type, side).Contains(reason)
            && LifeCycle.After(standing, side == Sides.Receiver ? Move.ReceiverReject : Move.HardReject) is not null && transfer.Answered.Add("reject"))
        {
            var reject = Start(Catalog.RejectTransfer, transfer, side);
            reject.Transfer.RejectReason = reason;
            return reject;
        }

        if (side == Sides.Deliverer && Status.IsRequest(standing.Status) && ending != Endings.Silent && transfer.Answered.Add("assets"))
        {
            var assets = Start(Catalog.AddAsset, transfer, side);
            assets.Assets.Clear();
            Portfolio.Fill(assets, standing.Type == "PTR" ? [.. transfer.LiveAssets.Select(asset => run.Read(asset.Record))] : null, record, ending, run.Date);
            return assets;
        }

        return side == Sides.Deliverer && ending == Endings.ResidualCredit && standing.Type == "FUL" && run.Date > transfer.SettlementDate && transfer.Answered.Add("credit")
            ? Credit(transfer, record)
            : null;
    }

    private static Transaction Credit(Transfer transfer, Record record)
    {
        var credit = Start(Catalog.ResidualCredit, transfer, Sides.Deliverer);
        foreach (var field in Panels.Customer())
        {
            credit[field.At(0)] = record[field.Key];
        }

        (credit.Transfer.AssociatedControlNumber, credit.Transfer.AssociatedSettlementDate) = (transfer.ControlNumber, Words.Date(transfer.SettlementDate));
        var cash = credit.Assets[0];
        (cash.Settling, cash.CashMarginShort, cash.Amount, cash.Description) = ("40 CRED", "C", "18.42", "DIVIDEND PAID AFTER TRANSFER");
        return credit;
    }
}
