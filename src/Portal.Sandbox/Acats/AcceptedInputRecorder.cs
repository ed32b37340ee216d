using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;

namespace Portal.Sandbox.Acats;

/// <summary>Enters input that has passed the edits into the state, and reports each record as it then stands.</summary>
internal sealed class AcceptedInputRecorder(CycleContext context)
{
    private const char ChangedByParticipant = '1';
    private const char ChangedByAcats = '2';

    private readonly OutputRecordWriter _output = new(context);

    public static char Valid(Record record, LayoutField field) => record.ValueOrBytes(field) == "" ? ' ' : '0';

    public void Open(CheckedInput input)
    {
        var firm = input.Transaction!.Submitter;
        var first = input.Records[0].Record;
        var transfer = Add(first, LifeCycle.Opening(first.TransferType));
        Report(context.Read(transfer.Record), transfer);
        foreach (var (_, record) in input.Records.Skip(1))
        {
            if (record.RecordType == RecordType.Asset)
            {
                Place(transfer, NewAsset(transfer), record, [], then: null);
            }
            else
            {
                Register(transfer, transfer.Assets[0], record);
            }
        }

        // A deliverer may answer a partial request with a partial transfer of its own, which closes the request.
        var request = context.State.Transfers.GetValueOrDefault(first[TransferFields.AssociatedControlNumber]);
        if (
            first.TransferType == TransferType.PartialDeliverer
            && request?.State.Status == TransferStatus.PartialRequest
        )
        {
            request.State = request.State.MovedTo(TransferStatus.MemoPurge);
            var closing = context
                .Read(request.Record)
                .With(
                    (InputKeys.Action, RecordAction.Change),
                    (InputKeys.Submitter, firm),
                    (TransferFields.Reference, "")
                );
            Report(closing, request);
        }
    }

    /// <summary>
    /// A new transfer that ACATS rejects still gets a control number, by which its submitter can look it up.
    /// </summary>
    public Transfer Purge(ParticipantNumber firm, Record first)
    {
        var transfer = Add(first with { Text = OutputRecordWriter.Echo(first.Text) }, TransferStatus.SystemPurge);
        transfer.OnlyFor = firm;
        transfer.IsClosed = true;
        return transfer;
    }

    /// <param name="judged">The standing from which the move was allowed.</param>
    public void Post(Transfer transfer, TransferState judged, Move move, CheckedInput input)
    {
        var record = input.Records[0].Record;
        var asset = transfer.LiveAssets.FirstOrDefault(asset => asset.Sequence == record[AssetFields.Sequence]);
        void Advance() => transfer.State = StandingAfter(transfer, judged, move);

        switch (move)
        {
            case Move.AddAsset or Move.ChangeAsset:
                // The receiver's list of wishes gives way to what is really delivered.
                transfer.Assets.ForEach(each =>
                    each.IsDeleted |= context.Read(each.Record).Submitter == transfer.Receiver
                );
                Place(transfer, move == Move.AddAsset ? NewAsset(transfer) : asset!, record, input.Faults, Advance);
                break;
            case Move.DelivererDelete or Move.ReceiverDelete:
                asset!.IsDeleted = true;
                Advance();
                Report(Carrying(context.Read(asset.Record), record, AssetFields.Comments), transfer, asset);
                break;
            case Move.RegisterFund or Move.RegisterAnnuity:
                Register(transfer, asset!, record);
                break;
            default:
                Advance();
                Amend(transfer, record);
                break;
        }
    }

    private static TransferState StandingAfter(Transfer transfer, TransferState judged, Move move)
    {
        var holdsError = Moves.IsDeliverersAssetChange(move) && transfer.LiveAssets.Any(asset => asset.IsInError);
        if (!holdsError)
        {
            return LifeCycle.After(judged, move)!.Value;
        }

        return judged.Status == TransferStatus.ReviewError ? judged : judged.MovedTo(TransferStatus.ReviewError);
    }

    private static bool IsChanged(LayoutField field, Record before, Record after) =>
        field.Field is not null && before[field] != after[field];

    private static Asset NewAsset(Transfer transfer)
    {
        transfer.Assets.Add(new Asset { Sequence = MessageText.Padded(transfer.Assets.Count + 1, 6), Record = "" });
        return transfer.Assets[^1];
    }

