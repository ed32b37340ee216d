using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>A fault of an input record, with the system reject reason that ACATS has for it.</summary>
internal sealed record InputFault(Fault Fault, SystemRejectReason Reason, LayoutField? Field = null);

/// <summary>
/// A group of records, the transaction that it holds (if it holds one), and all that is wrong with it.
/// </summary>
internal sealed record CheckedInput(
    IReadOnlyList<InputRecord> Records,
    Transaction? Transaction,
    IReadOnlyList<InputFault> Faults
);

/// <summary>Holds records from a file to the same rules as a screen, but mends nothing: ACATS would not.</summary>
internal sealed class InputCheck(LayoutSet layouts, Rulebook rulebook)
{
    /// <summary>
    /// Refuses a record that has lost its trailing spaces, as NSCC would. A viewer or an import can do without them.
    /// </summary>
    public bool WantsFullLength { get; init; }

    /// <summary>Refuses an account type that the list lacks. The sandbox knows no newer ones, as NSCC may.</summary>
    public bool KnowsEveryAccountType { get; init; }

    /// <summary>
    /// Checks every line. One that is no ACATS record at all comes out alone, with its fault and no records.
    /// </summary>
    public IEnumerable<CheckedInput> Check(
        IEnumerable<Line> lines,
        ParticipantNumber participant,
        bool joinsAddedAssets = true
    )
    {
        var strays = new Queue<CheckedInput>();
        foreach (var group in AcatsDecoder.Group(Known(), joinsAddedAssets))
        {
            while (strays.TryPeek(out var stray) && stray.Faults[0].Fault.Line < group[0].Line)
            {
                yield return strays.Dequeue();
            }

            yield return Check(group, participant);
        }

        foreach (var stray in strays)
        {
            yield return stray;
        }

        IEnumerable<InputRecord> Known()
        {
            foreach (var line in lines)
            {
                if (line.Fault is { } fault)
                {
                    // It is known by its first line, whichever of them is at fault.
                    var placed = fault.Line == line.Number ? fault : new Fault(line.Number, fault.ToString());
                    strays.Enqueue(new([], null, [new(placed, SystemRejectReason.InvalidLogicalSequence)]));
                }
                else if (layouts.RecognizeLoosely(line.Text) is { } record)
                {
                    yield return new InputRecord(line.Number, record);
                }
                else
                {
                    strays.Enqueue(
                        new(
                            [],
                            null,
                            [
                                new(
                                    new Fault(line.Number, "The record is not a TI, AT, FR or IR.", 1),
                                    SystemRejectReason.InvalidContents
                                ),
                            ]
                        )
                    );
                }
            }
        }
    }

    public CheckedInput Check(IReadOnlyList<InputRecord> group, ParticipantNumber participant)
    {
        var faults = group.SelectMany(record => Framing(record, participant)).ToList();
        var transaction = AcatsDecoder.Decode(group);
        if (transaction is null)
        {
            faults.Add(
                group[0].Record.OpensTransfer
                    ? At(group[0], TransferFields.Type, "is not a transfer type", SystemRejectReason.InvalidField)
                    : At(
                        group[0],
                        InputKeys.Action,
                        "is not one that this record takes",
                        SystemRejectReason.InvalidField
                    )
            );
        }
        else if (Composition(group, transaction) is { } misfit)
        {
            faults.Add(misfit);
        }
        else
        {
            faults.AddRange(Contents(group, transaction));
        }

        return new CheckedInput(
            group,
            transaction,
            [.. faults.DistinctBy(fault => (fault.Fault.Line, fault.Fault.Column))]
        );
    }

    private static InputFault At(InputRecord record, FieldKey key, string cause, SystemRejectReason reason) =>
        record.Record.Layout.Runs(key) is [var field, ..]
            ? new InputFault(Fault.In(record.Line, field, cause), reason, field)
            : new InputFault(new Fault(record.Line, $"{key} {cause}."), reason);

    private IEnumerable<InputFault> Framing(InputRecord input, ParticipantNumber participant)
    {
        var record = input.Record;
        if (
            record.Number(InputKeys.Length) != record.Layout.Length
            || record.Text.AsSpan().TrimEnd(' ').Length > record.Layout.Length
            || (WantsFullLength && record.Text.Length != record.Layout.Length)
        )
        {
            yield return At(
                input,
                InputKeys.Length,
                $"does not match a record of this type, or the {record.Text.Length} bytes of this one",
                SystemRejectReason.InvalidLength
            );
        }

        if (record[InputKeys.Physical] != "01")
        {
            yield return At(input, InputKeys.Physical, "must be 01", SystemRejectReason.InvalidPhysicalSequence);
        }

        if (record[InputKeys.Logical] != "01")
        {
            yield return At(input, InputKeys.Logical, "must be 01", SystemRejectReason.InvalidLogicalSequence);
        }

        if (record.Submitter != participant)
        {
            yield return At(
                input,
                InputKeys.Submitter,
                $"must be {participant}, the firm whose file this is",
                SystemRejectReason.WrongSubmitter
            );
        }

        foreach (var field in record.Layout.Fields.Where(field => record.Value(field) is null))
        {
            yield return new InputFault(
                Fault.In(input.Line, field, $"must be {field.Format.Expected}"),
                SystemRejectReason.InvalidField,
                field
            );
        }
    }

