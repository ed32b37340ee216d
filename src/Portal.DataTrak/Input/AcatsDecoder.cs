using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>A record of an input file, with its line.</summary>
internal readonly record struct InputRecord(int Line, Record Record);

/// <summary>Turns records back into transactions. It judges nothing: <see cref="InputCheck"/> does.</summary>
internal static class AcatsDecoder
{
    /// <summary>Gathers records into transactions: a nonstandard TI with its ATs and a PTF's FR; any other record alone.</summary>
    /// <param name="joinsAddedAssets">Also gathers a run of assets added to one transfer under one reference.</param>
    public static IEnumerable<List<InputRecord>> Group(IEnumerable<InputRecord> records, bool joinsAddedAssets = true)
    {
        List<InputRecord> group = [];
        foreach (var next in records)
        {
            if (group.Count > 0 && !Continues(group[0].Record, next.Record, joinsAddedAssets))
            {
                yield return group;
                group = [];
            }

            group.Add(next);
        }

        if (group.Count > 0)
        {
            yield return group;
        }
    }

    /// <summary>The transaction that a group holds, or null where no product has its type and action.</summary>
    public static Transaction? Decode(IReadOnlyList<InputRecord> group)
    {
        var first = group[0].Record;
        if (Catalog.Find(first.Type(), first.Action(), first["Transfer.Type"]) is not { } product)
        {
            return null;
        }

        var transaction = new Transaction(product);
        for (var position = 0; position < group.Count; position++)
        {
            var record = group[position].Record;
            var isAsset = record.Type() == "AT";
            if (position == 0 || isAsset)
            {
                Fill(transaction, record, transaction.Assets.Count, withTransfer: position == 0);
            }
            else
            {
                transaction.Transfer.AddsRegistration = "Y";
                Fill(transaction, record, assetIndex: null, withTransfer: false);
            }
        }

        if (product.Side is null)
        {
            var transfer = transaction.Transfer;
            transfer.SubmitterNumber = first["Record.Submitter"];
            transfer.Side = transfer.SubmitterNumber == transfer.Deliverer ? Sides.Deliverer : Sides.Receiver;
        }

        return transaction;
    }

    /// <summary>Copies a record's values into a transaction, of any product.</summary>
    /// <param name="assetIndex">The asset that takes its asset fields; null to leave them out.</param>
    public static void Fill(Transaction transaction, Record record, int? assetIndex, bool withTransfer)
    {
        foreach (var run in record.Layout.Fields)
        {
            if (run.Field is not { } field || (field.Repeats == Repeats.PerAsset && assetIndex is null)
                || (!withTransfer && run.Key.StartsWith("Transfer.", StringComparison.Ordinal)))
            {
                continue;
            }

            var slot = AcatsEncoder.FieldFor(field, transaction).At(field.Repeats == Repeats.PerAsset ? assetIndex!.Value : run.Index);
            transaction.MakeRoomFor(slot);
            var value = record.ValueOrBytes(run);
            if (run.Offset == 0)
            {
                transaction[slot] = Stored(run, value);
            }
            else if (value.Length > 0)
            {
                // A security with no country is a US one.
                var start = transaction[slot] is "" && field.Kind is SecurityAttribute ? "US" : transaction[slot];
                transaction[slot] = start.PadRight(run.Offset) + value;
            }
        }
    }

    private static string Stored(LayoutField run, string value) => run switch
    {
        { Format.Absent: '0' } when !value.AsSpan().ContainsAnyExcept('0') => "",
        { Field.Kind: NumberAttribute { IsMoney: true } } when value.Length > 0 => value.IndexOf('.', StringComparison.Ordinal) is >= 0 and var point
            ? value.PadRight(point + 3, '0')
            : value + ".00",
        _ => value,
    };

    private static bool Continues(Record first, Record next, bool joinsAddedAssets)
    {
        if (first.Action() != 'A' || next.Action() != 'A' || next.Type() is not ("AT" or "FR") || !Agree("Transfer.Type") || !Agree("Transfer.ControlNumber")
            || !Agree("Transfer.Receiver") || !Agree("Transfer.Deliverer") || !Agree("Record.Submitter"))
        {
            return false;
        }

        return (first.Type(), next.Type()) switch
        {
            ("TI", "AT") => first["Transfer.Type"] != "FUL",
            ("TI", "FR") => first["Transfer.Type"] == "PTF",
            ("AT", "AT") => joinsAddedAssets && Agree("Transfer.Reference"),
            _ => false,
        };

        bool Agree(string key) => first.Peek(key).SequenceEqual(next.Peek(key));
    }
}
