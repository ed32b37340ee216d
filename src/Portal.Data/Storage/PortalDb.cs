using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Portal.Data.Access;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Books;
using Portal.Data.Carriers;
using Portal.Data.Cases;
using Portal.Data.Entry;
using Portal.Data.Importing;
using Portal.Data.Inbox;
using Portal.Data.Jobs;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Outbox;
using Portal.Data.Papers;
using Portal.Data.Proposals;
using Portal.Data.Reconciling;
using Portal.Data.Statistics;
using Portal.Data.Webhooks;
using Portal.Data.WorkItems;
using Portal.Validation.Codes;

namespace Portal.Data.Storage;

/// <summary>
/// The one model of all three engines. Queries do not track; an operation that changes rows asks for it.
/// </summary>
internal abstract class PortalDb(DbContextOptions options)
    : IdentityUserContext<PortalUser>(options),
        IDataProtectionKeyContext
{
    public DbSet<Firm> Firms => Set<Firm>();

    public DbSet<SignIn> SignIns => Set<SignIn>();

    public DbSet<ApiToken> ApiTokens => Set<ApiToken>();

    public DbSet<IdempotencyRecord> IdempotencyRecords => Set<IdempotencyRecord>();

    public DbSet<WriteLock> WriteLocks => Set<WriteLock>();

    public DbSet<StoredValue> Values => Set<StoredValue>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    public DbSet<FileChunk> FileChunks => Set<FileChunk>();

    public DbSet<UnownedFile> UnownedFiles => Set<UnownedFile>();

    public DbSet<AuditEntry> AuditEntries => Set<AuditEntry>();

    public DbSet<Item> Items => Set<Item>();

    public DbSet<Draft> Drafts => Set<Draft>();

    public DbSet<ImportedFile> ImportedFiles => Set<ImportedFile>();

    public DbSet<Batch> Batches => Set<Batch>();

    public DbSet<UnmarkedItems> UnmarkedItems => Set<UnmarkedItems>();

    public DbSet<Delivery> Deliveries => Set<Delivery>();

    public DbSet<ReceivedFile> ReceivedFiles => Set<ReceivedFile>();

    public DbSet<HeldRecord> HeldRecords => Set<HeldRecord>();

    public DbSet<Transfer> Transfers => Set<Transfer>();

    public DbSet<Asset> Assets => Set<Asset>();

    public DbSet<Posting> Postings => Set<Posting>();

    public DbSet<SearchWord> SearchWords => Set<SearchWord>();

    public DbSet<Participant> Participants => Set<Participant>();

    public DbSet<AssetMaster> AssetMaster => Set<AssetMaster>();

    /// <summary>With the rows that have been replaced, and those of a version that is still being written.</summary>
    public DbSet<Security> SecurityVersions => Set<Security>();

    /// <summary>The asset master's current version.</summary>
    public IQueryable<Security> Securities
    {
        get
        {
            var version = AssetMaster.Select(master => master.Version);
            return SecurityVersions.Where(row =>
                row.AddedIn <= version.Max() && (row.RemovedIn == null || row.RemovedIn > version.Max())
            );
        }
    }

    public DbSet<TransferNote> Notes => Set<TransferNote>();

    public DbSet<WorkItemClaim> WorkItemClaims => Set<WorkItemClaim>();

    public DbSet<SavedReport> SavedReports => Set<SavedReport>();

    public DbSet<Document> Documents => Set<Document>();

    public DbSet<BookLoad> BookLoads => Set<BookLoad>();

    public DbSet<BookEntry> BookEntries => Set<BookEntry>();

    public DbSet<ProposalAnswer> ProposalAnswers => Set<ProposalAnswer>();

    public DbSet<CaseTask> CaseTasks => Set<CaseTask>();

    public DbSet<ReconciledTransfer> ReconciledTransfers => Set<ReconciledTransfer>();

    public DbSet<Paper> Papers => Set<Paper>();

    public DbSet<CarrierInquiry> CarrierInquiries => Set<CarrierInquiry>();

    public DbSet<WebhookCursor> WebhookCursors => Set<WebhookCursor>();

    public DbSet<LayoutVersion> LayoutVersions => Set<LayoutVersion>();

    public DbSet<StoppedJob> StoppedJobs => Set<StoppedJob>();

    public DbSet<SendingAnswer> SendingAnswers => Set<SendingAnswer>();

    public DbSet<Dismissal> Dismissals => Set<Dismissal>();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        // Stored by name, so that adding or reordering members never changes what a row means.
        configurationBuilder.Properties<Enum>().HaveConversion<string>().HaveMaxLength(24);
        configurationBuilder.Properties<decimal>().HavePrecision(24, 7);
        StoreAsText<TransferType>(configurationBuilder);
        StoreAsText<TransferStatus>(configurationBuilder);
        StoreAsText<RecordType>(configurationBuilder);
        StoreAsText<RecordAction>(configurationBuilder);
        StoreAsText<SettlingPlace>(configurationBuilder);
        StoreAsText<AssetCategory>(configurationBuilder);
        StoreAsText<RejectReason>(configurationBuilder);
        StoreAsText<SystemRejectReason>(configurationBuilder);
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);

        // Identity's default lengths make these keys longer than the 900 bytes that SQL Server allows.
        builder.Entity<PortalUser>().Property(user => user.Id).HasMaxLength(64);
        builder.Entity<IdentityUserLogin<string>>().Property(login => login.LoginProvider).HasMaxLength(128);
        builder.Entity<IdentityUserLogin<string>>().Property(login => login.ProviderKey).HasMaxLength(256);
        builder.Entity<IdentityUserToken<string>>().Property(token => token.LoginProvider).HasMaxLength(128);
        builder.Entity<IdentityUserToken<string>>().Property(token => token.Name).HasMaxLength(128);

        // These tables keep the names under which they were released.
        builder.Entity<WriteLock>().ToTable("Latches");
        builder.Entity<WorkItemClaim>().ToTable("ChoreClaims");
        builder.Entity<IdempotencyRecord>().ToTable("KeptAnswers");
        builder.Entity<SavedReport>().ToTable("KeptReports");
        builder.Entity<Security>().ToTable("Securities");

        builder.Entity<WriteLock>().HasData(WriteLock.Names.Select(name => new WriteLock { Name = name }));
        builder.Entity<AssetMaster>().Property(master => master.Id).ValueGeneratedNever();
        builder.Entity<AssetMaster>().HasData(new AssetMaster { Id = 1 });
        builder
            .Entity<Item>()
            .HasOne<Batch>()
            .WithMany()
            .HasForeignKey(item => item.BatchId)
            .OnDelete(DeleteBehavior.Restrict);
    }

    private static void StoreAsText<T>(ModelConfigurationBuilder builder)
        where T : struct, ICode<T> => builder.Properties<T>().HaveConversion<CodeConverter<T>>();
}