    // Faults in what records the group has, after which its fields cannot be judged.
    private static InputFault? Composition(IReadOnlyList<InputRecord> group, Transaction transaction)
    {
        var first = group[0];
        var product = transaction.Product;
        var registrations = group.Skip(1).Count(record => record.Record.RecordType == RecordType.FundRegistration);
        var submitter = transaction.Submitter;
        var isFromItsSide =
            first.Record.Submitter == submitter && submitter.IsOneOf(transaction.Receiver, transaction.Deliverer);
        return product switch
        {
            _ when !isFromItsSide => At(
                first,
                InputKeys.Submitter,
                $"is not on the side that may send {product.Name}",
                SystemRejectReason.WrongSubmitter
            ),
            { OpensTransfer: true } when transaction.Transfer.ControlNumber != "" => At(
                first,
                TransferFields.ControlNumber,
                "must be blank on a new transfer",
                SystemRejectReason.InvalidField
            ),
            _ when product.RecordType == RecordType.Asset && transaction.Transfer.ControlNumber == "" => At(
                first,
                TransferFields.ControlNumber,
                "is blank, and no nonstandard TI comes directly before this asset",
                SystemRejectReason.NoAssociatedRecord
            ),
            { HasAssets: true } when transaction.Assets.Count == 0 => At(
                first,
                TransferFields.Type,
                "needs at least one AT directly after the TI",
                SystemRejectReason.OutOfSequence
            ),
            { TakesMoreAssets: false } when transaction.Assets.Count > 1 => At(
                first,
                TransferFields.Type,
                "allows only one asset",
                SystemRejectReason.OutOfSequence
            ),
            _ when registrations > (transaction.IsRequest ? 1 : 0) => At(
                first,
                TransferFields.Type,
                "allows one FR, and only from the receiver",
                SystemRejectReason.OutOfSequence
            ),
            _ => null,
        };
    }

    private IEnumerable<InputFault> Contents(IReadOnlyList<InputRecord> group, Transaction transaction)
    {
        var assets = group.Where(record => record.Record.RecordType == RecordType.Asset).ToList();
        var restricted = transaction.Product.DescribesAssets
            ? Enumerable
                .Range(0, assets.Count)
                .SelectMany(index => rulebook.CarriageErrors(transaction, index))
                .Select(problem => problem.Slot)
                .ToHashSet()
            : [];
        foreach (var problem in rulebook.Review(transaction).Errors.Concat(Untidy(transaction)))
        {
            // A value that is no code at all is an invalid field, not a restricted asset.
            var isRestricted =
                restricted.Contains(problem.Slot)
                && transaction.TransferType != TransferType.Full
                && problem.Slot.Field.Kind.Tidy(transaction[problem.Slot], rulebook.Lists).Error is null;
            yield return FaultLocator.Locate(
                problem,
                isRestricted ? SystemRejectReason.RestrictedAsset : SystemRejectReason.InvalidField,
                transaction,
                group,
                assets
            );
        }

        foreach (var (index, asset) in assets.Index())
        {
            var wanted = layouts.Input.OfAsset(transaction.At(index));
            if (wanted.Name != asset.Record.Layout.Name && restricted.Count == 0)
            {
                yield return At(
                    asset,
                    InputKeys.Length,
                    $"must be {wanted.Length} for this settling location",
                    SystemRejectReason.InvalidLength
                );
            }
        }

        foreach (
            var registration in group.Where(record =>
                record.Record.RecordType == RecordType.FundRegistration
                && record.Record.Number(InputKeys.Payables) != transaction.Payables.Count
            )
        )
        {
            yield return At(
                registration,
                InputKeys.Payables,
                $"must be {transaction.Payables.Count} in a record of this length",
                SystemRejectReason.InvalidField
            );
        }
    }

    // A screen would mend "sn" or a missing zero. In a file they are already what NSCC gets.
    private IEnumerable<Problem> Untidy(Transaction transaction)
    {
        foreach (var slot in transaction.Slots())
        {
            var value = transaction[slot];
            var tidied = slot.Field.Kind.Tidy(value, rulebook.Lists);
            if (
                KnowsEveryAccountType
                && value != ""
                && slot.Field.Kind is CodeAttribute { List: "account-types" } code
                && code.WarningFor(value, rulebook.Lists) is not null
            )
            {
                yield return Rulebook.Describe(transaction, slot, "is not one of its codes");
            }

            if (tidied.Error is null && tidied.Value != value)
            {
                if (slot.Field.Kind is SecurityAttribute && value.Length == 11)
                {
                    transaction[slot] = tidied.Value;
                }
                else
                {
                    yield return Rulebook.Describe(transaction, slot, "is not in the exact form that ACATS takes");
                }
            }
        }
    }
}
