using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Portal.Api;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Books;
using Portal.Data.Carriers;
using Portal.Data.Cases;
using Portal.Data.Checks;
using Portal.Data.Entry;
using Portal.Data.GoingLive;
using Portal.Data.Importing;
using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Data.Jobs;
using Portal.Data.Masters;
using Portal.Data.Outbox;
using Portal.Data.Papers;
using Portal.Data.Prefilling;
using Portal.Data.Proposals;
using Portal.Data.Reconciling;
using Portal.Data.Statistics;
using Portal.Data.Storage;
using Portal.Data.Webhooks;
using Portal.Data.WorkItems;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Input;
using Portal.DataTrak.Viewing;
using Portal.Files.Transports;
using Portal.Shell;
using Portal.Training;
using Portal.Validation.Statuses;
using Portal.Webhooks;

namespace Portal.Hosting;

/// <summary>Composes the operations on stored data, for the web host, the commands and the tests alike.</summary>
internal static class Operations
{
    /// <summary>Data protection derives its keys from this, so it can never change.</summary>
    public const string ApplicationName = "acats-portal";

    private static readonly Type[] Singletons =
    [
        // Layouts and rules
        typeof(AcatsEncoder),
        typeof(AipRecords),
        typeof(AipRecordView),
        typeof(FileKinds),
        typeof(LifeCycle),
        typeof(AcatsEdits),
        typeof(Duties),
        // Storage
        typeof(Encryptor),
        typeof(ChangeNotifier),
        typeof(Store),
        typeof(StoredFiles),
        typeof(StagedFiles),
        typeof(Spool),
        typeof(PendingDownloads),
        typeof(Downloads),
        typeof(Installation),
        typeof(CusipUpgrade),
        typeof(OldLayoutUpgrade),
        typeof(WorkUpgrade),
        typeof(LayoutHistory),
        typeof(Housekeeping),
        typeof(JobFaults),
        typeof(StoppedJobs),
        typeof(RestoredCopy),
        typeof(RuntimeSettings),
        // Access, audit and going live
        typeof(Users),
        typeof(ServedFirms),
        typeof(ExternalUsers),
        typeof(SignIns),
        typeof(SecondFactors),
        typeof(OwnAccount),
        typeof(Tokens),
        typeof(Idempotency),
        typeof(AuditTrail),
        typeof(Attestations),
        typeof(Readiness),
        // Entering and checking
        typeof(Items),
        typeof(ItemQueries),
        typeof(Drafts),
        typeof(DraftWriter),
        typeof(Importer),
        typeof(RepeatFinder),
        typeof(ImportWriter),
        typeof(Submissions),
        typeof(Prefill),
        typeof(Suggestions),
        typeof(FirmNames),
        typeof(TransactionValidator),
        typeof(OfflineValidator),
        typeof(LedgerValidator),
        typeof(AcatsEditChecks),
        typeof(CustomerChecks),
        typeof(DocumentChecks),
        typeof(FraudIndicators),
        // Sending
        typeof(SendPlanner),
        typeof(Sender),
        typeof(SentMarks),
        typeof(PendingItemReader),
        typeof(BatchFileBuilder),
        typeof(BatchWriter),
        typeof(SentBatches),
        typeof(BatchRecovery),
        typeof(Transport),
        typeof(OutboxDispatcher),
        // Receiving
        typeof(InboxPoller),
        typeof(OutputFileProcessor),
        typeof(StoppedOutput),
        typeof(OutputSlices),
        typeof(ZipSlices),
        typeof(RepeatedDocuments),
        typeof(OutputApplier),
        typeof(HeldRecords),
        typeof(ReceivedFiles),
        typeof(InboxContacts),
        typeof(InquiryDelays),
        // Inquiry and the work queue
        typeof(TransferSearch),
        typeof(Transfers),
        typeof(Notes),
        typeof(StatusEvents),
        typeof(StatisticsBuilder),
        typeof(SavedReports),
        typeof(WorkQueue),
        typeof(WorkRowDetails),
        typeof(TransferNeeds),
        typeof(RejectComments),
        typeof(WorkAssignments),
        typeof(WorkMarks),
        typeof(Dismissals),
        typeof(BulkActions),
        typeof(Timeliness),
        typeof(TransferWorkItems),
        typeof(SendingWorkItems),
        typeof(RejectWorkItems),
        typeof(CaseWorkItems),
        typeof(AvailableActions),
        // Books and proposals
        typeof(BookLoader),
        typeof(BookRowWriter),
        typeof(BookReader),
        typeof(OldLoads),
        typeof(DemoBooks),
        typeof(Proposer),
        typeof(RequestProposer),
        typeof(ReviewProposer),
        typeof(ProposalAnswers),
        typeof(ProposalChecks),
        typeof(ProposalPreparer),
        // Papers, and what follows settlement
        typeof(CasePapers),
        typeof(SignedFormRule),
        typeof(Letters),
        typeof(CaseSummary),
        typeof(CaseExport),
        typeof(Reconciler),
        typeof(SettledCases),
        typeof(Reconciliation),
        typeof(RunningAccounts),
        typeof(ArrivalDecisions),
        // Webhooks
        typeof(WebhookCursors),
        typeof(WebhookDispatcher),
        // Annuities
        typeof(CarrierInquiries),
        typeof(CarrierCorrections),
        // Masters
        typeof(MasterImport),
        typeof(MasterQueries),
        typeof(EliscaUpdate),
        typeof(SecurityResolver),
        // AIP
        typeof(Uploads),
        typeof(Documents),
        typeof(AipApplier),
    ];

    public static IServiceCollection AddOperations(this IServiceCollection services, Setup setup)
    {
        var settings = setup.Settings;
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(new SliceSizes());
        services
            .AddSingleton(settings)
            .AddSingleton<PortalSettings>(settings)
            .AddSingleton(settings.Schedule)
            .AddSingleton(setup.Layouts)
            .AddSingleton(setup.Rulebook)
            .AddSingleton(setup.Rulebook.Lists);
        services.TryAddSingleton(new PortalDbFactory(settings));
        services.AddScoped(provider => Tracking(provider.GetRequiredService<PortalDbFactory>().CreateDbContext()));
        services.AddSingleton<IPasswordHasher<PortalUser>, PasswordHasher<PortalUser>>();
        services.TryAddSingleton<BusinessClock>();
        services.TryAddSingleton(_ => settings.ToTransport());
        var protection = services.AddDataProtection().SetApplicationName(ApplicationName);
        if (settings.LoadKeyCertificate() is { } certificate)
        {
            protection
                .PersistKeysToDbContext<PortalDb>()
                .ProtectKeysWithCertificate(certificate)
                .UnprotectKeysWithAnyCertificate(certificate);
        }
        else
        {
            protection.PersistKeysToFileSystem(KeysFolder(settings));
        }
        foreach (var type in Singletons)
        {
            services.TryAddSingleton(type);
        }

        return services;
    }

    // For the framework's own stores, of users and of keys, which expect it.
    private static PortalDb Tracking(PortalDb db)
    {
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.TrackAll;

        // So that on SQLite they wait their turn as any other write does.
        db.Database.AutoTransactionBehavior = AutoTransactionBehavior.Always;
        return db;
    }

    private static DirectoryInfo KeysFolder(PortalSettings settings)
    {
        PrivateFiles.CreateFolder(settings.DataFolder);
        return PrivateFiles.CreateFolder(settings.InData(HostSettings.KeysFolder));
    }
}
