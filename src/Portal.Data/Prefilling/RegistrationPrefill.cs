using Portal.Data.Books;
using Portal.Data.Masters;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Data.Prefilling;

/// <summary>Fills a fund's or an annuity's registration from the transfer, the asset and the firm's defaults.</summary>
internal static class RegistrationPrefill
{
    private const int FirstStandingLine = 4;

    private static readonly Field ShortName = RegistrationFields.CustomerName;

    private static readonly Field[] AddressLines = FieldCatalog.Many(s => new
    {
        s.Registration.Address1,
        s.Registration.Address2,
        s.Registration.Address3,
        s.Registration.Address4,
        s.Registration.Address5,
        s.Registration.Address6,
    });

    /// <summary>The firm's defaults go in first, so that whatever is known of the customer takes their place.</summary>
    public static void FillFund(
        Transaction input,
        ParticipantView? own,
        Record transfer,
        Record? asset,
        BookAccount? account
    )
    {
        foreach (var (column, field) in MasterColumns.Registration)
        {
            if (field is not null && own?.Details.Registration.GetValueOrDefault(column.Label) is { Length: > 0 } value)
            {
                input[field.At(0)] = value;
            }
        }

        var registration = input.Registration;
        var title = transfer[TransferFields.CustomerName];

        // Left blank, the short name is taken from the transfer by ACATS.
        registration.CustomerName = title.Length <= ShortName.Length ? title : "";
        registration.FundAccount = transfer[TransferFields.ReceiverAccount];
        registration.TaxId = transfer[TransferFields.PrimaryTaxId];
        registration.TaxIdType = transfer[TransferFields.AccountType] switch
        {
            var type when AccountTypes.IsOfEntity(type) => "0",
            var type when AccountTypes.IsOfPerson(type) => "1",
            _ => registration.TaxIdType,
        };
        if (asset?[FundFields.DividendCode] is { Length: > 0 } election)
        {
            registration.DividendCode = election;
        }

        if (account is not null)
        {
            FillFromBooks(registration, account.Row);
        }

        FillAddress(input, own?.Participant.Name ?? "", title);
    }

    public static void FillContract(Transaction input, string firm, Record annuity, BookAccount? account)
    {
        input.Contract.Number = annuity[AnnuityFields.ContractNumber];
        input.Contract.AssociatedFirm = firm;
        foreach (var field in FieldCatalog.Many(s => s.Owner))
        {
            // The annuity has only some of an owner's fields.
            var onAnnuity = FieldCatalog.Find(field.Key.Replace("Owner.", "Owner1.", StringComparison.Ordinal));
            input[field.At(0)] = onAnnuity is null ? "" : annuity[onAnnuity];
        }

        if (account is null)
        {
            return;
        }

        var row = account.Row;
        input.Contract.Representatives[0].Id = row[BookColumns.RepNumber];

        // A custodian may own the contract, and does not live at the customer's address.
        var owner = input.Contract.Owner;
        if (account.IsHeldBy(owner.Id))
        {
            owner.Address1 = row[BookColumns.Address1];
            owner.Address2 = row[BookColumns.Address2];
            owner.City = row[BookColumns.City];
            owner.State = row[BookColumns.AddressState];
            owner.Zip = row[BookColumns.Zip];
        }
    }

    // A representative, like an address, is taken whole, so that none is half the customer's and half the firm's
    // default.
    private static void FillFromBooks(RegistrationSection registration, BookRow row)
    {
        if (row[BookColumns.RepNumber] != "" || row[BookColumns.RepName] != "")
        {
            registration.RepNumber = row[BookColumns.RepNumber];
            registration.RepName = row[BookColumns.RepName];
        }

        registration.Branch = row[BookColumns.Branch] is { Length: > 0 } branch ? branch : registration.Branch;
        if (row[BookColumns.Address1] != "")
        {
            registration.Address2 = "";
            registration.Address3 = "";
            registration.Address4 = "";
            registration.Address5 = $"{row[BookColumns.Address1]} {row[BookColumns.Address2]}".TrimEnd();
            registration.Address6 = $"{row[BookColumns.City]} {row[BookColumns.AddressState]}".Trim();
            registration.Zip = row[BookColumns.Zip];
        }
    }

    /// <summary>The firm, then FBO and the whole title, then the firm's own further lines.</summary>
    private static void FillAddress(Transaction input, string firmName, string title)
    {
        var defaults = AddressLines.Select(field => input[field.At(0)]).ToList();
        List<string> lines =
        [
            .. Wrap(defaults[0] == "" ? firmName : defaults[0]),
            .. Wrap($"FBO {title}"),
            .. defaults[1..FirstStandingLine].Where(line => line != ""),
        ];

        // The last two lines are the firm's standing instruction, and keep their place while there is room.
        lines.AddRange(Enumerable.Repeat("", Math.Max(0, FirstStandingLine - lines.Count)));
        lines.AddRange(defaults[FirstStandingLine..]);

        // What has no line of its own makes the last too long, for the user to shorten.
        var last = AddressLines.Length - 1;
        lines[last] = string.Join(' ', lines[last..].Where(line => line != ""));
        foreach (var (field, line) in AddressLines.Zip(lines))
        {
            input[field.At(0)] = line;
        }
    }

    private static IEnumerable<string> Wrap(string text)
    {
        var width = AddressLines[0].Length;
        while (text.Length > width)
        {
            var end = text.LastIndexOf(' ', width) is > 0 and var space ? space : width;
            yield return text[..end].TrimEnd();
            text = text[end..].TrimStart();
        }

        yield return text;
    }
}
