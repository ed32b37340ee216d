using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Sandbox.Firms;

/// <summary>
/// The automatic firms ask for the accounts of the demo books, a few each morning and some of them wrongly.
/// </summary>
internal static class AutomaticRequests
{
    private const string Broker = "9001";
    private const string Bank = "9002";

    // docs/sandbox.md says what each is meant to show.
    private static readonly Request[][] Mornings =
    [
        [
            new(Broker, "100-00001", "SAMPLE CUSTOMER TWENTY", "900000201", "SN"),
            new(Broker, "100-00099", "SAMPLE CUSTOMER UNKNOWN", "900000299", "SN"),
            new(Bank, "100-00002", "SAMPLE CUSTOMER UNIFORM", "900000220", "IR"),
            new(Broker, "100-00003", "VICTOR SAMPLE", "900000203", "JT"),
        ],
        [
            new(Broker, "100 00004", "XRAY, SAMPLE CUSTOMER", "900000204", "SN"),
            new(Bank, "100-00005", "SAMPLE CUSTOMER YANKEE", "900000205", "SN"),
        ],
        [
            new(Broker, "100-00006", "SAMPLE CUSTOMER ZULU", "900000206", "SN"),
            new(Broker, "100-00007", "SPECIMEN STRANGER", "900000207", "SN"),
        ],
        [
            new(Broker, "100-00008", "EXAMPLE HOLDER EIGHT", "900000208", "SN"),
            new(Bank, "100-00008", "EXAMPLE HOLDER EIGHT", "900000208", "SN"),
        ],
    ];

    /// <summary>The next morning's requests to that firm; none once all have been sent.</summary>
    public static List<Transaction> Next(SandboxState state, ParticipantNumber deliverer)
    {
        var morning = state.RequestMornings.GetValueOrDefault(deliverer);
        if (morning >= Mornings.Length)
        {
            return [];
        }

        state.RequestMornings[deliverer] = morning + 1;
        return [.. Mornings[morning].Select(request => ToTransaction(request, deliverer))];
    }

    private static Transaction ToTransaction(Request request, ParticipantNumber deliverer)
    {
        var input = Catalog.FullTransfer.Start(request.Receiver);
        input.Transfer.Deliverer = deliverer;
        input.Transfer.CustomerName = request.Title;
        input.Transfer.ReceiverAccount = $"A{deliverer}{request.Account[^5..]}";
        input.Transfer.DelivererAccount = request.Account;
        input.Transfer.PrimaryTaxId = request.TaxId;
        input.Transfer.AccountType = request.AccountType;
        return input;
    }

    private sealed record Request(string Receiver, string Account, string Title, string TaxId, string AccountType);
}
