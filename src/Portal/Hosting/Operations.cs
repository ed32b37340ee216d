using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Portal.Data.Aip;
using Portal.Data.Api;
using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Desk;
using Portal.Data.Entry;
using Portal.Data.GoingLive;
using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Outbox;
using Portal.Data.Statistics;
using Portal.Data.Storage;
using Portal.Data.Transports;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Input;
using Portal.DataTrak.Viewing;
using Portal.Validation.Statuses;

namespace Portal.Hosting;

/// <summary>Composes the operations on stored data, for the web host, the commands and the tests alike.</summary>
internal static class Operations
{
    /// <summary>Data protection derives its keys from this, so it can never change.</summary>
    public const string ApplicationName = "acats-portal";

    private static readonly Type[] Singletons =
    [
        typeof(AcatsEncoder), typeof(FileKinds), typeof(LifeCycle),
        typeof(EliscaUpdate), typeof(SecurityResolver), typeof(CusipUpgrade), typeof(CustomerChecks),
        typeof(Vault), typeof(Changes), typeof(Store), typeof(StoredFiles), typeof(Installation), typeof(HouseRules),
        typeof(Users), typeof(ExternalUsers), typeof(AuditTrail), typeof(Attestations), typeof(Readiness),
        typeof(EntryCheck), typeof(Gate), typeof(Items), typeof(ItemQueries), typeof(Drafts), typeof(Data.Importing.Importer),
        typeof(Freezer), typeof(Sender), typeof(SentBatches), typeof(Supervision), typeof(Transport), typeof(Courier),
        typeof(Spool), typeof(Duties), typeof(OutputApplier), typeof(Intake), typeof(Collector), typeof(ReceivedFiles),
        typeof(RecordCheck), typeof(HoldFinder), typeof(HeldRecords), typeof(InboxContacts), typeof(InquiryDelays),
        typeof(OldLayoutUpgrade), typeof(SignIns), typeof(SecondFactors), typeof(OwnAccount), typeof(RestoredCopy),
        typeof(MasterImport), typeof(MasterQueries), typeof(TransferSearch), typeof(Transfers),
        typeof(Edits), typeof(DeskChecks), typeof(Offers), typeof(Prefill), typeof(Notes), typeof(Flags), typeof(TransferChores), typeof(SendingChores), typeof(WorkQueue),
        typeof(Statistician), typeof(KeptReports),
        typeof(Tokens), typeof(Idempotency), typeof(Submissions), typeof(StatusEvents),
        typeof(AipRecords), typeof(Packer), typeof(Uploads), typeof(Documents), typeof(AipApplier),
    ];

    public static IServiceCollection AddOperations(this IServiceCollection services, Setup setup)
    {
        var settings = setup.Settings;
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(settings).AddSingleton<PortalSettings>(settings).AddSingleton(settings.Schedule).AddSingleton(setup.Layouts).AddSingleton(setup.Rulebook).AddSingleton(setup.Rulebook.Lists);
        services.TryAddSingleton(new Engines(settings));
        services.AddScoped(provider => Tracking(provider.GetRequiredService<Engines>().CreateDbContext()));
        services.AddSingleton<IPasswordHasher<PortalUser>, PasswordHasher<PortalUser>>();
        services.TryAddSingleton<BusinessClock>();
        var protection = services.AddDataProtection().SetApplicationName(ApplicationName);
        _ = settings.LoadKeyCertificate() is { } certificate
            ? protection.PersistKeysToDbContext<PortalDb>().ProtectKeysWithCertificate(certificate).UnprotectKeysWithAnyCertificate(certificate)
            : protection.PersistKeysToFileSystem(KeysFolder(settings));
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
        return db;
    }

    private static DirectoryInfo KeysFolder(PortalSettings settings)
    {
        PrivateFiles.CreateFolder(settings.DataFolder);
        return PrivateFiles.CreateFolder(settings.InData(HostSettings.KeysFolder));
    }
}
