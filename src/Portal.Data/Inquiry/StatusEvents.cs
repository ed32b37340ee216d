using Portal.Data.Access;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Data.Inquiry;

/// <summary>A posting, with its transfer as the ledger now has it. What is not known is blank.</summary>
internal sealed record StatusEvent(
    Posting Posting,
    TransferType Type,
    string Receiver,
    string Deliverer,
    string ReceiverAccount,
    string DelivererAccount
);

/// <summary>A firm's postings in the order in which the portal learned of them.</summary>
internal sealed class StatusEvents(Store store, Transfers transfers)
{
    /// <summary>
    /// Postings are added only under the inbox lock, so ids commit in order and none can appear behind a cursor.
    /// </summary>
    public async Task<(List<StatusEvent> Events, bool HasMore)> AfterAsync(
        Actor actor,
        long cursor,
        int most,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        await using var db = store.Open();
        var postings = await db
            .Postings.Where(row => row.Participant == actor.Firm && row.Id > cursor)
            .OrderBy(row => row.Id)
            .Take(most + 1)
            .ToListAsync(cancellationToken);
        var controls = postings.Select(row => row.ControlNumber).Distinct().ToArray();
        var found = await db
            .Transfers.Where(row => row.Participant == actor.Firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .ToListIfAnyAsync(controls);
        var byControl = found.ToDictionary(row => row.ControlNumber);
        var events = postings
            .Take(most)
            .Select(posting => Describe(posting, byControl.GetValueOrDefault(posting.ControlNumber)));
        return ([.. events], postings.Count > most);
    }

    // Some firms number an account by its holder's tax id, and a clerk can key one in the wrong box.
    private static string AccountIn(Record record, Field field)
    {
        var account = record[field];
        string[] taxIds = [record[TransferFields.PrimaryTaxId], record[TransferFields.SecondaryTaxId]];
        var holdsTaxId = taxIds.Any(taxId =>
            taxId != "" && AccountNumbers.KeyOf(account).Contains(taxId, StringComparison.Ordinal)
        );
        return holdsTaxId ? Masks.Of(account, keepEnd: true) : account;
    }

    private StatusEvent Describe(Posting posting, Transfer? transfer)
    {
        if (transfer is null)
        {
            return new StatusEvent(posting, TransferType.None, "", "", "", "");
        }

        var record = transfers.Open(transfer);
        return new StatusEvent(
            posting,
            transfer.Type,
            transfer.Receiver,
            transfer.Deliverer,
            AccountIn(record, TransferFields.ReceiverAccount),
            AccountIn(record, TransferFields.DelivererAccount)
        );
    }
}
