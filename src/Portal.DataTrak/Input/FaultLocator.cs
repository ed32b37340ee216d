using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;
using Portal.Validation.Statuses;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>Finds the record and the bytes that hold the field of a problem.</summary>
internal static class FaultLocator
{
    public static InputFault Locate(CheckedInput input, EditFailure failure) =>
        Locate(
            Rulebook.Describe(input.Transaction!, failure.Slot, failure.Cause),
            failure.Reason,
            input.Transaction!,
            input.Records,
            [.. input.Records.Where(record => record.Record.RecordType == RecordType.Asset)]
        );

    /// <param name="assets">The ATs among the group.</param>
    public static InputFault Locate(
        Problem problem,
        SystemRejectReason reason,
        Transaction transaction,
        IReadOnlyList<InputRecord> group,
        List<InputRecord> assets
    )
    {
        var (field, index) = problem.Slot;
        IReadOnlyList<InputRecord> candidates =
            field.Repeats == Repeats.PerAsset && index < assets.Count ? [assets[index]] : group;
        foreach (var record in candidates)
        {
            var runs = record
                .Record.Layout.Fields.Where(run =>
                    run.Field is not null
                    && InputRecords.FieldFor(run.Field, transaction.Product) == field
                    && (field.Repeats != Repeats.PerPayable || run.Index == index)
                )
                .ToList();

            // Of an ISIN's three runs, the identifier is the one to point at.
            if (runs.ElementAtOrDefault(field.Kind is SecurityAttribute && runs.Count == 3 ? 1 : 0) is { } run)
            {
                return new InputFault(new Fault(record.Line, problem.Message, run.Start + 1, run.Label), reason, run);
            }
        }

        return new InputFault(new Fault(candidates[0].Line, problem.Message, 0, field.Label), reason);
    }
}
