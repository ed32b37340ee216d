using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Outbox;

namespace Portal.Data.Storage;

/// <summary>The one model of all three engines. Queries do not track; an operation that changes rows asks for it.</summary>
internal abstract class PortalDb(DbContextOptions options) : IdentityUserContext<PortalUser>(options), IDataProtectionKeyContext
{
    public DbSet<Firm> Firms => Set<Firm>();

    public DbSet<SignIn> SignIns => Set<SignIn>();

    public DbSet<Api.ApiToken> ApiTokens => Set<Api.ApiToken>();

    public DbSet<Api.KeptAnswer> KeptAnswers => Set<Api.KeptAnswer>();

    public DbSet<Latch> Latches => Set<Latch>();

    public DbSet<StoredValue> Values => Set<StoredValue>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    public DbSet<FileChunk> FileChunks => Set<FileChunk>();

    public DbSet<AuditEntry> AuditEntries => Set<AuditEntry>();

    public DbSet<Item> Items => Set<Item>();

    public DbSet<Draft> Drafts => Set<Draft>();

    public DbSet<Importing.ImportedFile> ImportedFiles => Set<Importing.ImportedFile>();

    public DbSet<Batch> Batches => Set<Batch>();

    public DbSet<Delivery> Deliveries => Set<Delivery>();

    public DbSet<Inbox.ReceivedFile> ReceivedFiles => Set<Inbox.ReceivedFile>();

    public DbSet<Inbox.HeldRecord> HeldRecords => Set<Inbox.HeldRecord>();

    public DbSet<Ledger.Transfer> Transfers => Set<Ledger.Transfer>();

    public DbSet<Ledger.Asset> Assets => Set<Ledger.Asset>();

    public DbSet<Ledger.Posting> Postings => Set<Ledger.Posting>();

    public DbSet<Ledger.SearchWord> SearchWords => Set<Ledger.SearchWord>();

    public DbSet<Masters.Participant> Participants => Set<Masters.Participant>();

    public DbSet<Masters.Security> Securities => Set<Masters.Security>();

    public DbSet<Desk.TransferNote> Notes => Set<Desk.TransferNote>();

    public DbSet<Desk.ChoreClaim> ChoreClaims => Set<Desk.ChoreClaim>();

    public DbSet<Statistics.KeptReport> KeptReports => Set<Statistics.KeptReport>();

    public DbSet<Aip.Document> Documents => Set<Aip.Document>();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        // Stored by name, so that adding or reordering members never changes what a row means.
        configurationBuilder.Properties<Enum>().HaveConversion<string>().HaveMaxLength(24);
        configurationBuilder.Properties<decimal>().HavePrecision(24, 7);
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

        builder.Entity<Latch>().HasData(Latch.Names.Select(name => new Latch { Name = name }));
        builder.Entity<Item>().HasOne<Batch>().WithMany().HasForeignKey(item => item.BatchId).OnDelete(DeleteBehavior.Restrict);
    }
}