    // The standing record, marked with who did what to it and under which reference.
    private static Record Carrying(Record standing, Record input, FieldKey comments) =>
        standing.With(
            (InputKeys.Action, input[InputKeys.Action]),
            (InputKeys.Submitter, input[InputKeys.Submitter]),
            (TransferFields.Reference, input[TransferFields.Reference]),
            (comments, input[comments])
        );

    private Transfer Add(Record first, TransferStatus status)
    {
        var control = context.State.NextControlNumber(context.Date);
        var transfer = new Transfer
        {
            ControlNumber = control,
            Receiver = first.Receiver,
            Deliverer = first.Deliverer,
            State = new TransferState(first.TransferType, status, Day: 1),
            Record = first.With((TransferFields.ControlNumber, control)).Text,
        };
        context.State.Transfers[control] = transfer;
        return transfer;
    }

    private void Place(Transfer transfer, Asset asset, Record input, IReadOnlyList<InputFault> faults, Action? then)
    {
        input = input with { Text = OutputRecordWriter.Echo(input.Text) };
        var before = asset.Record == "" ? (Record?)null : context.Read(asset.Record);
        var location = SettlementRules.Location(transfer, input);
        var record = input.With(
            (TransferFields.ControlNumber, transfer.ControlNumber),
            (AssetFields.Sequence, asset.Sequence),
            (AssetFields.Settling, location)
        );
        asset.Record = record.With((InputKeys.Action, RecordAction.Add)).Text;
        asset.Requested = input[AssetFields.Settling];
        asset.IsInError = faults.Count > 0;
        if (before is { } replaced && !SecurityIds.AreSame(replaced[AssetFields.Isin], record[AssetFields.Isin]))
        {
            asset.ForgetRegistration();
        }

        then?.Invoke();

        var wrong = faults.Select(fault => fault.Field).ToHashSet();
        var ifSound = location.Code == asset.Requested ? SystemAction.Accepted : SystemAction.Modified;
        var action = asset.IsInError ? SystemAction.AcceptedWithError : ifSound;
        _output.Transaction(new RecordResult(record, action, StatusOf), input.Submitter, transfer, asset);

        char StatusOf(LayoutField field)
        {
            if (wrong.Contains(field))
            {
                return OutputRecord.InError;
            }

            if (field.Field == AssetFields.Settling && record.ValueOrBytes(field) != input.ValueOrBytes(field))
            {
                return ChangedByAcats;
            }

            return before is { } earlier && IsChanged(field, earlier, record)
                ? ChangedByParticipant
                : Valid(record, field);
        }
    }

    private void Register(Transfer transfer, Asset asset, Record input)
    {
        var record = input.With(
            (TransferFields.ControlNumber, transfer.ControlNumber),
            (AssetFields.Sequence, asset.Sequence)
        );
        asset.Registration = record.Text;
        asset.RegisteredBy = Registrars.Participant;
        Report(record, transfer, asset);
    }

    // On a change, a reject or an acceleration, a blank field leaves the transfer's as it is.
    private void Amend(Transfer transfer, Record input)
    {
        var changeable = input.Action == RecordAction.Change ? TransferRules.Adjustable : [TransferFields.Comments];
        var before = context.Read(transfer.Record);
        var after = before;
        foreach (var field in changeable.Where(field => input[field] != ""))
        {
            after = after.With((field, input[field]));
        }

        if (input.Action == RecordAction.Reject || transfer.State.Status == TransferStatus.RequestAdjust)
        {
            after = after.With((TransferFields.RejectReason, input.RejectReason));
        }

        transfer.Record = after.Text;
        var record = Carrying(after, input, TransferFields.Comments)
            .With((TransferFields.Comments, after[TransferFields.Comments]));
        _output.Transaction(new RecordResult(record, SystemAction.Accepted, StatusOf), input.Submitter, transfer);

        char StatusOf(LayoutField field)
        {
            if (input[field] == "")
            {
                return ' ';
            }

            return IsChanged(field, before, after) ? ChangedByParticipant : '0';
        }
    }

    private void Report(Record record, Transfer transfer, Asset? asset = null) =>
        _output.Transaction(
            new RecordResult(record, SystemAction.Accepted, field => Valid(record, field)),
            record.Submitter,
            transfer,
            asset
        );
}
