using Portal.Validation.Identifiers;
using Portal.Validation.Rules;

namespace Portal.Sandbox.Acats;

/// <summary>Enters input that has passed the edits into the books, and reports each record as it then stands.</summary>
internal sealed class Postings(Run run)
{
    private const char ChangedByParticipant = '1';
    private const char ChangedByAcats = '2';

    private readonly Reporter _reporter = new(run);

    public static char Valid(Record record, LayoutField field) => record.ValueOrBytes(field) == "" ? ' ' : '0';

    public void Open(CheckedInput input)
    {
        var (firm, first) = (input.Transaction!.Submitter, input.Records[0].Record);
        var transfer = Add(first, LifeCycle.Opening(first["Transfer.Type"]));
        Report(run.Read(transfer.Record), transfer);
        foreach (var (_, record) in input.Records.Skip(1))
        {
            if (record.Type() == "AT")
            {
                Place(transfer, NewAsset(transfer), record, [], then: null);
            }
            else
            {
                Register(transfer, transfer.Assets[0], record);
            }
        }

        // A deliverer may answer a partial request with a partial transfer of its own, which closes the request.
        if (first["Transfer.Type"] == "PTD" && run.Books.Transfers.GetValueOrDefault(first["Transfer.AssociatedControlNumber"]) is { Standing.Status: Status.PartialRequest } request)
        {
            request.Standing = request.Standing with { Status = Status.MemoPurge, Day = 1 };
            Report(run.Read(request.Record).With(("Record.Action", "C"), ("Record.Submitter", firm), ("Transfer.Reference", "")), request);
        }
    }

    /// <summary>A new transfer that ACATS rejects still gets a control number, by which its submitter can look it up.</summary>
    public Transfer Purge(string firm, Record first)
    {
        var transfer = Add(first with { Text = Reporter.Echo(first.Text) }, Status.SystemPurge);
        (transfer.OnlyFor, transfer.IsClosed) = (firm, true);
        return transfer;
    }

    /// <param name="judged">The standing from which the move was allowed.</param>
    public void Post(Transfer transfer, Standing judged, Move move, CheckedInput input)
    {
        var record = input.Records[0].Record;
        var asset = transfer.LiveAssets.FirstOrDefault(asset => asset.Sequence == record["Asset.Sequence"]);
        void Advance()
        {
            var holdsError = move is Move.AddAsset or Move.ChangeAsset or Move.DelivererDelete && transfer.LiveAssets.Any(each => each.IsInError);
            transfer.Standing = !holdsError ? LifeCycle.After(judged, move)!.Value
                : judged.Status == Status.ReviewError ? judged
                : judged with { Status = Status.ReviewError, Day = 1 };
        }

        switch (move)
        {
            case Move.AddAsset or Move.ChangeAsset:
                // The receiver's list of wishes gives way to what is really delivered.
                transfer.Assets.ForEach(each => each.IsDeleted |= run.Read(each.Record)["Record.Submitter"] == transfer.Receiver);
                Place(transfer, move == Move.AddAsset ? NewAsset(transfer) : asset!, record, input.Faults, Advance);
                break;
            case Move.DelivererDelete or Move.ReceiverDelete:
                asset!.IsDeleted = true;
                Advance();
                Report(Carrying(run.Read(asset.Record), record, "Asset.Comments"), transfer, asset);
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

    private static Asset NewAsset(Transfer transfer)
    {
        transfer.Assets.Add(new Asset { Sequence = Words.Padded(transfer.Assets.Count + 1, 6), Record = "" });
        return transfer.Assets[^1];
    }

    // The standing record, marked with who did what to it and under which reference.
    private static Record Carrying(Record standing, Record input, string comments) => standing.With(
        ("Record.Action", input["Record.Action"]), ("Record.Submitter", input["Record.Submitter"]), ("Transfer.Reference", input["Transfer.Reference"]), (comments, input[comments]));

    private Transfer Add(Record first, string status)
    {
        var control = run.Books.NextControlNumber(run.Date);
        return run.Books.Transfers[control] = new Transfer
        {
            ControlNumber = control,
            Receiver = first["Transfer.Receiver"],
            Deliverer = first["Transfer.Deliverer"],
            Standing = new Standing(first["Transfer.Type"], status, 1),
            Record = first.With(("Transfer.ControlNumber", control)).Text,
        };
    }

    private void Place(Transfer transfer, Asset asset, Record input, IReadOnlyList<InputFault> faults, Action? then)
    {
        input = input with { Text = Reporter.Echo(input.Text) };
        var before = asset.Record == "" ? (Record?)null : run.Read(asset.Record);
        var location = Settling.Location(transfer, input);
        var record = input.With(("Transfer.ControlNumber", transfer.ControlNumber), ("Asset.Sequence", asset.Sequence), ("Asset.Settling", location));
        (asset.Record, asset.Requested, asset.IsInError) = (record.With(("Record.Action", "A")).Text, input["Asset.Settling"], faults.Count > 0);
        if (before is { } replaced && !SecurityIds.AreSame(replaced["Asset.Isin"], record["Asset.Isin"]))
        {
            asset.ForgetRegistration();
        }

        then?.Invoke();

        var wrong = faults.Select(fault => fault.Field).ToHashSet();
        var action = asset.IsInError ? SystemAction.AcceptedWithError : location != asset.Requested ? SystemAction.Modified : SystemAction.Accepted;
        _reporter.Transaction(new Verdict(record, action, StatusOf), input["Record.Submitter"], transfer, asset);

        char StatusOf(LayoutField field) => wrong.Contains(field) ? OutputRecord.InError
            : field.Key == "Asset.Settling" && record.ValueOrBytes(field) != input.ValueOrBytes(field) ? ChangedByAcats
            : before is { } earlier && field.Field is not null && earlier[field.Key] != record[field.Key] ? ChangedByParticipant
            : Valid(record, field);
    }

    private void Register(Transfer transfer, Asset asset, Record input)
    {
        var record = input.With(("Transfer.ControlNumber", transfer.ControlNumber), ("Asset.Sequence", asset.Sequence));
        (asset.Registration, asset.RegisteredBy) = (record.Text, "P");
        Report(record, transfer, asset);
    }

    // On a change, a reject or an acceleration, a blank field leaves the transfer's as it is.
    private void Amend(Transfer transfer, Record input)
    {
        var keys = (input.Action() == 'C' ? TransferRules.Adjustable.Select(field => field.Key) : ["Transfer.Comments"]).Where(key => input[key] != "").ToList();
        var before = run.Read(transfer.Record);
        var after = keys.Aggregate(before, (record, key) => record.With((key, input[key])));
        after = input.Action() == 'R' || transfer.Standing.Status == Status.RequestAdjust ? after.With(("Transfer.RejectReason", input["Transfer.RejectReason"])) : after;
        transfer.Record = after.Text;

        var record = Carrying(after, input, "Transfer.Comments").With(("Transfer.Comments", after["Transfer.Comments"]));
        _reporter.Transaction(
            new Verdict(record, SystemAction.Accepted, field => input[field.Key] == "" ? ' ' : field.Field is not null && before[field.Key] != after[field.Key] ? ChangedByParticipant : '0'),
            input["Record.Submitter"],
            transfer);
    }

    private void Report(Record record, Transfer transfer, Asset? asset = null) =>
        _reporter.Transaction(new Verdict(record, SystemAction.Accepted, field => Valid(record, field)), record["Record.Submitter"], transfer, asset);
}
