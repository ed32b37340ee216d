using System.Text.Json;
using Portal.Data.Inquiry;
using Portal.Data.Masters;
using Portal.Data.Storage;
using Portal.DataTrak.Records;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;
using static Portal.Validation.Rules.Rulebook;

namespace Portal.Data.Checks;

/// <summary>
/// Warns when a transaction is about another customer, account or asset than the transfer that it names.
/// </summary>
internal sealed class CustomerChecks(Transfers transfers, Encryptor encryptor)
{
    private static readonly Field[] Shared = FieldCatalog.Many(s => new
    {
        s.Transfer.ReceiverAccount,
        s.Transfer.DelivererAccount,
        s.Transfer.PrimaryTaxId,
        s.Transfer.SecondaryTaxId,
    });

    private static readonly Field[] AnnuityIds = FieldCatalog.Many(s => new
    {
        Owner1 = s.Owner1.Id,
        Owner2 = s.Owner2.Id,
        Annuitant1 = s.Annuitant1.Id,
        Annuitant2 = s.Annuitant2.Id,
    });

    private static readonly Field AnnuityAccount = AnnuityFields.Account;
    private static readonly Slot Isin = AssetFields.Isin.At(0);
    private static readonly Slot FundTaxId = RegistrationFields.TaxId.At(0);
    private static readonly Slot FundAccount = RegistrationFields.FundAccount.At(0);
    private static readonly Slot OwnerId = FieldCatalog.Of(s => s.Owner.Id).At(0);
    private static readonly Slot Contract = ContractFields.Number.At(0);

    public IEnumerable<Problem> Check(Transaction input, ValidationLookups lookups)
    {
        var control = input.NamedControlNumber;
        if (lookups.Transfers.GetValueOrDefault(control) is not { Record.Length: > 0 } stored)
        {
            return [];
        }

        var transfer = transfers.Open(stored);
        var sequence = input.Assets.FirstOrDefault()?.Sequence ?? "";
        Record? asset = lookups.Assets.GetValueOrDefault((control, sequence)) is { IsLive: true } found
            ? transfers.Open(found)
            : null;
        var differing = Shared
            .Select(field => field.At(0))
            .Where(slot => Differs(input[slot], transfer[slot.Field]))
            .ToList();
        differing.AddRange(OfAnnuities(input, transfer));
        if (input.Product == Catalog.FundRegistration)
        {
            differing.AddRange(OfFund(input, transfer, lookups));
        }
        else if (input.Product == Catalog.InsuranceRegistration)
        {
            differing.AddRange(OfContract(input, transfer, asset));
        }
        var effect = input.Product == Catalog.AdjustTransfer ? ", and will replace it" : "";
        return differing
            .Select(slot => Warn(input, slot, $"differs from that of transfer {control}{effect}"))
            .Concat(OfReplacedAsset(input, asset));
    }

    private static bool Differs(string given, string held) =>
        given != "" && !given.Equals(held, StringComparison.OrdinalIgnoreCase);

    private static bool IsHolder(string taxId, Record transfer) =>
        taxId != ""
        && (taxId == transfer[TransferFields.PrimaryTaxId] || taxId == transfer[TransferFields.SecondaryTaxId]);

    private static IEnumerable<Problem> OfReplacedAsset(Transaction input, Record? asset)
    {
        if (
            input.Product == Catalog.AdjustAsset
            && asset is { } old
            && !SecurityIds.AreSame(input[Isin], old[AssetFields.Isin])
        )
        {
            var name = $"{old[AssetFields.Isin]} {old[AssetFields.Description]}".Trim();
            yield return Warn(input, Isin, $"differs from that of the asset which this replaces, {name}");
        }
    }

    // A custodian may own the contract, so it is enough that the customer is one of its four parties.
    private static IEnumerable<Slot> OfAnnuities(Transaction input, Record transfer)
    {
        var annuities = Enumerable.Range(0, input.Assets.Count).Where(index => input.At(index).Shows(AnnuityAccount));
        foreach (var index in annuities)
        {
            if (Differs(input[AnnuityAccount.At(index)], transfer[TransferFields.DelivererAccount]))
            {
                yield return AnnuityAccount.At(index);
            }

            if (!AnnuityIds.Any(id => IsHolder(input[id.At(index)], transfer)))
            {
                yield return AnnuityIds[0].At(index);
            }
        }
    }

    private static IEnumerable<Slot> OfContract(Transaction input, Record transfer, Record? asset)
    {
        var owner = input[OwnerId];
        if (owner != "" && !IsHolder(owner, transfer) && owner != asset?[AnnuityIds[0]])
        {
            yield return OwnerId;
        }

        if (asset?[AnnuityFields.ContractNumber] is { Length: > 0 } contract && Differs(input[Contract], contract))
        {
            yield return Contract;
        }
    }

    private IEnumerable<Slot> OfFund(Transaction input, Record transfer, ValidationLookups lookups)
    {
        // Shares in street name are registered under the firm's own tax id.
        if (!IsHolder(input[FundTaxId], transfer) && input[FundTaxId] != OwnTaxId(input, lookups))
        {
            yield return FundTaxId;
        }

        // By FIN, the number is the fund's own, and the transfer does not have it.
        var isByFin = input.Registration.BookPhysical == "1";
        if (!isByFin && Differs(input[FundAccount], transfer[TransferFields.ReceiverAccount]))
        {
            yield return FundAccount;
        }
    }

    private string? OwnTaxId(Transaction input, ValidationLookups lookups) =>
        lookups.Participants?.GetValueOrDefault(input.Submitter) is { } own
            ? JsonSerializer.Deserialize<ParticipantDetails>(encryptor.Open(own.Details))!.Information[
                MasterColumns.TaxId
            ]
            : null;
}
