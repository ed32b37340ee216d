using Microsoft.EntityFrameworkCore;
using Portal.Data.Aip;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Inquiry;
using Portal.Data.Prefilling;
using Portal.Data.Storage;
using Portal.Sandbox.Aip;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Training;

/// <summary>
/// Two weeks of fictitious work, keyed and sent as a user would and answered by the sandbox, so that no screen starts
/// empty.
/// </summary>
internal sealed class DemoHistory(
    Items items,
    SendPlanner planner,
    Sender sender,
    Prefill prefill,
    TransferSearch search,
    Uploads uploads,
    DemoBooks books,
    SandboxControls controls,
    BusinessClock clock,
    Store store
)
{
    public const int Days = 10;

    private const string Stock = "US99999D1063";
    private const string Fund = "US99999A1025";

    private static readonly string[] Names =
    [
        "ALPHA",
        "BRAVO",
        "CHARLIE",
        "DELTA",
        "ECHO",
        "FOXTROT",
        "GOLF",
        "HOTEL",
        "INDIA",
        "JULIET",
        "KILO",
        "LIMA",
        "MIKE",
        "NOVEMBER",
        "OSCAR",
        "PAPA",
        "QUEBEC",
        "ROMEO",
        "SIERRA",
        "TANGO",
    ];

    private readonly HashSet<string> _sending = [];
    private int _customers;

    public async Task MakeAsync()
    {
        Func<Task>[][] days =
        [
            [
                () => RequestAsync("0123", "9001", "7100C01"),
                () => RequestAsync("0123", "9001", "7101A01"),
                () => RequestAsync("0122", "0123", "R7102"),
            ],
            [() => DeliverAsync("R7102"), () => InsureAsync("7101A01")],
            [() => RequestAsync("0123", "9002", "7103U01"), () => RequestAsync("0123", "9001", "7104R08")],
            [
                () => PartAsync(Catalog.PositionTransferFund, "0123", "9003", "7105"),
                () => RequestAsync("0123", "9001", "7106R05"),
            ],
            [],
            [
                () => PartAsync(Catalog.PartialDeliverer, "0122", "0123", "R7107"),
                () => PartAsync(Catalog.PartialReceiver, "0123", "9001", "7108"),
            ],
            [() => RequestAsync("0122", "0123", "R7109"), () => RequestAsync("0123", "9001", "7110S00")],
            [() => RequestAsync("0123", "9001", "7111")],
            [],
            [
                () => RequestAsync("0123", "9001", "7112"),
                () => RequestAsync("0123", "9001", "7113R02"),
                () => RequestAsync("0123", "0122", "7114"),
                () => RequestAsync("0122", "0123", "R7115"),
                () => RequestAsync("0124", "0123", "R7116"),
                SubscribeAsync,
                LoadBooksAsync,
            ],
        ];
        foreach (var day in days)
        {
            foreach (var step in day)
            {
                await step();
            }

            List<Batch> sent = [];
            foreach (var actor in _sending.Select(As))
            {
                var pending = await planner.PendingAsync(actor);
                var plan = await planner.PlanAsync(actor, [.. pending.SelectMany(ofProduct => ofProduct)]);
                sent.AddRange(await sender.SendAsync(actor, plan, acknowledgesWarnings: true));
            }

            _sending.Clear();
            var sentAt = Eastern.ToInstant(clock.Now).UtcDateTime;
            await controls.EndDayAsync(As("0123"));
            await BackdateAsync([.. sent.Select(batch => batch.Id)], sentAt);
        }
    }

    private static Actor As(string firm) => new("demo.history", Role.Operator, firm, [firm]);

    private static void Hold(
        Transaction transaction,
        int index,
        string isin,
        AssetCategory category,
        string description,
        string quantity,
        string amount
    )
    {
        var asset = transaction.Assets[index];
        asset.Isin = isin;
        asset.Category = category.Code;
        asset.Description = description;
        asset.Quantity = quantity;
        asset.Amount = amount;
        asset.CashMarginShort = "C";
    }

    private Task RequestAsync(string receiver, string deliverer, string account) =>
        KeyAsync(Open(Catalog.FullTransfer, receiver, deliverer, account));

    private Task PartAsync(Product product, string receiver, string deliverer, string account)
    {
        var part = Open(product, receiver, deliverer, account);
        var isFund = product == Catalog.PositionTransferFund;
        if (isFund)
        {
            Hold(part, 0, Fund, AssetCategory.MutualFund, "SAMPLE GROWTH FUND", "50", "749.00");
        }
        else
        {
            Hold(part, 0, Stock, AssetCategory.Equity, "EXAMPLE WIDGETS INC COM", "50", "2554.00");
        }
        part.Assets[0].RequestIndicator = RequestCodes.PartOfPosition;
        part.Assets[0].RequestType = RequestCodes.InShares;
        return KeyAsync(part);
    }

    private async Task DeliverAsync(string account)
    {
        if (await OnAsync(Catalog.AddAsset, account, null) is { } assets)
        {
            Hold(assets, 0, Stock, AssetCategory.Equity, "EXAMPLE WIDGETS INC COM", "200", "10216.00");
            Hold(
                assets,
                assets.Add(Repeats.PerAsset),
                Fund,
                AssetCategory.MutualFund,
                "SAMPLE GROWTH FUND",
                "810.25",
                "12137.55"
            );
            await KeyAsync(assets);
        }
    }

    // The annuity is the seventh asset that an automatic firm delivers.
    private async Task InsureAsync(string account)
    {
        if (await OnAsync(Catalog.InsuranceRegistration, account, "000007") is { } registration)
        {
            registration.Contract.TransferType = "01";
            registration.Contract.Number = "VA-7101S01";
            registration.Contract.AllRepresentatives = "N";
            await KeyAsync(registration);
        }
    }

    private async Task LoadBooksAsync()
    {
        foreach (var firm in await store.ReadAsync(db => db.Firms.Select(row => row.Number).ToListAsync()))
        {
            try
            {
                await books.LoadAsync(As(firm) with { Role = Role.Supervisor });
            }
            catch (RefusedException)
            {
                // Someone has loaded the firm's own books meanwhile.
            }
        }
    }

    private async Task SubscribeAsync()
    {
        using var pdf = new MemoryStream(SamplePdf.Saying("Sandbox: a fictitious subscription agreement"));
        var document = DocumentLinks.ToTransaction(await uploads.AddAsync(As("0123"), "Sample subscription.pdf", pdf));
        document.Manifest.Recipient = AipSimulator.Fund;
        document.Manifest.SecurityIssue = AipSimulator.Security;
        document.Manifest.TransactionType = AipCodes.Subscription;
        document.Manifest.FirmAccount = "R8117";
        await KeyAsync(document);
    }

    private async Task<Transaction?> OnAsync(Product product, string account, string? sequence)
    {
        var found = await search.SearchAsync(
            As("0123"),
            new TransferCriteria { DelivererAccount = account },
            new Paging()
        );
        return found.Rows is [var transfer, ..]
            ? await prefill.ForAsync(As("0123"), product, transfer.ControlNumber, sequence)
            : null;
    }

    private Transaction Open(Product product, string receiver, string deliverer, string account)
    {
        var transaction = product.Start(product.Side == TransferSide.Deliverer ? deliverer : receiver);
        var transfer = transaction.Transfer;
        var number = _customers;
        _customers++;
        transfer.Receiver = receiver;
        transfer.Deliverer = deliverer;
        transfer.Side = TransferSide.Receiver.Code;
        transfer.CustomerName = $"SAMPLE CUSTOMER {Names[number]}";
        transfer.ReceiverAccount = $"R{8100 + number}";
        transfer.DelivererAccount = account;
        transfer.PrimaryTaxId = $"9000071{number:00}";
        transfer.AccountType = (number % 3) switch
        {
            0 => "SN",
            1 => "IR",
            _ => "JT",
        };
        return transaction;
    }

    // A firm's own code lists or layouts may refuse a step. The history is then thinner, which is no reason not to
    // start.
    private async Task KeyAsync(Transaction transaction)
    {
        if ((await items.SaveAsync(As(transaction.Submitter), transaction)).Item is not null)
        {
            _sending.Add(transaction.Submitter);
        }
    }

    // The audit trail keeps the true time, at which the history was made.
    private Task BackdateAsync(long[] batches, DateTime time) => store.WriteAsync(As("0123"), null, async work =>
        {
            await work
                .Db.Batches.Where(batch => batches.Contains(batch.Id))
                .ExecuteUpdateAsync(set => set.SetProperty(batch => batch.SentAt, time));
            await work
                .Db.Deliveries.Where(delivery => batches.Contains(delivery.BatchId))
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(delivery => delivery.QueuedAt, time)
                        .SetProperty(delivery => delivery.DeliveredAt, time)
                );
            await work
                .Db.Items.Where(item => item.BatchId != null && batches.Contains(item.BatchId.Value))
                .ExecuteUpdateAsync(set => set.SetProperty(item => item.ChangedAt, time));
        });
}
