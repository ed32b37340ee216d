using Portal.Sandbox.Masters;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Sandbox.Acats;

/// <summary>Plays ACATS for the input of one cycle: edits every record, settles collisions, and hands what passes to <see cref="Postings"/>.</summary>
internal sealed class CycleWork(Run run)
{
    private readonly Edits _edits = new(run.Life);
    private readonly Reporter _reporter = new(run);
    private readonly Postings _postings = new(run);

    // Where each transfer stood before this cycle's asset inputs moved it. They are all judged from there, whoever came first.
    private readonly Dictionary<Transfer, Standing> _before = [];
    private readonly HashSet<Transfer> _adjustedByDeliverer = [];

    public void Process(IReadOnlyList<Submission> submissions)
    {
        run.Books.Pass += submissions.Count > 0 ? 1 : 0;
        var check = new InputCheck(run.Layouts, run.Rulebook) { WantsFullLength = true, KnowsEveryAccountType = true };
        var inputs = submissions.SelectMany(file => check.Check(file.Lines, file.Firm, joinsAddedAssets: false).Select(input => (file, input)));

        // A receiver's delete wins over the deliverer's change to that asset, and any change by the deliverer wins over an acceleration.
        foreach (var (file, input) in inputs.OrderBy(each => IsReceiversDelete(each.input.Transaction) ? 0 : each.input.Transaction?.Product == Catalog.AccelerateTransfer ? 2 : 1))
        {
            if (input.Records.Count == 0)
            {
                var stray = new Record(run.Layouts["TI"], file.Lines.First(line => line.Number == input.Faults[0].Fault.Line).Text);
                _reporter.Transaction(new Verdict(stray, SystemAction.Rejected, field => field.Status == 1 ? OutputRecord.InError : ' ', input.Faults[0].Reason), file.Firm, null);
            }
            else if (input.Records[0].Record is var first && first.Type() == "TI" && first.Action() == 'A')
            {
                Open(file.Firm, input);
            }
            else
            {
                Act(file.Firm, input);
            }
        }
    }

    private static bool IsReceiversDelete(Transaction? input) => input?.Product == Catalog.DeleteAsset && input.Side == Sides.Receiver;

    private static List<InputFault> Faults(CheckedInput input, Objection? objection) => objection is null ? [] : [InputCheck.Locate(input, objection)];

    private void Open(string firm, CheckedInput input)
    {
        var faults = input.Faults.ToList();
        if (faults.Count == 0)
        {
            var associated = run.Books.Transfers.GetValueOrDefault(input.Transaction!.Transfer.AssociatedControlNumber);
            faults = Faults(input, Edits.OfMembers(input.Transaction, MasterFiles.Member) ?? _edits.OfOpening(input.Transaction, Know(associated), run.Cycle));
        }

        if (faults.Count == 0)
        {
            _postings.Open(input);
        }
        else
        {
            Reject(firm, input, faults, _postings.Purge(firm, input.Records[0].Record));
        }
    }

    private void Act(string firm, CheckedInput input)
    {
        var transfer = run.Books.Transfers.GetValueOrDefault(input.Records[0].Record["Transfer.ControlNumber"]);
        var ours = transfer?.Audience.Contains(firm) == true ? transfer : null;

        // An asset of a full transfer is taken even with a wrong value in it, and holds the transfer in 220.
        var isTolerated = input.Transaction is { Transfer.Type: "FUL", Product.DescribesAssets: true }
            && input.Faults.All(fault => fault is { Reason: SystemReject.InvalidField, Field: { Field.Repeats: Validation.Fields.Repeats.PerAsset, Key: not "Asset.Sequence" } });
        if (input.Faults.Count > 0 && !isTolerated)
        {
            Reject(firm, input, input.Faults, ours);
            return;
        }

        var transaction = input.Transaction!;
        var move = transfer is null ? null : Moves.Of(transaction, run.Read(transfer.Record)["Transfer.DelivererAccount"]);
        var isAssetMove = move is Move.AddAsset or Move.ChangeAsset or Move.DelivererDelete;
        var standing = isAssetMove && Status.IsReview(transfer!.Standing.Status) ? _before.GetValueOrDefault(transfer, transfer.Standing) : transfer?.Standing;
        var objection = Edits.OfMembers(transaction, MasterFiles.Member)
            ?? (transfer is null ? Edits.NoSuchTransfer(transaction) : _edits.OfAction(transaction, Know(transfer)! with { Standing = standing!.Value }, run.Cycle));
        if (objection is null && move == Move.Accelerate && _adjustedByDeliverer.Contains(transfer!))
        {
            objection = Edits.NoSuchTransfer(transaction) with { Reason = SystemReject.WrongStatus };
        }

        if (objection is not null)
        {
            Reject(firm, input, Faults(input, objection), ours);
            return;
        }

        if (isAssetMove || move == Move.ReceiverDelete)
        {
            _before.TryAdd(transfer!, transfer!.Standing);
        }

        if (isAssetMove || move is Move.DelivererComment)
        {
            _adjustedByDeliverer.Add(transfer!);
        }

        _postings.Post(transfer!, standing!.Value, move!.Value, input);
    }

    // The records of a nonstandard transfer stand or fall together.
    private void Reject(string firm, CheckedInput input, IReadOnlyList<InputFault> faults, Transfer? transfer)
    {
        foreach (var (line, record) in input.Records)
        {
            var own = faults.Where(fault => fault.Fault.Line == line).ToList();
            var wrong = own.Where(fault => fault.Reason is not (SystemReject.MissedCutoff or SystemReject.WrongStatus)).Select(fault => fault.Field).ToHashSet();
            _reporter.Transaction(
                new Verdict(record, SystemAction.Rejected, field => wrong.Contains(field) ? OutputRecord.InError : Postings.Valid(record, field), own.FirstOrDefault()?.Reason ?? SystemReject.NoAssociatedRecord),
                firm,
                transfer);
        }
    }

    private KnownTransfer? Know(Transfer? transfer) => transfer is null ? null : new(
        transfer.Standing,
        transfer.Receiver,
        transfer.Deliverer,
        run.Read(transfer.Record)["Transfer.DelivererAccount"],
        sequence => transfer.LiveAssets.FirstOrDefault(asset => asset.Sequence == sequence) is { } asset && run.Read(asset.Record) is var record
            ? new KnownAsset(record["Asset.Category"], record["Asset.Settling"], record["Asset.Isin"], asset.RegisteredBy != "")
            : null);
}
