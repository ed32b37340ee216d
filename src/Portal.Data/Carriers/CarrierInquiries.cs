using System.Xml.Linq;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Acord;
using Portal.DataTrak.Records;
using Portal.Validation.Calendar;
using Portal.Validation.Identifiers;
using Portal.Validation.Statuses;

namespace Portal.Data.Carriers;

/// <summary>Asks an annuity's carrier for its value, and matches the answer to the question.</summary>
internal sealed class CarrierInquiries(Store store, BusinessClock clock, ICarrierLine? line = null)
{
    /// <summary>Otherwise the user downloads the request and uploads the answer.</summary>
    public bool AsksByItself => line is not null;

    /// <summary>Null if the firm has never asked about that contract.</summary>
    public async Task<LatestInquiry?> LatestAsync(Actor actor, string contract)
    {
        actor.Demand(Permission.Enter);
        var key = KeyOf(contract);
        var latest = await store.ReadAsync(db =>
            db.CarrierInquiries.Where(row => row.Participant == actor.Firm && row.ContractKey == key)
                .OrderByDescending(row => row.ChangedAt)
                .ThenByDescending(row => row.Id)
                .FirstOrDefaultAsync()
        );
        return latest is null ? null : StateOf(latest);
    }

    /// <summary>The carrier last asked about that product, or the master's only one; otherwise blank.</summary>
    public async Task<string> LikelyCarrierAsync(Actor actor, string cusip)
    {
        actor.Demand(Permission.Enter);
        await using var db = store.Open();
        var earlier = await db
            .CarrierInquiries.Where(row => row.Participant == actor.Firm && row.Cusip == cusip && row.Cusip != "")
            .OrderByDescending(row => row.Id)
            .Select(row => row.Carrier)
            .FirstOrDefaultAsync();
        var carriers = await db
            .Participants.Where(row => row.Type == MemberTypes.Carrier)
            .OrderBy(row => row.Number)
            .Select(row => row.Number)
            .Take(2)
            .ToListAsync();
        return earlier ?? (carriers is [var only] ? only : "");
    }

    public async Task<CarrierInquiry> AskAsync(Actor actor, string carrier, string contract, string cusip)
    {
        actor.Demand(Permission.Enter);
        carrier = carrier.Trim();
        contract = contract.Trim();
        var now = clock.Now;
        if ((WhyNot(carrier, contract) ?? ValuesInquiry.Closed(now)) is { } refusal)
        {
            throw new RefusedException(refusal);
        }

        var inquiry = await store.WriteAsync(actor, null, async work =>
        {
            if (await work.Db.Participants.AnyAsync(row => row.Number == carrier && row.Type != MemberTypes.Carrier))
            {
                throw new RefusedException($"{carrier} is not an insurance carrier.");
            }

            var asked = new CarrierInquiry
            {
                Participant = actor.Firm,
                Reference = Guid.NewGuid(),
                Carrier = carrier,
                Contract = contract,
                ContractKey = KeyOf(contract),
                Cusip = cusip.Length == 9 && cusip.All(char.IsAsciiLetterOrDigit) ? cusip : "",
                StatedAt = Eastern.ToInstant(now).UtcDateTime,
                AskedAt = store.Now,
                ChangedAt = store.Now,
            };
            work.Db.Add(asked);
            work.Audit(AuditAction.Note, $"Wrote values inquiry {asked.Reference} for carrier {carrier}.");
            return asked;
        });
        if (line?.Ask(inquiry.ToRequest().ToXml()) is { } answer)
        {
            await KeepAnswerAsync(actor, contract, XmlFile.Parse(answer));
        }

        return inquiry;
    }

    /// <summary>Takes the answer that the user has had from the firm's own connection to DTCC.</summary>
    public async Task TakeAnswerAsync(Actor actor, string contract, Stream xml)
    {
        actor.Demand(Permission.Enter);
        try
        {
            await KeepAnswerAsync(actor, contract.Trim(), XmlFile.Load(xml));
        }
        catch (BadFileException bad)
        {
            throw new RefusedException(bad.Message);
        }
    }

    private static string KeyOf(string contract) => contract.Trim().ToUpperInvariant();

    private static string? WhyNot(string carrier, string contract)
    {
        if (contract.Length is 0 or > CarrierInquiry.LongestContract || contract.Any(each => each is < ' ' or > '~'))
        {
            return $"Key the Contract Number first, in up to {CarrierInquiry.LongestContract} plain characters.";
        }

        return new ParticipantNumber(carrier).IsWellFormed
            ? null
            : "Give the carrier's participant number, in four digits.";
    }

    private static TxLifeTransaction ResponseIn(XElement document) =>
        TxLifeTransaction.In(document).FindAll(each => each.IsResponse) switch
        {
            [] => throw new RefusedException("That file is a request. Upload the carrier's response."),
            [{ Type: TxLifeCodes.ValuesInquiryType } only] => only,
            [_] => throw new RefusedException("That response is not to a values inquiry (212)."),
            _ => throw new RefusedException("That file has several responses. Upload one at a time."),
        };

    private Task KeepAnswerAsync(Actor actor, string contract, XElement document)
    {
        var response = ResponseIn(document);
        var answer = new ValuesAnswer(response, contract);
        var reference = Guid.TryParse(response.Reference, out var parsed) ? parsed : Guid.Empty;
        var masked = TxLifeCodes.Element("TXLife", new TxLifeMask(document).Copy(answer.Narrowed())).ToString();
        return store.WriteAsync(actor, null, async work =>
        {
            var inquiry = await work
                .Db.CarrierInquiries.AsTracking()
                .FirstOrDefaultAsync(row => row.Participant == actor.Firm && row.Reference == reference)
                ?? throw new RefusedException(
                    "That answer's GUID is not that of any inquiry that this firm wrote here."
                );
            if (inquiry.ContractKey != KeyOf(contract) || !answer.IsForContract)
            {
                throw new RefusedException("That answer is not about this contract.");
            }

            if (inquiry.Answer != masked && StateOf(inquiry).Answer is { IsSuccess: true })
            {
                throw new RefusedException("That inquiry has had another answer already. Ask again for a newer value.");
            }

            inquiry.Answer = masked;
            inquiry.ChangedAt = store.Now;
            var outcome = answer.IsSuccess ? "a success" : "no success";
            work.Audit(AuditAction.Note, $"Took the answer to values inquiry {inquiry.Reference}: {outcome}.");
        });
    }

    private LatestInquiry StateOf(CarrierInquiry inquiry)
    {
        TimeSpan? timeLeft = AsksByItself ? inquiry.AskedAt + ValuesInquiry.TimeOut - store.Now : null;
        if (inquiry.Answer is null)
        {
            return new LatestInquiry(inquiry, null, null, timeLeft);
        }

        var document = XmlFile.Parse(inquiry.Answer);
        var response = TxLifeTransaction.In(document)[0];
        var message = new TxLifeWording(new TxLifeMask(document)).Describe(response, document);

        // The stored copy has only this contract, whose number is masked if it is also a tax id.
        var contract = response.Holdings.FirstOrDefault().First("Policy/PolNumber").Text();
        return new LatestInquiry(inquiry, new ValuesAnswer(response, contract), message, timeLeft);
    }
}
