using Portal.Data.Storage;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Data.Ledger;

/// <summary>Applies an AT, a registration or an answer to an asset's row, for <see cref="LedgerUpdater"/>.</summary>
internal sealed class AssetUpdater(Encryptor encryptor, int layoutsId)
{
    // The ledger's columns hold seven places and seventeen whole digits.
    private const int MostPlaces = 7;

    /// <summary>Its option symbol, or else its ISIN.</summary>
    public static string SecurityOf(Record body)
    {
        if (body[OptionFields.Symbol] is { Length: > 0 } symbol)
        {
            return symbol;
        }

        // ACATS lets a US security go without its check digit.
        var isin = body[AssetFields.Isin];
        var lacksCheckDigit = isin.Length == 11 && isin.All(char.IsAsciiLetterOrDigit);
        return lacksCheckDigit ? isin + CheckDigits.Isin(isin) : isin;
    }

    /// <summary>Applies what a fund, a carrier or an interface said of an asset.</summary>
    public static void Answer(LedgerPage page, OutputKind kind, Record answer, string text, long stamp, bool isReceiver)
    {
        var asset = page.AssetToChange(answer[AnswerKeys.ControlNumber], answer[AnswerKeys.Sequence]);
        if (page.Find(asset.ControlNumber) is not null)
        {
            // The answer may change what the transfer asks of the firm.
            page.TransferToChange(asset.ControlNumber);
        }

        if (kind == OutputKind.InterfaceRejects)
        {
            asset.InterfaceRejectedOn ??= Stamps.DayOf(stamp);
            asset.NeedsAttention |= asset.InterfaceReject == "";
            asset.InterfaceReject = text == "" ? "Rejected by the settling interface." : text;
            return;
        }

        var code = answer[AnswerKeys.Answer];
        var isRepeat = asset.Answer == code && asset.AnswerText == text;
        if (isRepeat || stamp < asset.AnswerAsOf)
        {
            return;
        }

        asset.Answer = code;
        asset.AnswerText = text;
        asset.Correction = "";
        asset.AnswerAsOf = stamp;
        asset.ClockEnds = answer.Date(AnswerKeys.EndDate);
        var concernsFirm = isReceiver || kind == OutputKind.FundStatistics;
        asset.NeedsAttention = concernsFirm && code != Answers.Acknowledged;
    }

    public void Apply(Asset asset, OutputRecord record, long stamp)
    {
        var cusip = SecurityIds.CusipOf(record.Body[AssetFields.Isin]);
        NoteRegistration(asset, record, cusip, stamp);
        if (record.Type != RecordType.Asset)
        {
            return;
        }

        // Only a transaction file says whether an asset is in error, so that has a stamp of its own.
        if (!record.IsOfEvening && stamp >= asset.ErrorAsOf)
        {
            asset.IsInError = record.Action == SystemAction.AcceptedWithError;
            asset.ErrorAsOf = stamp;
        }

        if (stamp >= asset.AsOf)
        {
            asset.AsOf = stamp;
            asset.Cusip = cusip;
            asset.Record = encryptor.SealRecord(record.Body.Text);
            asset.LayoutsId = layoutsId;
            CopyHolding(asset, record.Body);
            CopySettlement(asset, record.Prefix);
        }
    }

    private static void CopyHolding(Asset asset, Record body)
    {
        asset.IsGone = body.Action == RecordAction.Delete;
        asset.IsRequested =
            body.TransferType == TransferType.PartialReceiver
            && body.Action == RecordAction.Add
            && body.Submitter == body.Receiver;
        asset.Security = SecurityOf(body);
        asset.Description = body[AssetFields.Description];
        asset.Category = body.Category;
        asset.OptionCategory = body[AssetFields.OptionCategory];
        asset.Settling = body.Settling;
        asset.Currency = body[AssetFields.Currency];
        asset.Amount = FigureOf(body, AssetFields.Amount);
        asset.IsOwed = body.IsOwed;

        var quantity = FigureOf(body, AssetFields.Quantity);
        asset.Quantity = asset.Settling.Location.IsCash && quantity == 0 ? null : quantity;
    }

    private static void CopySettlement(Asset asset, Record prefix)
    {
        asset.Requested = new SettlingPlace(prefix[PrefixKeys.Requested]);
        asset.ValueFree = prefix[PrefixKeys.ValueFree];
        asset.DebitCredit = prefix[PrefixKeys.DebitCredit];
    }

    // A number that cannot be read is absent, never zero.
    private static decimal? FigureOf(Record body, Field field)
    {
        var value = body.Value(body.Layout.Runs(field)[0]);
        var fits = value is not null && NumberAttribute.Shape(value).Places <= MostPlaces;
        return fits ? NumberAttribute.Parse(value!) : null;
    }

    private static void NoteRegistration(Asset asset, OutputRecord record, string cusip, long stamp)
    {
        var isOtherSecurity = asset.Record.Length > 0 && cusip != asset.Cusip;
        if (isOtherSecurity && stamp < asset.AsOf)
        {
            // A late file speaks of a security that has since been replaced.
            return;
        }

        var registrar = record.Prefix[PrefixKeys.Registration];
        if (record.Type.IsRegistration)
        {
            asset.Register(registrar == Registrars.AcatsDefault ? registrar : Registrars.Participant, cusip);
        }
        else if (isOtherSecurity && asset.RegisteredFor != cusip)
        {
            asset.ForgetRegistration(stamp);
        }
        else if (registrar != "")
        {
            asset.Register(registrar, cusip);
        }
    }
}
