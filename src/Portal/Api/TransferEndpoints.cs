using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Api;

internal static class TransferEndpoints
{
    public const string OfOne = "/transfers" + ByControlNumber;
    private const string ByControlNumber = "/{controlNumber:regex(^[0-9]{{14}}$)}";

    private static readonly Parameter Control = Parameter.For(s => s.Transfer.ControlNumber);
    private static readonly Parameter Receiver = Parameter.For(s => s.Transfer.Receiver);
    private static readonly Parameter Deliverer = Parameter.For(s => s.Transfer.Deliverer);
    private static readonly Parameter ReceiverAccount = Parameter.For(s => s.Transfer.ReceiverAccount);
    private static readonly Parameter DelivererAccount = Parameter.For(s => s.Transfer.DelivererAccount);
    private static readonly Parameter Type = Parameter.For(s => s.Transfer.Type);
    private static readonly Parameter Reason = Parameter.For(s => s.Transfer.RejectReason);
    private static readonly Parameter Isin = Parameter.For(s => s.Asset.Isin);
    private static readonly Parameter Status = new(
        "status",
        new CodeAttribute("Status", "statuses", 3, "Where the transfer stands now.")
    );
    private static readonly Parameter OpenedSince = Parameter.Date("openedSince", "Opened on or after this day.");
    private static readonly Parameter Settles = Parameter.Date(
        "settlementDate",
        "Settled, or expected to settle, on this day."
    );
    private static readonly Parameter TaxId = new("taxId", new TaxIdAttribute("Tax ID", "Either holder's SSN or EIN."));
    private static readonly Parameter Text = new(
        "text",
        new TextAttribute(
            "Text",
            100,
            "As in the search box: words of the customer's name, an account, a control number or a tax id."
        )
    );

    private static readonly Parameter[] Criteria =
    [
        Control,
        Receiver,
        Deliverer,
        ReceiverAccount,
        DelivererAccount,
        Type,
        Status,
        Reason,
        Isin,
        OpenedSince,
        Settles,
        Parameter.Page,
        Parameter.Size,
    ];

    public static void MapTransfers(this RouteGroupBuilder group)
    {
        group
            .MapGet("", SearchAsync)
            .WithName("listTransfers")
            .WithSummary("Search transfers, newest first")
            .WithMetadata(new EndpointParameters(Criteria));

        // Addresses end up in logs, so whatever may be a tax id is taken only in a body.
        group
            .MapPost("/search", SearchAsync)
            .WithName("searchTransfers")
            .WithSummary("Search transfers, also by tax id or name")
            .WithMetadata(new EndpointParameters([TaxId, Text, .. Criteria], InBody: true));
        group.MapGet(ByControlNumber, GetAsync).WithName("getTransfer").WithSummary("Read a transfer with its assets");
    }

    private static async Task<Listing<TransferView>> SearchAsync(
        ApiCall call,
        TransferSearch search,
        Transfers transfers,
        CodeLists lists
    )
    {
        var words = new[] { call[TaxId], call[Text] }
            .OfType<string>()
            .Select(typed => search.Words(call.Actor, typed))
            .ToList();
        var criteria = new TransferCriteria
        {
            ControlNumber = call[Control],
            Receiver = call[Receiver],
            Deliverer = call[Deliverer],
            ReceiverAccount = call[ReceiverAccount],
            DelivererAccount = call[DelivererAccount],
            Type = call[Type].ToCode<TransferType>(),
            Status = call[Status].ToCode<TransferStatus>(),
            RejectCode = call[Reason].ToCode<RejectReason>(),
            Security = call[Isin],
            OpenedSince = call.Date(OpenedSince),
            SettlementDate = call.Date(Settles),
            Words = words.Count == 0 ? null : string.Join(' ', words),
        };
        return Listing.Of(
            await search.SearchAsync(call.Actor, criteria, call.Paging, call.Cancellation),
            call.Paging,
            transfer => View(transfer, transfers, lists)
        );
    }

    private static async Task<TransferDetailView> GetAsync(
        string controlNumber,
        ApiCall call,
        Transfers transfers,
        CodeLists lists
    )
    {
        var file = await transfers.GetAsync(call.Actor, controlNumber);
        return new(
            View(file.Transfer, transfers, lists),
            file.Assets.ConvertAll(asset =>
                AssetView.Of(asset, TransactionWriter.Asset(transfers.Open(asset), file.Transfer.Type))
            )
        );
    }

    private static TransferView View(Transfer transfer, Transfers transfers, CodeLists lists) =>
        TransferView.Of(transfer, TransactionWriter.Transfer(transfers.Open(transfer), transfer.Type), lists);
}
