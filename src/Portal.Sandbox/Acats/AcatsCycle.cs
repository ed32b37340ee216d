using Portal.Sandbox.Masters;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Sandbox.Acats;

/// <summary>
/// Plays ACATS for the input of one cycle: edits every record, settles collisions, and hands what passes to
/// <see cref="AcceptedInputRecorder"/>.
/// </summary>
internal sealed class AcatsCycle(CycleContext context)
{
    private readonly AcatsEdits _edits = new(context.LifeCycle);
    private readonly OutputRecordWriter _output = new(context);
    private readonly AcceptedInputRecorder _recorder = new(context);

    // Where each transfer stood before this cycle's asset inputs moved it. They are all judged from there, whoever came
    // first.
    private readonly Dictionary<Transfer, TransferState> _before = [];
    private readonly HashSet<Transfer> _adjustedByDeliverer = [];

    public void Process(IReadOnlyList<Submission> submissions)
    {
        if (submissions.Count > 0)
        {
            context.State.Pass++;
        }

        var check = new InputCheck(context.Layouts, context.Rulebook)
        {
            WantsFullLength = true,
            KnowsEveryAccountType = true,
        };
        var inputs =
            from file in submissions
            from input in check.Check(file.Lines, file.Firm, joinsAddedAssets: false)
            orderby ProcessingOrder(input.Transaction)
            select (file, input);
        foreach (var (file, input) in inputs)
        {
            if (input.Records.Count == 0)
            {
                RejectStray(file, input.Faults[0]);
            }
            else if (input.Records[0].Record.OpensTransfer)
            {
                Open(file.Firm, input);
            }
            else
            {
                Act(file.Firm, input);
            }
        }
    }

    // A receiver's delete wins over the deliverer's change to that asset, and any change by the deliverer wins over an
    // acceleration.
    private static int ProcessingOrder(Transaction? input)
    {
        if (input?.Product == Catalog.DeleteAsset && input.Side == TransferSide.Receiver)
        {
            return 0;
        }

        return input?.Product == Catalog.AccelerateTransfer ? 2 : 1;
    }

    // An asset of a full transfer is taken even with a wrong value in it, and holds the transfer in 220.
    private static bool IsTolerated(CheckedInput input) =>
        input.Transaction is { Product.DescribesAssets: true } transaction
        && transaction.TransferType == TransferType.Full
        && input.Faults.All(IsWrongValueOfAsset);

    private static bool IsWrongValueOfAsset(InputFault fault) =>
        fault.Reason == SystemRejectReason.InvalidField
        && fault.Field?.Field is { Repeats: Repeats.PerAsset } field
        && field != AssetFields.Sequence;

    private static List<InputFault> Faults(CheckedInput input, EditFailure? failure) =>
        failure is null ? [] : [FaultLocator.Locate(input, failure)];

    private void Open(ParticipantNumber firm, CheckedInput input)
    {
        var faults = input.Faults.ToList();
        if (faults.Count == 0)
        {
            var associated = context.State.Transfers.GetValueOrDefault(
                input.Transaction!.Transfer.AssociatedControlNumber
            );
            faults = Faults(
                input,
                AcatsEdits.OfMembers(input.Transaction, MasterFiles.Member)
                    ?? _edits.OfOpening(input.Transaction, ToKnownTransfer(associated), context.Cycle)
            );
        }

        if (faults.Count == 0)
        {
            _recorder.Open(input);
        }
        else
        {
            Reject(firm, input, faults, _recorder.Purge(firm, input.Records[0].Record));
        }
    }

    private void Act(ParticipantNumber firm, CheckedInput input)
    {
        var transfer = context.State.Transfers.GetValueOrDefault(input.Records[0].Record.ControlNumber);
        var own = transfer?.Audience.Contains(firm) == true ? transfer : null;
        if (input.Faults.Count > 0 && !IsTolerated(input))
        {
            Reject(firm, input, input.Faults, own);
            return;
        }

        var transaction = input.Transaction!;
        var failure = AcatsEdits.OfMembers(transaction, MasterFiles.Member);
        failure ??= transfer is null ? AcatsEdits.NoSuchTransfer(transaction) : TryPost(transfer, input);
        if (failure is not null)
        {
            Reject(firm, input, Faults(input, failure), own);
        }
    }

    /// <summary>Posts the input, unless ACATS objects to it.</summary>
    private EditFailure? TryPost(Transfer transfer, CheckedInput input)
    {
        var transaction = input.Transaction!;
        var known = ToKnownTransfer(transfer)!;
        var move = Moves.Of(transaction, known.DelivererAccount)!.Value;
        var changesAssets = Moves.IsDeliverersAssetChange(move);
        var state =
            changesAssets && transfer.State.Status.IsReview
                ? _before.GetValueOrDefault(transfer, transfer.State)
                : transfer.State;
        if (_edits.OfAction(transaction, known with { State = state }, context.Cycle) is { } failure)
        {
            return failure;
        }

        if (move == Move.Accelerate && _adjustedByDeliverer.Contains(transfer))
        {
            return AcatsEdits.NoSuchTransfer(transaction) with { Reason = SystemRejectReason.WrongStatus };
        }

        if (changesAssets || move == Move.ReceiverDelete)
        {
            _before.TryAdd(transfer, transfer.State);
        }

        if (changesAssets || move == Move.DelivererComment)
        {
            _adjustedByDeliverer.Add(transfer);
        }

        _recorder.Post(transfer, state, move, input);
        return null;
    }

    // A line that is no ACATS record comes back as a TI whose record type is in error.
    private void RejectStray(Submission file, InputFault fault)
    {
        var line = file.Lines.First(each => each.Number == fault.Fault.Line);
        var record = new Record(context.Layouts[RecordType.Transfer], line.Text);
        var result = new RecordResult(
            record,
            SystemAction.Rejected,
            field => field.Status == 1 ? OutputRecord.InError : ' ',
            fault.Reason
        );
        _output.Transaction(result, file.Firm, transfer: null);
    }

    // The records of a nonstandard transfer stand or fall together.
    private void Reject(
        ParticipantNumber firm,
        CheckedInput input,
        IReadOnlyList<InputFault> faults,
        Transfer? transfer
    )
    {
        foreach (var (line, record) in input.Records)
        {
            var own = faults.Where(fault => fault.Fault.Line == line).ToList();
            var wrong = own.Where(fault => !fault.Reason.IsAboutTiming).Select(fault => fault.Field).ToHashSet();
            var reason = own.FirstOrDefault()?.Reason ?? SystemRejectReason.NoAssociatedRecord;
            char StatusOf(LayoutField field) =>
                wrong.Contains(field) ? OutputRecord.InError : AcceptedInputRecorder.Valid(record, field);
            _output.Transaction(new RecordResult(record, SystemAction.Rejected, StatusOf, reason), firm, transfer);
        }
    }

    private KnownTransfer? ToKnownTransfer(Transfer? transfer)
    {
        if (transfer is null)
        {
            return null;
        }

        var account = context.Read(transfer.Record)[TransferFields.DelivererAccount];
        return new KnownTransfer(transfer.State, transfer.Receiver, transfer.Deliverer, account, sequence =>
            ToKnownAsset(transfer, sequence)
        );
    }

    private KnownAsset? ToKnownAsset(Transfer transfer, string sequence)
    {
        if (transfer.LiveAssets.FirstOrDefault(each => each.Sequence == sequence) is not { } asset)
        {
            return null;
        }

        var record = context.Read(asset.Record);
        return new KnownAsset(record.Category, record.Settling, record[AssetFields.Isin], asset.RegisteredBy != "");
    }
}
