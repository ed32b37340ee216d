using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>A record of an input file, with its line.</summary>
internal readonly record struct InputRecord(int Line, Record Record);

/// <summary>Turns records back into transactions. It judges nothing: <see cref="InputCheck"/> does.</summary>
internal static class AcatsDecoder
{
    /// <summary>
    /// Gathers records into transactions: a nonstandard TI with its ATs and a PTF's FR; any other record alone.
    /// </summary>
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
        if (Catalog.Find(first.RecordType, first.Action, first.TransferType) is not { } product)
        {
            return null;
        }

        var transaction = new Transaction(product);
        for (var position = 0; position < group.Count; position++)
        {
            var record = group[position].Record;
            if (position == 0 || record.RecordType == RecordType.Asset)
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
            transfer.SubmitterNumber = first[InputKeys.Submitter];
            var side = transfer.SubmitterNumber == transfer.Deliverer ? TransferSide.Deliverer : TransferSide.Receiver;
            transfer.Side = side.Code;
        }

        return transaction;
    }

    /// <summary>Copies a record's values into a transaction, of any product.</summary>
    /// <param name="assetIndex">The asset that takes its asset fields; null to leave them out.</param>
    public static void Fill(Transaction transaction, Record record, int? assetIndex, bool withTransfer) =>
        record.Layout.Input.Reader.Read(record, transaction, assetIndex, withTransfer);

    private static bool Continues(Record first, Record next, bool joinsAddedAssets)
    {
        if (!MayFollow(first, next, joinsAddedAssets))
        {
            return false;
        }

        var bothAdd = first.Action == RecordAction.Add && next.Action == RecordAction.Add;
        return bothAdd && first.Layout.Input.Agree(first, next);
    }

    private static bool MayFollow(Record first, Record next, bool joinsAddedAssets)
    {
        var firstType = first.RecordType;
        var nextType = next.RecordType;
        if (firstType == RecordType.Transfer && nextType == RecordType.Asset)
        {
            return first.TransferType != TransferType.Full;
        }

        if (firstType == RecordType.Transfer && nextType == RecordType.FundRegistration)
        {
            return first.TransferType == TransferType.PositionTransferFund;
        }

        var areAssets = firstType == RecordType.Asset && nextType == RecordType.Asset;
        return areAssets && joinsAddedAssets && first[TransferFields.Reference] == next[TransferFields.Reference];
    }
}
